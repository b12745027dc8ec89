package dev.joinscout.align;

import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tables whose heads hold one of some hashes, as the inverted index tells when first asked. */
final class HeadHits {
  private final Snapshot index;
  private final long[] hashes;
  private @Nullable Set<IndexedKey> tables;

  HeadHits(Snapshot index, long[] hashes) {
    this.index = index;
    this.hashes = hashes;
  }

  boolean contains(IndexedKey table) {
    if (tables == null) {
      tables = Collections.newSetFromMap(new IdentityHashMap<>());
      index.probe(hashes, Snapshot.Misses.NONE, any -> true, tables::add, missed -> {});
    }
    return tables.contains(table);
  }
}
