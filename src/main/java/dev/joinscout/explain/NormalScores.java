package dev.joinscout.explain;

import dev.joinscout.sketch.Order;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Replaces values by the normal quantiles of their ranks, which keeps one outlier from making a
 * result.
 */
final class NormalScores {
  private static final int GRID = 1 << 14;

  /** The quantile at each step of a grid, between which a straight line is close enough. */
  private static final double[] QUANTILES =
      IntStream.rangeClosed(0, GRID)
          .mapToDouble(
              i ->
                  NormalDistribution.of(0, 1)
                      .inverseCumulativeProbability((i + 0.25) / (GRID + 0.5)))
          .toArray();

  /** A spread this small beside the values is rounding error. */
  private static final double NO_SPREAD = 1e-9;

  private NormalScores() {}

  /** Replaces the values in a range, but for the missing ones. Ties share their middle rank. */
  static void replace(double[] values, int from, int to) {
    int[] places = new int[to - from];
    double[] present = new double[to - from];
    int size = 0;
    for (int i = from; i < to; i++) {
      places[size] = i;
      present[size] = values[i];
      size += Double.isNaN(values[i]) ? 0 : 1;
    }
    int[] order = Order.ascending(present, size);
    for (int first = 0, end = 0; first < size; first = end) {
      while (end < size && present[order[end]] == present[order[first]]) {
        end++;
      }
      double at = GRID * ((first + end + 1) / 2.0) / (size + 1);
      double score = QUANTILES[(int) at] + at % 1 * (QUANTILES[(int) at + 1] - QUANTILES[(int) at]);
      for (int i = first; i < end; i++) {
        values[places[order[i]]] = score;
      }
    }
  }

  /**
   * Gives the values mean 0 and variance 1, and the missing ones 0. A constant column becomes all
   * 0.
   */
  static double[] standardise(double[] values) {
    double largest = 0;
    int count = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
      count += Double.isNaN(value) ? 0 : 1;
    }
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = largest == 0 ? values[i] : values[i] / largest;
      sum += Double.isNaN(values[i]) ? 0 : values[i];
    }
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = Double.isNaN(values[i]) ? 0 : values[i] - sum / count;
      squares += values[i] * values[i];
    }
    double deviation = Math.sqrt(squares / Math.max(1, count));
    double scale = deviation > NO_SPREAD ? 1 / deviation : 0;
    for (int i = 0; i < values.length; i++) {
      values[i] *= scale;
    }
    return values;
  }
}
