package dev.joinscout.engine;

import dev.joinscout.sketch.priority.KeyLookup;
import dev.joinscout.sketch.priority.Overlap;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampleProbe;
import dev.joinscout.sketch.priority.SampledColumn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Shifts a query along its timeline, and finds the shift at which a column follows it best. */
final class Lags {
  private final SampleProbe probe;
  private final Ranking ranking;
  private final int maxLag;
  private final double @Nullable [] times;
  private final double[] standardised;
  private final long[] reach;
  private final long[] reachedKeys;
  private final KeyLookup reached;

  /** For each reached position, the entry of the query that lies there, or −1. */
  private final int[] entryAt;

  /** Lags up to {@code maxLag} either way, judged with the trend removed if {@code detrend}. */
  Lags(SampleProbe probe, Timeline timeline, Ranking ranking, int maxLag, boolean detrend) {
    this.probe = probe;
    this.ranking = ranking;
    this.maxLag = maxLag;
    times = detrend ? timeline.times() : null;
    standardised = new double[probe.size()];
    Arrays.setAll(standardised, i -> probe.summary().standardise(probe.value(i)));
    reach = timeline.reach(maxLag);
    reachedKeys = Arrays.stream(reach).map(timeline.step()::hash).toArray();
    reached = new KeyLookup(reachedKeys);
    var own = new KeyLookup(timeline.positions());
    entryAt = Arrays.stream(reach).mapToInt(own::find).toArray();
  }

  /** The keys that the query meets at one lag or another. */
  long[] keys() {
    return reachedKeys;
  }

  /** The keys of a sample that the query meets at one lag or another. */
  Overlap near(Sample sample) {
    return reached.overlap(sample);
  }

  /** The pairs of the query at t with the sample at t − lag. */
  Overlap at(Overlap near, int lag) {
    int[] queryEntries = new int[near.size()];
    int[] sampleEntries = new int[near.size()];
    int size = 0;
    for (int j = 0; j < near.size(); j++) {
      queryEntries[size] = partner(near.queryEntries()[j], lag);
      sampleEntries[size] = near.sampleEntries()[j];
      size += queryEntries[size] >= 0 ? 1 : 0;
    }
    return new Overlap(size, queryEntries, sampleEntries, lag != 0);
  }

  /**
   * Every position between a query key and one in its reach is reached too, so they are in step.
   */
  private int partner(int place, int lag) {
    int moved = place + lag;
    return moved >= 0 && moved < reach.length && reach[moved] == reach[place] + lag
        ? entryAt[moved]
        : -1;
  }

  /** The lag whose correlation is surest; among equals, the smallest. */
  int best(Overlap near, SampledColumn column) {
    double[] values = new double[near.size()];
    double[] probabilities = new double[near.size()];
    for (int j = 0; j < near.size(); j++) {
      values[j] = column.summary().standardise(column.value(near.sampleEntries()[j]));
      probabilities[j] = column.sample().probability(near.sampleEntries()[j]);
    }
    int best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i <= 2 * maxLag; i++) {
      int lag = i % 2 == 0 ? -i / 2 : (i + 1) / 2;
      var sums = new QuickCorrelation();
      for (int j = 0; j < values.length; j++) {
        int entry = partner(near.queryEntries()[j], lag);
        if (entry >= 0 && !Double.isNaN(values[j])) {
          double weight = 1 / probe.jointProbability(entry, probabilities[j], lag != 0);
          sums.add(weight, standardised[entry], values[j], times == null ? 0 : times[entry]);
        }
      }
      double lowerBound =
          sums.keys() < ranking.minJoinSize() ? -Double.MAX_VALUE : sums.lowerBound();
      if (lowerBound > highest + 1e-9) {
        highest = lowerBound;
        best = lag;
      }
    }
    return best;
  }
}
