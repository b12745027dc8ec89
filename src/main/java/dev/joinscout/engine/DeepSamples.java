package dev.joinscout.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.joinscout.align.StoredColumn;
import dev.joinscout.index.Digest;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.SketchStore;
import dev.joinscout.index.SketchStore.Part;
import dev.joinscout.sketch.Sketch;
import dev.joinscout.sketch.SketchException;
import dev.joinscout.sketch.priority.PrioritySampling;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampledColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the deep samples of just the columns that a search asks for, or digests of whole tables,
 * behind one bounded cache.
 */
public final class DeepSamples {
  /** In place of a column's number, names a table's digest in the cache. */
  private static final int DIGEST = -2;

  private static final int BYTES_PER_OBJECT = 200;

  private final SketchStore store;
  private final PrioritySampling priority;
  private final Cache<Part, Cached> cache;
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();

  private sealed interface Cached {
    int bytes();
  }

  private record Digested(Digest digest) implements Cached {
    @Override
    public int bytes() {
      return (int) digest.bytes() + 2 * BYTES_PER_OBJECT;
    }
  }

  /** A table's sampled keys, with those of its columns that have been asked for. */
  private record Loaded(Sample sample, Map<Integer, SampledColumn> columns) implements Cached {
    @Override
    public int bytes() {
      return sample.bytes()
          + columns.values().stream().mapToInt(c -> c.bytes() + BYTES_PER_OBJECT).sum();
    }
  }

  DeepSamples(SketchStore store, PrioritySampling priority, long cacheBytes) {
    this.store = store;
    this.priority = priority;
    cache =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(cacheBytes)
            .<Part, Cached>weigher((part, cached) -> cached.bytes())
            .build();
  }

  /** How often a column or a digest was found in the cache. */
  public long hits() {
    return hits.sum();
  }

  /** How often one was read from the store. */
  public long misses() {
    return misses.sum();
  }

  /** About how much memory the cache takes. */
  public long bytes() {
    return cache.policy().eviction().map(policy -> policy.weightedSize().orElse(0)).orElse(0L);
  }

  /** Changes how much memory the cache may take, and at once evicts what no longer fits. */
  public void resize(long cacheBytes) {
    cache.policy().eviction().ifPresent(policy -> policy.setMaximum(cacheBytes));
  }

  /** The digest of a table's deep sample, if it is cached. */
  @Nullable Digest cachedDigest(IndexedKey table) {
    if (cache.getIfPresent(Part.of(table, DIGEST)) instanceof Digested cached) {
      hits.increment();
      return cached.digest();
    }
    return null;
  }

  /** Reads tables in one round trip. Those with a part that cannot be read are left out. */
  Map<IndexedKey, Digest> loadDigests(List<IndexedKey> tables, Findings findings) {
    List<Part> parts = tables.stream().flatMap(DeepSamples::partsOf).toList();
    misses.add(tables.size());
    Map<Part, byte[]> stored = store.load(priority.name(), parts);
    Map<IndexedKey, Digest> digests = new HashMap<>();
    for (IndexedKey table : tables) {
      List<byte[]> bytes = partsOf(table).map(stored::get).filter(Objects::nonNull).toList();
      if (bytes.size() <= table.width()) {
        findings.changed(table.dataset());
        continue;
      }
      try {
        Digest digest =
            Digest.of(priority.open(new Sketch(bytes.get(0), bytes.subList(1, bytes.size()))));
        digests.put(table, digest);
        cache.put(Part.of(table, DIGEST), new Digested(digest));
      } catch (SketchException e) {
        findings.damaged(table.dataset(), e);
      }
    }
    return digests;
  }

  private static Stream<Part> partsOf(IndexedKey table) {
    return IntStream.range(Part.SHARED, table.width()).mapToObj(column -> Part.of(table, column));
  }

  private @Nullable Loaded loaded(Part shared) {
    return cache.getIfPresent(shared) instanceof Loaded loaded ? loaded : null;
  }

  /** A column's deep sample, if it is cached. */
  @Nullable SampledColumn cached(Candidate candidate) {
    Loaded loaded = loaded(Part.of(candidate.table(), Part.SHARED));
    SampledColumn column = loaded == null ? null : loaded.columns().get(candidate.column());
    if (column != null) {
      hits.increment();
    }
    return column;
  }

  /**
   * The deepest sample of each column: its head if that is whole. Those that cannot be read are
   * left out.
   */
  Map<StoredColumn, SampledColumn> deepest(List<StoredColumn> columns, Findings findings) {
    Map<StoredColumn, SampledColumn> found = new HashMap<>();
    List<Candidate> lacking = new ArrayList<>();
    for (StoredColumn column : columns) {
      var candidate = new Candidate(column.table(), column.number(), 0);
      SampledColumn known = column.table().partial() ? cached(candidate) : column.head();
      if (known == null) {
        lacking.add(candidate);
      } else {
        found.put(column, known);
      }
    }
    if (!lacking.isEmpty()) {
      load(lacking, findings)
          .forEach(
              (candidate, deep) ->
                  found.put(new StoredColumn(candidate.table(), candidate.column()), deep));
    }
    return found;
  }

  /** Reads columns in one round trip. Those that cannot be read are reported and left out. */
  Map<Candidate, SampledColumn> load(List<Candidate> batch, Findings findings) {
    misses.add(batch.size());
    Map<Part, Loaded> tables = new HashMap<>();
    Set<Part> parts = new LinkedHashSet<>();
    for (Candidate candidate : batch) {
      Part shared = Part.of(candidate.table(), Part.SHARED);
      if (tables.computeIfAbsent(shared, this::loaded) == null) {
        parts.add(shared);
      }
      parts.add(Part.of(candidate.table(), candidate.column()));
    }
    Map<Part, byte[]> stored = store.load(priority.name(), List.copyOf(parts));
    Map<Candidate, SampledColumn> columns = new HashMap<>();
    for (Candidate candidate : batch) {
      try {
        SampledColumn column = open(candidate, tables, stored);
        if (column == null) {
          findings.changed(candidate.table().dataset());
        } else {
          columns.put(candidate, column);
        }
      } catch (SketchException e) {
        findings.damaged(candidate.table().dataset(), e);
      }
    }
    cache.putAll(tables);
    return columns;
  }

  private @Nullable SampledColumn open(
      Candidate candidate, Map<Part, Loaded> tables, Map<Part, byte[]> stored) {
    Part shared = Part.of(candidate.table(), Part.SHARED);
    Loaded table = tables.get(shared);
    byte[] keys = stored.get(shared);
    if (table == null && keys != null) {
      table = new Loaded(priority.openSample(keys), Map.of());
    }
    byte[] values = stored.get(Part.of(candidate.table(), candidate.column()));
    if (table == null || values == null) {
      return null;
    }
    SampledColumn column = priority.openColumn(values, table.sample());
    // Other searches may be reading the cached map, so it is replaced, not changed.
    Map<Integer, SampledColumn> columns = new HashMap<>(table.columns());
    columns.put(candidate.column(), column);
    tables.put(shared, new Loaded(table.sample(), columns));
    return column;
  }
}
