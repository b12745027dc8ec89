package dev.joinscout.lsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * Multi-Probe Count: estimates how many items lie within a range of angles of a query. It reads the
 * likeliest bins of several SimHash tables whole, and weighs each neighbour by the inverse of its
 * chance to be met there.
 *
 * <p>The paper counts a neighbour once for each table that yields it, over the expected number of
 * such tables. Counting it once, over the chance of any, has the same mean and far less error when
 * most neighbours are found.
 */
public final class MultiProbeCount {
  /** Chances are worked out at the ends of this many steps across the range, and interpolated. */
  private static final int STEPS = 16;

  /** Bins are ranked for an angle this far across the range: 45° for the range up to 60°. */
  private static final double TYPICAL = 0.75;

  /** Ends the search among sparse tables, where most bins are empty. */
  private static final int BINS_PER_ITEM = 4;

  private final CountingTables tables;

  /** An item in the range, and the one table that yielded it, or −1 if several did. */
  private record Neighbour(double angle, int onlyTable) {}

  /** An estimator over these tables, which needs no further memory. */
  public MultiProbeCount(CountingTables tables) {
    this.tables = tables;
  }

  /**
   * Reads the query's own bin in each table, and further bins until it has met enough items.
   *
   * @param cosines gives an item's cosine with the query, or NaN for an item that is not to count
   */
  public Count count(float[] query, AngleRange range, IntToDoubleFunction cosines, int enough) {
    Bounds.require("the items to meet", enough, 1, Integer.MAX_VALUE);
    VectorHash.Reading reading = tables.hash().read(query);
    int[] addresses = reading.signature().bins();
    double[][] projections = projections(query, reading.margins());
    List<ProbeSequence.Probe> probes = choose(addresses, projections, range, enough);
    var reach = new Reach(projections, probes, range);
    var tally = new CountEvidence(tables.size(), range, cosines);
    Map<Integer, Neighbour> neighbours = new LinkedHashMap<>();
    for (ProbeSequence.Probe probe : probes) {
      int table = probe.table();
      IntConsumer meet =
          item -> {
            double angle = tally.inspect(item);
            if (!Double.isNaN(angle)) {
              neighbours.put(item, new Neighbour(angle, neighbours.containsKey(item) ? -1 : table));
            }
          };
      tables.bins().get(table).forEach(addresses[table] ^ probe.flips(), meet);
    }
    double estimate =
        neighbours.values().stream().mapToDouble(n -> weight(reach.hazard(n.angle()))).sum();
    return tally.count(
        estimate, jackknife(neighbours.values(), reach), weight(reach.hazard(range.at(1))));
  }

  /** How the estimate moves when each table in turn is left out. */
  private double[] jackknife(Collection<Neighbour> neighbours, Reach reach) {
    int count = tables.bins().size();
    double[] without = new double[count];
    for (Neighbour neighbour : neighbours) {
      double hazard = reach.hazard(neighbour.angle());
      double[] shares = reach.shares(neighbour.angle());
      for (int table = 0; table < count; table++) {
        without[table] += table == neighbour.onlyTable() ? 0 : weight(hazard * (1 - shares[table]));
      }
    }
    double mean = Arrays.stream(without).sum() / count;
    return Arrays.stream(without).map(each -> (each - mean) * (count - 1) / count).toArray();
  }

  private static double weight(double hazard) {
    return -1 / Math.expm1(-Math.max(1e-30, hazard));
  }

  private double[][] projections(float[] query, float[] margins) {
    double squares = 0;
    for (float coordinate : query) {
      squares += (double) coordinate * coordinate;
    }
    if (!(squares > 0)) {
      throw new IllegalArgumentException("A query of length " + squares + " has no direction");
    }
    double norm = Math.sqrt(squares);
    int stride = tables.hash().shape().bits();
    double[][] projections = new double[tables.bins().size()][tables.bits()];
    for (int table = 0; table < projections.length; table++) {
      int first = table * stride;
      Arrays.setAll(projections[table], bit -> Math.abs(margins[first + bit]) / norm);
    }
    return projections;
  }

  private List<ProbeSequence.Probe> choose(
      int[] addresses, double[][] projections, AngleRange range, int enough) {
    double typical = Math.min(range.at(TYPICAL), Math.toRadians(85));
    ProbeSequence sequence = new DirectedChances(projections, typical).likeliestFirst();
    List<ProbeSequence.Probe> probes = new ArrayList<>();
    long met = 0;
    while (probes.size() < addresses.length
        || (sequence.hasNext() && met < enough && probes.size() / BINS_PER_ITEM < enough)) {
      ProbeSequence.Probe probe = sequence.next();
      probes.add(probe);
      met += tables.bins().get(probe.table()).size(addresses[probe.table()] ^ probe.flips());
    }
    return probes;
  }

  /** How likely the probed bins are to hold an item at a given angle. */
  private static final class Reach {
    private final AngleRange range;
    private final double[] hazards = new double[STEPS + 1];
    private final double[][] shares = new double[STEPS + 1][];

    Reach(double[][] projections, List<ProbeSequence.Probe> probes, AngleRange range) {
      this.range = range;
      for (int step = 0; step <= STEPS; step++) {
        var chances = new DirectedChances(projections, range.at((double) step / STEPS));
        double[] byTable = new double[projections.length];
        for (ProbeSequence.Probe probe : probes) {
          byTable[probe.table()] += chances.of(probe.table(), probe.flips());
        }
        Arrays.setAll(byTable, table -> -Math.log1p(-Math.min(1 - 1e-12, byTable[table])));
        double hazard = Arrays.stream(byTable).sum() + 1e-30;
        hazards[step] = hazard;
        shares[step] = Arrays.stream(byTable).map(part -> part / hazard).toArray();
      }
    }

    /** Minus the logarithm of the chance that every table misses the item. */
    double hazard(double angle) {
      double place = place(angle);
      int below = Math.min(STEPS - 1, (int) place);
      return hazards[below] * Math.pow(hazards[below + 1] / hazards[below], place - below);
    }

    /** Each table's share of the hazard. */
    double[] shares(double angle) {
      return shares[(int) Math.round(place(angle))];
    }

    private double place(double angle) {
      double width = Math.max(1e-12, range.at(1) - range.at(0));
      return Math.max(0, Math.min(STEPS, (angle - range.at(0)) / width * STEPS));
    }
  }
}
