package dev.joinscout.blocks;

import dev.joinscout.sketch.KeyRandom;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * An eighth of some columns' keys, packed into blocks of their own: of every eight positions the
 * same one for all tables, drawn at random. Two such samples share a stratified sample of their
 * join.
 *
 * @param spikes the largest share of a column's variance that lies in its spikes
 */
record Thinned(Quantised values, double spikes) {
  private static final KeyRandom RANDOM = KeyRandom.of(0, "thinned");

  /** A value more than five deviations from the mean is a spike. */
  private static final double SPIKE = 25;

  /**
   * A few keys on which both sides are extreme can carry a correlation of up to the root of the
   * product of their shares, and a sample can miss them all. This much is borne.
   */
  private static final double MOST_HIDDEN = 0.35;

  /**
   * Thins some columns.
   *
   * @param entries in the order of their positions
   * @param kept whether an entry is in a uniform sample of its table
   * @param column gives a column's values at some entries
   */
  static Thinned of(
      long[] positions,
      int[] entries,
      IntPredicate kept,
      int width,
      BiFunction<Integer, int[], double[]> column,
      long seed) {
    long[] packed = new long[positions.length];
    int[] uniform = Arrays.stream(entries).filter(kept).toArray();
    int[] drawn =
        Arrays.stream(uniform)
            .filter(entry -> (RANDOM.first(positions[entry] >> 3) & 7) == (positions[entry] & 7))
            .toArray();
    for (int entry : drawn) {
      packed[entry] = positions[entry] >> 3;
    }
    return new Thinned(
        Quantised.of(BlockLayout.of(packed, drawn), width, c -> column.apply(c, drawn), seed)
            .withoutCodes(),
        IntStream.range(0, width)
            .mapToDouble(c -> spikes(column.apply(c, entries)))
            .max()
            .orElse(0));
  }

  private static double spikes(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value / values.length;
    }
    double all = 0;
    for (double value : values) {
      all += (value - mean) * (value - mean);
    }
    double inSpikes = 0;
    for (double value : values) {
      double square = (value - mean) * (value - mean);
      inSpikes += square * values.length > SPIKE * all ? square : 0;
    }
    return all > 0 ? inSpikes / all : 0;
  }

  /** Whether the sample that the two share speaks for their join. */
  boolean canStandFor(Thinned other) {
    return spikes * other.spikes <= MOST_HIDDEN * MOST_HIDDEN;
  }
}
