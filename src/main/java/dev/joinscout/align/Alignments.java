package dev.joinscout.align;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.joinscout.api.Internal;
import dev.joinscout.domain.Coordinates;
import dev.joinscout.domain.Coordinates.Standing;
import dev.joinscout.domain.Domain;
import dev.joinscout.domain.Recovery;
import dev.joinscout.domain.StoredKey;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.sketch.priority.Sample;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Remembers where the keys of stored samples lie, which no query changes. Safe for many threads.
 */
@Internal
public final class Alignments {
  /** A key's coordinates, and its place in about two frames. */
  private static final int BYTES_PER_KEY = 80;

  private record Known(Placed placed, boolean complete, Map<Frame, Alignment> frames) {}

  /**
   * A head and a deep sample of one version of a table differ in size, unless they are the same.
   */
  private record Name(UUID dataset, long revision, int key, int size) {}

  private final Cache<Name, Known> cache;

  /** A cache of at most about so many bytes. */
  public Alignments(long bytes) {
    cache =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(bytes)
            .<Name, Known>weigher((name, known) -> BYTES_PER_KEY * name.size())
            .build();
  }

  /** Changes how much memory it may take. */
  public void resize(long bytes) {
    cache.policy().eviction().ifPresent(policy -> policy.setMaximum(bytes));
  }

  private Known known(IndexedKey table, Sample sample) {
    return cache.get(
        new Name(table.dataset().id(), table.dataset().revision(), table.number(), sample.size()),
        unused -> {
          StoredKey stored = table.stored();
          Placed placed =
              Placed.of(
                  new Coordinates(
                      Recovery.read(stored, sample.copyKeys()), table.meaning(), stored.hints()));
          return new Known(placed, !placed.has(Standing.UNKNOWN), new ConcurrentHashMap<>());
        });
  }

  /**
   * Whether a lesser key, such as a panel's years, folds rows such as World in with their parts.
   */
  public boolean foldsAggregates(IndexedKey table) {
    IndexedKey first = table.dataset().keys().get(0);
    if (table.number() == 0 || table.head().hasOneRowAKey()) {
      return false;
    }
    Domain places = first.meaning().domain();
    return places != null
        && first.meaning().isListed()
        && places != table.meaning().domain()
        && placed(first, first.head()).has(Standing.AGGREGATE);
  }

  Placed placed(IndexedKey table, Sample sample) {
    return known(table, sample).placed();
  }

  /**
   * A listed table's sample in a frame. A key that cannot be read back still equals the query's
   * own.
   */
  Alignment align(IndexedKey table, Sample sample, Grid grid, Frame frame) {
    Known known = known(table, sample);
    Placed placed = known.placed();
    boolean helps =
        !known.complete()
            && table.meaning().isWrittenAs(grid.meaning())
            && IntStream.range(0, sample.size())
                .anyMatch(
                    entry ->
                        placed.standings()[entry] == Standing.UNKNOWN
                            && grid.find(sample.key(entry)) >= 0);
    return helps
        ? Alignment.of(
            sample, placed.completedBy(grid.placed(), entry -> grid.find(sample.key(entry))), frame)
        : known.frames().computeIfAbsent(frame, unused -> Alignment.of(sample, placed, frame));
  }
}
