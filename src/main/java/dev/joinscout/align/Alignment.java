package dev.joinscout.align;

import dev.joinscout.api.Internal;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampledColumn;
import org.jspecify.annotations.Nullable;

/** One sample of a table's keys, put into a frame. It serves all of the table's columns. */
@Internal
public final class Alignment {
  private final Sample stored;
  private final Sample aligned;
  private final @Nullable Folding folding;

  private Alignment(Sample stored, Sample aligned, @Nullable Folding folding) {
    this.stored = stored;
    this.aligned = aligned;
    this.folding = folding;
  }

  /** Keys that are in their frame as they are. */
  public static Alignment identity(Sample sample) {
    return new Alignment(sample, sample, null);
  }

  /** A whole table is folded. A sample keeps its entries and their weights, under new hashes. */
  static Alignment of(Sample sample, Placed placed, Frame frame) {
    var folding = new Folding(placed, frame);
    long[] cells = folding.keys();
    if (sample.complete() && !folding.isOneToOne()) {
      return new Alignment(sample, sample.whole(cells, folding.rows(sample::rows)), folding);
    }
    long[] keys = new long[sample.size()];
    int next = 0;
    for (int entry = 0; entry < keys.length; entry++) {
      // Cells are numbered as they are first met. Any other entry gets a hash that joins nothing.
      keys[entry] = folding.cellOf(entry) == next ? cells[next++] : ~sample.key(entry);
    }
    return new Alignment(sample, sample.withKeys(keys), null);
  }

  /** The sample as it is stored. */
  public Sample stored() {
    return stored;
  }

  /** The sample under the frame's hashes. */
  public Sample aligned() {
    return aligned;
  }

  /** A column of the stored sample, under the frame's hashes. */
  public SampledColumn apply(SampledColumn column, RollUp rollUp) {
    if (folding == null) {
      return aligned == stored ? column : column.on(aligned);
    }
    return column.whole(aligned, folding.fold(column::value, rollUp));
  }

  /** Where a stored key went among the aligned ones; −1 if it was left out. */
  int alignedEntry(int entry) {
    return folding == null ? entry : folding.cellOf(entry);
  }
}
