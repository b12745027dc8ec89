package dev.joinscout.blocks;

import dev.joinscout.sketch.ColumnSummary;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Columns that have values at the same keys. Each block of each column has its own scale, so a
 * short stretch of a long trend is as sharp as any other, and an outlier blurs only its own block.
 *
 * <pre>
 * planes, for each block and within it each column:
 * | least value, range: two floats | bit 0 of each key's level | bit 1 | bit 2 |
 * </pre>
 *
 * @param planes each value as one of 8 levels, rounded up or down at random so that it is unbiased
 * @param codes each value as the nearest of 256 levels, by column and then by slot
 */
record Quantised(BlockLayout layout, int width, long[] planes, byte[] codes) {
  static final int WORDS = 4;
  static final double COARSE_STEP = 1 / 7.0;
  static final double FINE_STEP = 1 / 255.0;

  /**
   * Quantises some columns.
   *
   * @param column gives a column's values by slot, in units that a float can hold
   * @param seed of the rounding, which must differ between the two sides of a join
   */
  static Quantised of(BlockLayout layout, int width, IntFunction<double[]> column, long seed) {
    var quantised =
        new Quantised(
            layout,
            width,
            new long[WORDS * width * layout.ids().length],
            new byte[width * layout.size()]);
    var random = new SplittableRandom(seed);
    for (int c = 0; c < width; c++) {
      double[] values = column.apply(c);
      for (int block = 0; block < layout.ids().length; block++) {
        quantised.fill(c, block, values, random);
      }
    }
    return quantised;
  }

  private void fill(int column, int block, double[] values, SplittableRandom random) {
    int from = layout.starts()[block];
    int to = layout.starts()[block + 1];
    double min = values[from];
    double max = min;
    for (int slot = from; slot < to; slot++) {
      min = values[slot] < min ? values[slot] : min;
      max = values[slot] > max ? values[slot] : max;
    }
    float least = Math.nextDown((float) min);
    float range = Math.nextUp((float) (max - least));
    double perRange = 1 / (double) range;
    long low = 0;
    long middle = 0;
    long high = 0;
    long left = layout.masks()[block];
    int firstCode = column * layout.size();
    for (int slot = from; slot < to; slot++, left &= left - 1) {
      double share = (values[slot] - least) * perRange;
      codes[firstCode + slot] = (byte) (int) (share * 255 + 0.5);
      long level = (long) (share * 7 + random.nextDouble());
      long bit = left & -left;
      low |= bit & -(level & 1);
      middle |= bit & -(level >> 1 & 1);
      high |= bit & -(level >> 2);
    }
    int at = at(block, column);
    planes[at] = (long) Float.floatToRawIntBits(least) << 32 | Float.floatToRawIntBits(range);
    planes[at + 1] = low;
    planes[at + 2] = middle;
    planes[at + 3] = high;
  }

  Quantised withoutCodes() {
    return new Quantised(layout, width, planes, new byte[0]);
  }

  /** Where a block of a column starts in the planes. */
  int at(int block, int column) {
    return WORDS * (block * width + column);
  }

  static double least(long scale) {
    return Float.intBitsToFloat((int) (scale >>> 32));
  }

  static double range(long scale) {
    return Float.intBitsToFloat((int) scale);
  }

  /**
   * A column's values by slot, in deviations from a middling value. Floats then keep their
   * precision where most values lie, however far off an outlier has drawn the mean.
   */
  static double[] centred(int[] entries, IntToDoubleFunction value, ColumnSummary summary) {
    double[] values = new double[entries.length];
    for (int slot = 0; slot < values.length; slot++) {
      values[slot] = value.applyAsDouble(entries[slot]);
    }
    double half = Quartiles.of(values, values.length).median() / 2;
    double perHalf = summary.deviation() < Double.MIN_NORMAL ? 0 : 2 / summary.deviation();
    for (int slot = 0; slot < values.length; slot++) {
      values[slot] = (values[slot] / 2 - half) * perHalf;
    }
    return values;
  }

  long bytes() {
    return (long) Long.BYTES * planes.length + codes.length + 20L * layout.ids().length;
  }
}
