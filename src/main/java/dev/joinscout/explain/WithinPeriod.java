package dev.joinscout.explain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Normal scores among the things of each period, in which a trend that all of them share is gone.
 */
final class WithinPeriod implements Adjustment {
  /** A rank among fewer things says too little. */
  private static final int FEWEST = 4;

  /** The axis's keys, period by period, and where each period starts among them. */
  private final int[] order;

  private final int[] starts;

  WithinPeriod(Axis axis) {
    order =
        IntStream.range(0, axis.size())
            .boxed()
            .sorted(Comparator.comparingLong(axis::period))
            .mapToInt(Integer::intValue)
            .toArray();
    starts =
        IntStream.rangeClosed(0, order.length)
            .filter(
                i ->
                    i == 0
                        || i == order.length
                        || axis.period(order[i]) != axis.period(order[i - 1]))
            .toArray();
  }

  @Override
  public double[] apply(double[] values) {
    double[] byPeriod = new double[values.length];
    Arrays.setAll(byPeriod, i -> values[order[i]]);
    double[] adjusted = new double[values.length];
    for (int period = 0; period + 1 < starts.length; period++) {
      int from = starts[period];
      int to = starts[period + 1];
      NormalScores.replace(byPeriod, from, to);
      double sum = 0;
      int count = 0;
      for (int i = from; i < to; i++) {
        sum += Double.isNaN(byPeriod[i]) ? 0 : byPeriod[i];
        count += Double.isNaN(byPeriod[i]) ? 0 : 1;
      }
      for (int i = from; i < to; i++) {
        adjusted[order[i]] =
            count < FEWEST ? Double.NaN : Changes.rounded(byPeriod[i] - sum / count);
      }
    }
    return NormalScores.standardise(adjusted);
  }

  @Override
  public int parameters() {
    return starts.length - 1;
  }

  @Override
  public Adjustment on(Axis axis) {
    return new WithinPeriod(axis);
  }
}
