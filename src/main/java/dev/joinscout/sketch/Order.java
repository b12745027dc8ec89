package dev.joinscout.sketch;

import dev.joinscout.api.Internal;
import java.util.Arrays;
import java.util.Comparator;

/** Sorts the indexes of numbers. */
@Internal
public final class Order {
  private Order() {}

  /** The indexes of the first values, none of them NaN, from the least value to the greatest. */
  public static int[] ascending(double[] values, int size) {
    // The high bits of each value and its index share one long, so a sort of primitives nearly does
    // it.
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(size);
    long[] packed = new long[size];
    for (int i = 0; i < size; i++) {
      long bits = Double.doubleToRawLongBits(values[i] + 0.0);
      packed[i] = (bits ^ (bits >> 63 >>> 1)) >> indexBits << indexBits | i;
    }
    Arrays.sort(packed);
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[i] = (int) (packed[i] & ((1L << indexBits) - 1));
    }
    for (int from = 0, to = 0; from < size; from = to) {
      boolean sorted = true;
      for (to = from + 1; to < size && packed[to] >> indexBits == packed[from] >> indexBits; to++) {
        sorted &= values[order[to - 1]] <= values[order[to]];
      }
      if (!sorted) {
        finish(values, order, from, to);
      }
    }
    return order;
  }

  /** Sorts a run of values that differ only in their low bits. */
  private static void finish(double[] values, int[] order, int from, int to) {
    int[] run =
        Arrays.stream(order, from, to)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    System.arraycopy(run, 0, order, from, run.length);
  }
}
