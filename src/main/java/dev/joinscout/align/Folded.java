package dev.joinscout.align;

import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.api.Internal;
import dev.joinscout.table.KeyProfile;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import java.io.Serializable;
import dev.joinscout.api.Stable;

/**
 * Says that a column's values each stand for several rows of its table.
 *
 * @param rows how many, on average
 * @param agg by which aggregate; null if the dataset did not record that
 */
@Stable
public record Folded(double rows, @Nullable String agg) implements Serializable {
  /** A few duplicates among many keys are no folding. */
  private static final double FEWEST_ROWS = 1.005;

  /** How a column was folded, by a sample of its keys before and after a roll-up; null if it was not. */
  @Internal
  public static @Nullable Folded of(StoredColumn column, Sample stored, Sample aligned, RollUp rollUp) {
    KeyProfile key = column.table().profile();
    KeyProfile.Pivoted pivot = key.pivot();
    // The rows of a pivoted key are shared among its indicators.
    double indicators = pivot == null || column.number() < pivot.folded() ? 1 : key.values().size() / (double) pivot.folded() - 1;
    double rows = rowsPerKey(aligned) / indicators;
    Enum<?> agg = rowsPerKey(stored) / indicators < FEWEST_ROWS ? rollUp : key.agg();
    return rows < FEWEST_ROWS ? null : new Folded(Math.rint(100 * rows) / 100, agg == null ? null : agg.name().toLowerCase(Locale.ROOT));
  }

  static double rowsPerKey(Sample sample) {
    double rows = 0;
    double keys = 0;
    for (int i = 0; i < sample.size(); i++) {
      rows += sample.rows(i) / sample.probability(i);
      keys += 1 / sample.probability(i);
    }
    return keys == 0 ? 1 : rows / keys;
  }
}
