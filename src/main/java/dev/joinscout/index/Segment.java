package dev.joinscout.index;

import dev.joinscout.sketch.priority.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * An immutable inverted index from key hash to the tables whose heads hold it. Postings are grouped
 * in buckets by the high half of the hash. A key that many tables hold, as most dates are, has one
 * posting that points to a bit set, so that a probe takes in 64 tables at a time.
 *
 * <pre>
 * | low half of the key hash, 32 bits | a table's number, or the complement of a bit set's |
 * </pre>
 */
final class Segment {
  /** At most: a posting, and its share of a bucket. */
  static final int BYTES_PER_POSTING = Long.BYTES + 1;

  private static final int POSTINGS_PER_BUCKET = 4;

  private final IndexedKey[] tables;
  private final PartialHeads partial;
  private final int entries;
  private final int[] starts;
  private final long[] postings;
  private final List<Holders> bitSets = new ArrayList<>();

  /** A bit for each table, from some word on. */
  private record Holders(int firstWord, long[] words) {}

  Segment(List<IndexedKey> keys) {
    // Tables with one kind of key lie together, which keeps their bit sets short.
    tables =
        keys.stream()
            .sorted(Comparator.comparing(table -> table.profile().kind()))
            .toArray(IndexedKey[]::new);
    partial = new PartialHeads(tables);
    entries = keys.stream().mapToInt(key -> key.head().size()).sum();
    starts = new int[entries / POSTINGS_PER_BUCKET + 2];
    postings = withBitSets(bucketed());
  }

  private long[] bucketed() {
    for (IndexedKey table : tables) {
      for (int entry = 0; entry < table.head().size(); entry++) {
        starts[bucket(table.head().key(entry))]++;
      }
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    long[] all = new long[entries];
    for (int t = tables.length - 1; t >= 0; t--) {
      Sample head = tables[t].head();
      for (int entry = 0; entry < head.size(); entry++) {
        all[--starts[bucket(head.key(entry))]] = (head.key(entry) << 32) | t;
      }
    }
    return all;
  }

  /** Replaces each run of one key that is about as large as its bit set will be. */
  private long[] withBitSets(long[] all) {
    int popular = Math.max(8, words() / 4);
    int kept = 0;
    for (int bucket = 0; bucket < starts.length - 1; bucket++) {
      int from = starts[bucket];
      int to = starts[bucket + 1];
      starts[bucket] = kept;
      if (to - from >= popular) {
        Arrays.sort(all, from, to);
      }
      while (from < to) {
        int end = from + 1;
        while (end < to && all[end] >>> 32 == all[from] >>> 32) {
          end++;
        }
        if (end - from >= popular) {
          all[kept++] = bitSetPosting(all, from, end);
        } else {
          System.arraycopy(all, from, all, kept, end - from);
          kept += end - from;
        }
        from = end;
      }
    }
    starts[starts.length - 1] = kept;
    return kept == all.length ? all : Arrays.copyOf(all, kept);
  }

  private long bitSetPosting(long[] all, int from, int to) {
    int first = (int) all[from] >>> 6;
    long[] bits = new long[((int) all[to - 1] >>> 6) - first + 1];
    for (int p = from; p < to; p++) {
      bits[((int) all[p] >>> 6) - first] |= 1L << (int) all[p];
    }
    bitSets.add(new Holders(first, bits));
    return (all[from] & 0xffffffff00000000L) | Integer.toUnsignedLong(-bitSets.size());
  }

  private int words() {
    return (tables.length + 63) / 64;
  }

  private int bucket(long key) {
    return (int) (((key >>> 32) * (starts.length - 1)) >>> 32);
  }

  int size() {
    return entries + tables.length;
  }

  List<IndexedKey> tables() {
    return Collections.unmodifiableList(Arrays.asList(tables));
  }

  /** Reports the tables that the keys hit, and those that they may have missed by chance. */
  void probe(
      long[] keys, Snapshot.Misses misses, Consumer<IndexedKey> hit, Consumer<IndexedKey> missed) {
    int[] from = new int[keys.length];
    int[] to = new int[keys.length];
    // A loop of its own, so that its cache misses overlap.
    for (int i = 0; i < keys.length; i++) {
      int bucket = bucket(keys[i]);
      from[i] = starts[bucket];
      to[i] = starts[bucket + 1];
    }
    long[] found = new long[words()];
    for (int i = 0; i < keys.length; i++) {
      for (int p = from[i]; p < to[i]; p++) {
        if ((int) (postings[p] >>> 32) == (int) keys[i]) {
          mark(found, (int) postings[p]);
        }
      }
    }
    BitSet hits = BitSet.valueOf(found);
    hits.stream().forEach(t -> hit.accept(tables[t]));
    partial.forEach(
        misses,
        t -> {
          if (!hits.get(t)) {
            missed.accept(tables[t]);
          }
        });
  }

  /** How many tables have a key in their heads, removed ones too. */
  int holders(long key) {
    int count = 0;
    for (int p = starts[bucket(key)]; p < starts[bucket(key) + 1]; p++) {
      if ((int) (postings[p] >>> 32) == (int) key) {
        int target = (int) postings[p];
        count +=
            target >= 0
                ? 1
                : Arrays.stream(bitSets.get(~target).words()).mapToInt(Long::bitCount).sum();
      }
    }
    return count;
  }

  private void mark(long[] found, int target) {
    if (target >= 0) {
      found[target >>> 6] |= 1L << target;
      return;
    }
    long[] bits = bitSets.get(~target).words();
    int first = bitSets.get(~target).firstWord();
    for (int word = 0; word < bits.length; word++) {
      found[first + word] |= bits[word];
    }
  }
}
