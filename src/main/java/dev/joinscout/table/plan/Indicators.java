package dev.joinscout.table.plan;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the one or two columns that tell apart the rows which share a key, as a long table's
 * indicator does.
 */
final class Indicators {
  /** Real tables repeat a few rows, so this share of a key's repeats may stay unexplained. */
  private static final double UNEXPLAINED = 0.03;

  /** An indicator with fewer rows than this is rather a name for its row. */
  private static final int FEWEST_ROWS = 3;

  private static final int MOST_TRIED = 8;

  private Indicators() {}

  static Optional<Key> of(Key key, List<Column> columns, PartCandidates candidates) {
    KeyCandidate shared = candidates.tried(key);
    int repeats = repeats(shared);
    // A name makes a better label than the code beside it.
    List<KeyCandidate> labels =
        candidates.entities().stream()
            .filter(
                label ->
                    label.distinct() > 1
                        && Collections.disjoint(label.key().columns(), key.columns())
                        && repeats(shared.with(label)) < repeats)
            .sorted(
                Comparator.comparingInt(KeyCandidate::distinct)
                    .thenComparingLong(label -> -columns.get(label.column()).cells().textLength))
            .limit(MOST_TRIED)
            .toList();
    Stream<KeyCandidate> pairs =
        labels.stream()
            .flatMap(
                first ->
                    labels.stream()
                        .filter(second -> first.column() < second.column())
                        .map(first::with))
            .sorted(Comparator.comparingInt(KeyCandidate::distinct));
    return Stream.concat(labels.stream(), pairs)
        .filter(
            by ->
                by.present() >= FEWEST_ROWS * by.distinct()
                    && repeats(shared.with(by)) <= UNEXPLAINED * repeats)
        .map(KeyCandidate::key)
        .findFirst();
  }

  private static int repeats(KeyCandidate candidate) {
    return candidate.present() - candidate.distinct();
  }
}
