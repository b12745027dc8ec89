package dev.joinscout.explain;

import dev.joinscout.align.Link;
import dev.joinscout.blocks.Band;
import dev.joinscout.blocks.KeyLine;
import dev.joinscout.blocks.KeySpace;
import dev.joinscout.blocks.Matches;
import dev.joinscout.blocks.Quartiles;
import dev.joinscout.blocks.QueryBlocks;
import dev.joinscout.blocks.QueryKeys;
import dev.joinscout.blocks.TableBlocks;
import dev.joinscout.engine.Lake;
import dev.joinscout.engine.Query;
import dev.joinscout.sketch.Order;
import dev.joinscout.table.KeyStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Chooses which of very many columns are worth reading in full. It correlates the target with a
 * rough adjustment of each column's blocks: its steps if the basis has them, with outliers drawn in
 * and the cycle taken out.
 */
final class Shortlist {
  /** With fewer columns in blocks than this, all are read. */
  private static final int WORTH_SCREENING = 2000;

  /** How many columns are taken at a time. */
  private static final int TAKEN = 128;

  private final Lake lake;
  private final boolean steps;
  private final int maxLag;
  private final double minJoinSize;
  private final int[] places;
  private final Axis reach;
  private final Season season;
  private final List<Table> tables = new ArrayList<>();
  private final List<Lake.Linked> others = new ArrayList<>();
  private final Set<Lake.Linked> taken = new HashSet<>();
  private int passedOver;

  /** A table in blocks, with the columns that take part by their numbers. */
  private record Table(TableBlocks blocks, QueryBlocks query, Map<Integer, Lake.Linked> columns) {}

  /** How much of the target a column may remove. */
  private record Gain(Lake.Linked column, double gain) {}

  Shortlist(
      Query query,
      Lake lake,
      Target target,
      int maxLag,
      double minJoinSize,
      List<Lake.Linked> columns) {
    this.lake = lake;
    this.maxLag = maxLag;
    this.minJoinSize = minJoinSize;
    steps = target.basis() == Basis.CHANGES;
    places = new int[target.size()];
    reach = target.axis().widened(maxLag, places);
    season =
        target.adjustment() instanceof Changes changes
            ? changes.seasonOn(reach)
            : new Season(1, new int[reach.size()], new double[0][]);
    Map<Link, Map<Integer, Lake.Linked>> byLink = new LinkedHashMap<>();
    Map<Link, TableBlocks> blocks = new HashMap<>();
    for (Lake.Linked column : columns) {
      TableBlocks own = query.blocksOf(column.link());
      if (own != null && suits(target, column.link(), own)) {
        blocks.put(column.link(), own);
        byLink
            .computeIfAbsent(column.link(), unused -> new HashMap<>())
            .put(column.column().number(), column);
      } else {
        others.add(column);
      }
    }
    if (columns.size() - others.size() < WORTH_SCREENING) {
      others.clear();
      others.addAll(columns);
    } else {
      place(keysOf(query, target), byLink, blocks);
    }
  }

  /** Steps need their keys in order, which only a line keeps. */
  private boolean suits(Target target, Link link, TableBlocks blocks) {
    return link.view() == target.view()
        && target.basis() != Basis.WITHIN_PERIOD
        && (!(steps || maxLag > 0)
            || (link.frame().isSeries() && blocks.space() instanceof KeyLine));
  }

  /** The query's keys, and with lags those around them. */
  private QueryKeys keysOf(Query query, Target target) {
    QueryKeys own = query.keys(target.writtenKeys());
    KeyStep step = own.step();
    if (maxLag == 0 || step == null) {
      return own;
    }
    long offset = own.positions()[0] - target.axis().period(0);
    long[] positions =
        IntStream.range(0, reach.size()).mapToLong(i -> reach.period(i) + offset).toArray();
    return new QueryKeys(Arrays.stream(positions).map(step::hash).toArray(), step, positions);
  }

  private void place(
      QueryKeys keys, Map<Link, Map<Integer, Lake.Linked>> byLink, Map<Link, TableBlocks> blocks) {
    Map<KeySpace, Optional<QueryBlocks>> located = new HashMap<>();
    byLink.forEach(
        (link, columns) -> {
          TableBlocks own = Objects.requireNonNull(blocks.get(link));
          located
              .computeIfAbsent(
                  own.space(),
                  space -> Optional.ofNullable(space.locate(keys, 0)).map(QueryBlocks::ofKeys))
              .ifPresentOrElse(
                  query -> tables.add(new Table(own, query, columns)),
                  () -> others.addAll(columns.values()));
        });
  }

  /** The columns about which blocks say nothing, all of which must be read. */
  List<Lake.Linked> unscreened() {
    return others;
  }

  /**
   * Of the columns that go best with what is left of the target, those that were not taken before.
   */
  List<Lake.Linked> next(double[] left) {
    // Padded, so that a column's key at any lag has a place in it.
    double[] wanted = new double[reach.size() + 2 * maxLag];
    IntStream.range(0, places.length).forEach(i -> wanted[places[i] + maxLag] = left[i]);
    List<Gain> gains =
        lake.cores().map(tables, () -> new Pass(wanted)::gains).stream()
            .flatMap(List::stream)
            .toList();
    double[] losses = gains.stream().mapToDouble(each -> -each.gain()).toArray();
    List<Lake.Linked> best =
        Arrays.stream(Order.ascending(losses, losses.length))
            .limit(TAKEN)
            .mapToObj(i -> gains.get(i).column())
            .filter(taken::add)
            .toList();
    passedOver = gains.size() - taken.size();
    return best;
  }

  /** How many columns were compared with the target by their blocks alone. */
  int passedOver() {
    return passedOver;
  }

  /** One thread's pass over tables. */
  private final class Pass {
    private final double[] wanted;
    private final Matches matches = new Matches();
    private final double[] values = new double[reach.size()];
    private final double[] sums = new double[season.cycle()];
    private final double[] perCount = new double[season.cycle()];
    private final int[] entries = new int[reach.size()];
    private final int[] cells = new int[reach.size()];

    Pass(double[] wanted) {
      this.wanted = wanted;
    }

    List<Gain> gains(Table table) {
      List<Gain> gains = new ArrayList<>();
      for (Band band : table.blocks().bands()) {
        int shared = matches.find(table.query(), band);
        int size = shared < minJoinSize ? 0 : place(shared);
        for (int member = 0; member < band.width() && size > 0; member++) {
          Lake.Linked column = table.columns().get(band.column(member));
          if (column != null) {
            matches.read(band, member, values);
            gains.add(new Gain(column, gain(size)));
          }
        }
      }
      return gains;
    }

    /** Notes where each value will lie, and says how many there are. A step lies where it ends. */
    private int place(int shared) {
      int skipped = steps ? 1 : 0;
      Arrays.fill(perCount, 0);
      for (int j = 0; j < shared - skipped; j++) {
        entries[j] = matches.entry(j + skipped);
        cells[j] = season.cells()[entries[j]];
        perCount[cells[j]]++;
      }
      Arrays.setAll(perCount, cell -> 1 / Math.max(1, perCount[cell]));
      return shared - skipped;
    }

    private double gain(int size) {
      for (int j = 0; steps && j < size; j++) {
        values[j] = values[j + 1] - values[j];
      }
      Quartiles usual = Quartiles.of(values, size);
      double median = usual.median();
      double softness = 2 * usual.spread() + Double.MIN_NORMAL;
      for (int j = 0; j < size; j++) {
        values[j] = (values[j] - median) / (softness + Math.abs(values[j] - median));
      }
      Arrays.fill(sums, 0);
      for (int j = 0; j < size; j++) {
        sums[cells[j]] += values[j];
      }
      double squares = 0;
      for (int j = 0; j < size; j++) {
        values[j] -= sums[cells[j]] * perCount[cells[j]];
        squares += values[j] * values[j];
      }
      double most = 0;
      for (int shift = 0; shift <= 2 * maxLag; shift++) {
        double product = 0;
        for (int j = 0; j < size; j++) {
          product += values[j] * wanted[entries[j] + shift];
        }
        most = Math.max(most, product * product);
      }
      return squares > 0 ? most / squares : 0;
    }
  }
}
