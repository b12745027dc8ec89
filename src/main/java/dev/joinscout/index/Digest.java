package dev.joinscout.index;

import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampledColumn;
import java.util.List;

/**
 * A rough copy of a sample, row by row in two arrays. Searches do not use it. Keys keep 32 bits.
 * Numbers keep the upper 16 bits of a float: the full range, to about 0.4%.
 *
 * @param fingerprints the low half of each key's hash, in the sample's order
 * @param rows for each entry 1 / weight, and then each column's standardised value
 * @param thresholds the threshold of each prefix whose length is a multiple of {@link #STEP}, and
 *     last that of the whole sample
 */
public record Digest(int width, int[] fingerprints, char[] rows, float[] thresholds) {
  /** Prefixes are read in steps of this many entries. */
  public static final int STEP = 32;

  /** The digest of all the columns of one sample. */
  public static Digest of(List<SampledColumn> columns) {
    Sample sample = columns.get(0).sample();
    int stride = columns.size() + 1;
    int[] fingerprints = new int[sample.size()];
    char[] rows = new char[stride * sample.size()];
    for (int entry = 0; entry < sample.size(); entry++) {
      fingerprints[entry] = (int) sample.key(entry);
      rows[stride * entry] = pack(1 / sample.weight(entry));
    }
    for (int c = 0; c < columns.size(); c++) {
      SampledColumn column = columns.get(c);
      for (int entry = 0; entry < sample.size(); entry++) {
        double value = column.value(entry);
        double z = Double.isNaN(value) ? value : column.summary().standardise(value);
        rows[stride * entry + 1 + c] = pack(z);
      }
    }
    float[] thresholds = new float[(sample.size() + STEP - 1) / STEP + 1];
    for (int step = 0; step < thresholds.length; step++) {
      thresholds[step] = (float) sample.threshold(step * STEP);
    }
    return new Digest(columns.size(), fingerprints, rows, thresholds);
  }

  private static char pack(double value) {
    return (char) ((Float.floatToIntBits((float) value) + 0x8000) >>> 16);
  }

  /** A number of {@link #rows}. */
  public static float unpack(char number) {
    return Float.intBitsToFloat(number << 16);
  }

  /** Whether it holds every key of its table. */
  public boolean complete() {
    return thresholds[thresholds.length - 1] == Float.POSITIVE_INFINITY;
  }

  /** About how much memory it takes. */
  public long bytes() {
    return (long) Integer.BYTES * fingerprints.length + (long) Character.BYTES * rows.length;
  }
}
