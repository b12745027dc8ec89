package dev.joinscout.align;

import dev.joinscout.api.Internal;
import dev.joinscout.api.Stable;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.table.KeyProfile;
import java.io.Serializable;
import java.util.Locale;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Says that a column's values each stand for several rows of its table.
 *
 * @param rows how many, on average over the keys that join
 * @param agg by which aggregate; null if the dataset did not record that
 */
@Stable
public record Folded(double rows, @Nullable String agg) implements Serializable {
  /** A few duplicates among many keys are no folding. */
  private static final double FEWEST_ROWS = 1.005;

  /**
   * How a column was folded; null if it was not.
   *
   * @param joins whether the query has a value at a key of the aligned sample
   */
  @Internal
  public static @Nullable Folded of(
      StoredColumn column, Link link, Alignment alignment, LongPredicate joins) {
    double rows = rowsPerKey(alignment.aligned(), joins) / indicators(column);
    Enum<?> agg =
        link.rollsUp() && !isFolded(column, alignment.stored())
            ? link.rollUp()
            : column.table().profile().agg();
    return rows < FEWEST_ROWS
        ? null
        : new Folded(
            Math.rint(100 * rows) / 100, agg == null ? null : agg.name().toLowerCase(Locale.ROOT));
  }

  static boolean isFolded(StoredColumn column, Sample stored) {
    return rowsPerKey(stored, any -> true) / indicators(column) >= FEWEST_ROWS;
  }

  /** The rows of a pivoted key are shared among this many indicators. */
  private static double indicators(StoredColumn column) {
    KeyProfile key = column.table().profile();
    KeyProfile.Pivoted pivot = key.pivot();
    return pivot == null || column.number() < pivot.folded()
        ? 1
        : key.values().size() / (double) pivot.folded() - 1;
  }

  /**
   * The rows behind some of a table's keys, on average; behind all of them if the sample has none
   * of those.
   */
  static double rowsPerKey(Sample sample, LongPredicate counted) {
    if (sample.hasOneRowAKey()) {
      return 1;
    }
    double[] rows = new double[2];
    double[] keys = new double[2];
    for (int i = 0; i < sample.size(); i++) {
      int side = counted.test(sample.key(i)) ? 0 : 1;
      rows[side] += sample.rows(i) / sample.probability(i);
      keys[side] += 1 / sample.probability(i);
    }
    return keys[0] > 0 ? rows[0] / keys[0] : keys[1] > 0 ? rows[1] / keys[1] : 1;
  }
}
