package dev.joinscout.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** The times that one contender took, in milliseconds, in the order of the tasks. */
final class Timings {
  private final List<Double> millis = Collections.synchronizedList(new ArrayList<>());

  <T> T time(Callable<T> task) throws Exception {
    long start = System.nanoTime();
    T result = task.call();
    millis.add((System.nanoTime() - start) / 1e6);
    return result;
  }

  /** The times of some of the tasks. */
  Timings only(int[] tasks) {
    var chosen = new Timings();
    Arrays.stream(tasks).mapToObj(millis::get).forEach(chosen.millis::add);
    return chosen;
  }

  int count() {
    return millis.size();
  }

  double quantile(double share) {
    return quantile(millis.stream().mapToDouble(Double::doubleValue).toArray(), share);
  }

  static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
  }

  /** How many times as long these took as the others: of the medians, and task by task. */
  String over(Timings others) {
    double[] ratios =
        IntStream.range(0, count())
            .mapToDouble(i -> millis.get(i) / others.millis.get(i))
            .toArray();
    return String.format(
        Locale.ROOT,
        "%.2f× (middle 80%% of pairs: %.2f to %.2f)",
        quantile(0.5) / others.quantile(0.5),
        quantile(ratios, 0.1),
        quantile(ratios, 0.9));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "median %.1f ms, p95 %.1f ms", quantile(0.5), quantile(0.95));
  }
}
