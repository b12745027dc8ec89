package dev.joinscout.explain;

import dev.joinscout.align.Frame;
import dev.joinscout.align.View;
import dev.joinscout.domain.KeyHashes;
import dev.joinscout.engine.QueryException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The keys over which columns are compared: each thing's periods together, and in order. */
final class Axis {
  /** Bounds the memory of a lagged explanation. */
  private static final int MOST_REACHED = 2_000_000;

  private final Frame frame;
  private final long[] things;
  private final long[] periods;
  private final Map<Frame, long[]> keys = new HashMap<>();

  private Axis(Frame frame, long[] things, long[] periods) {
    this.frame = frame;
    this.things = things;
    this.periods = periods;
  }

  /** The axis of some cells, which are in {@link #order}. */
  static Axis of(View view, int[] cells) {
    return new Axis(
        view.frame(),
        Arrays.stream(cells).mapToLong(view::thing).toArray(),
        Arrays.stream(cells).mapToLong(view::period).toArray());
  }

  /** The cells that have a target. Things are shuffled, so that a run of them is a fair sample. */
  static int[] order(View view) {
    double[] target = view.table().values(0);
    long[] shuffled =
        IntStream.range(0, target.length)
            .mapToLong(cell -> KeyHashes.integer(view.thing(cell)))
            .toArray();
    return IntStream.range(0, target.length)
        .filter(cell -> !Double.isNaN(target[cell]))
        .boxed()
        .sorted(
            Comparator.<Integer>comparingLong(cell -> shuffled[cell])
                .thenComparingLong(view::period))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * This axis with every period within some steps of its own.
   *
   * @param places is given where each of this axis's keys lies on the wider one
   */
  Axis widened(int steps, int[] places) {
    LongStream.Builder widerThings = LongStream.builder();
    LongStream.Builder widerPeriods = LongStream.builder();
    int size = 0;
    for (int i = 0; i < size(); i++) {
      long first =
          startsThing(i)
              ? periods[i] - steps
              : Math.max(periods[i] - steps, periods[i - 1] + steps + 1);
      for (long period = first; period <= periods[i] + steps; period++) {
        widerThings.add(things[i]);
        widerPeriods.add(period);
        size++;
      }
      places[i] = size - 1 - steps;
      if (steps > 0 && size > MOST_REACHED) {
        throw new QueryException(
            "too-many-lags",
            "maxLag=%s reaches over %s keys from this query. Send a smaller maxLag."
                .formatted(steps, MOST_REACHED));
      }
    }
    return new Axis(frame, widerThings.build().toArray(), widerPeriods.build().toArray());
  }

  Frame frame() {
    return frame;
  }

  int size() {
    return things.length;
  }

  long thing(int i) {
    return things[i];
  }

  long period(int i) {
    return periods[i];
  }

  boolean startsThing(int i) {
    return i == 0 || things[i] != things[i - 1];
  }

  /** Where each thing's keys start, and then where the last one's end. */
  int[] runs() {
    return IntStream.rangeClosed(0, size()).filter(i -> i == size() || startsThing(i)).toArray();
  }

  int thingCount() {
    return runs().length - 1;
  }

  /** Each key's place among the distinct periods, from the earliest. */
  int[] periodNumbers() {
    long[] distinct = Arrays.stream(periods).distinct().sorted().toArray();
    return Arrays.stream(periods)
        .mapToInt(period -> Arrays.binarySearch(distinct, period))
        .toArray();
  }

  /** The hash of each key in this or a coarser frame. */
  long[] keysIn(Frame coarser) {
    return keys.computeIfAbsent(
        coarser,
        unused ->
            IntStream.range(0, size())
                .mapToLong(i -> coarser.keyOf(frame, things[i], periods[i]))
                .toArray());
  }
}
