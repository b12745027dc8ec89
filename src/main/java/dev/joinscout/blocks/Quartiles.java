package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import java.util.Arrays;

/** The middle of some values and the width of their middle half, as a few of them suggest. */
@Internal
public record Quartiles(double median, double spread) {
  private static final int TAKEN = 23;

  /** Of the first {@code count} values, or zeros if there are none. */
  public static Quartiles of(double[] values, int count) {
    double[] taken = new double[TAKEN];
    for (int i = 0; i < TAKEN && count > 0; i++) {
      // A prime stride keeps in step with no week or year.
      taken[i] = values[(int) (1_000_003L * i % count)];
    }
    Arrays.sort(taken);
    return new Quartiles(taken[TAKEN / 2], taken[3 * TAKEN / 4] - taken[TAKEN / 4]);
  }
}
