package dev.joinscout.blocks;

import java.util.Arrays;

/**
 * Some keys in blocks of 64 positions. Their slots count them in the order of their positions.
 *
 * @param ids the number of each block that has a key, rising
 * @param masks which of each block's positions have a key
 * @param starts the first slot of each block, and last the number of keys
 */
record BlockLayout(long[] ids, long[] masks, int[] starts) {
  private static final int ENTRY_BITS = 24;

  /** Whether a position leaves room for an entry's number in one long. */
  static boolean reaches(long position) {
    return position >> (63 - ENTRY_BITS) == position >> 63;
  }

  /** The entries that have a position, in the order of their positions. */
  static int[] order(long[] positions) {
    if (positions.length > 1 << ENTRY_BITS) {
      throw new IllegalArgumentException("Blocks cannot hold " + positions.length + " keys");
    }
    long[] packed = new long[positions.length];
    int size = 0;
    for (int entry = 0; entry < positions.length; entry++) {
      packed[size] = positions[entry] << ENTRY_BITS | entry;
      size += positions[entry] == KeySpace.NOWHERE ? 0 : 1;
    }
    Arrays.sort(packed, 0, size);
    int[] entries = new int[size];
    for (int slot = 0; slot < size; slot++) {
      entries[slot] = (int) packed[slot] & ((1 << ENTRY_BITS) - 1);
    }
    return entries;
  }

  /** The layout of some entries, which are in {@link #order}. */
  static BlockLayout of(long[] positions, int[] entries) {
    long[] ids = new long[entries.length];
    long[] masks = new long[entries.length];
    int[] starts = new int[entries.length + 1];
    int block = -1;
    for (int slot = 0; slot < entries.length; slot++) {
      long position = positions[entries[slot]];
      if (block < 0 || ids[block] != position >> 6) {
        ids[++block] = position >> 6;
      }
      masks[block] |= 1L << position;
      starts[block + 1] = slot + 1;
    }
    return new BlockLayout(
        Arrays.copyOf(ids, block + 1),
        Arrays.copyOf(masks, block + 1),
        Arrays.copyOf(starts, block + 2));
  }

  int size() {
    return starts[ids.length];
  }

  /** The first block from {@code from} on whose number is at least {@code id}. */
  int seek(int from, long id) {
    int found = Arrays.binarySearch(ids, from, ids.length, id);
    return found >= 0 ? found : ~found;
  }

  /** The slot of the key at a bit of a block. */
  int slot(int block, long bit) {
    return starts[block] + Long.bitCount(masks[block] & (bit - 1));
  }
}
