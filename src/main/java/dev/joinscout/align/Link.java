package dev.joinscout.align;

import dev.joinscout.api.Internal;
import dev.joinscout.domain.Domain;
import dev.joinscout.domain.Period;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.sketch.priority.Sample;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a stored table meets a query.
 *
 * @param view the query in the frame where they meet
 * @param rollsUp whether the table is finer than that frame, so that a sample of it will not do
 * @param byEqualKeys whether it joins just the keys whose stored hashes equal the query's
 * @param reordered whether the table has its key's parts in another order, so that equal hashes
 *     mean nothing
 * @param aligner puts a sample of the table's keys into the frame
 */
@Internal
public record Link(
    IndexedKey table,
    View view,
    boolean rollsUp,
    boolean byEqualKeys,
    boolean reordered,
    Function<Sample, Alignment> aligner) {
  /** A link to a table that has its key's parts in the query's order. */
  public Link(
      IndexedKey table,
      View view,
      boolean rollsUp,
      boolean byEqualKeys,
      Function<Sample, Alignment> aligner) {
    this(table, view, rollsUp, byEqualKeys, false, aligner);
  }

  /** The frame. */
  public Frame frame() {
    return view.frame();
  }

  /**
   * A sample of the table's keys in the frame; null if that takes all of them, and it has only
   * some.
   */
  public @Nullable Alignment align(Sample sample) {
    return rollsUp && !sample.complete() ? null : aligner.apply(sample);
  }

  /** Whether the table's head alone shows that the two share a key. */
  public boolean showsMatch() {
    return Linker.shared(this) > 0;
  }

  /**
   * How the table's values are folded. Two spellings of one key are averaged, whatever was asked.
   */
  public RollUp rollUp() {
    return rollsUp ? view.grid().rollUp() : RollUp.MEAN;
  }

  /**
   * How the join was made; null if equal keys would have made it.
   *
   * @param rolledUp whether the query's values were rolled up, and not the table's repeated for
   *     each key
   * @param firstKey whether it joins by the key that the answer names as the query's
   */
  public @Nullable Via via(Alignment alignment, boolean rolledUp, boolean firstKey) {
    Sample stored = alignment.stored();
    boolean respelled =
        IntStream.range(0, stored.size())
            .anyMatch(
                entry -> {
                  int aligned = alignment.alignedEntry(entry);
                  return aligned >= 0
                      && view.find(alignment.aligned().key(aligned)) >= 0
                      && view.grid().find(stored.key(entry)) < 0;
                });
    if (firstKey && !respelled && !reordered && !rollsUp && !view.isRolledUp()) {
      return null;
    }
    Domain domain = frame().domain();
    Period unit = frame().unit();
    boolean query = rolledUp && view.isRolledUp();
    return new Via(
        domain == null ? "time" : domain.label(),
        unit == null ? null : unit.label(),
        query && rollsUp ? "both" : query ? "query" : rollsUp ? "dataset" : null,
        view.grid().key().columns());
  }
}
