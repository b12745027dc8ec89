package dev.joinscout.domain;

import java.util.Arrays;

/** Numbers 64-bit keys from 0, in the order in which they are first added. */
public final class Numbering {
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  private long[] keys;
  private int[] slots;
  private int shift;
  private int size;

  /** An empty numbering with room for this many keys. It grows as needed. */
  public Numbering(int expected) {
    keys = new long[2 * Integer.highestOneBit(Math.max(4, expected))];
    slots = new int[2 * keys.length];
    shift = Long.numberOfLeadingZeros(slots.length) + 1;
  }

  /** The numbering of distinct keys by their index. */
  public static Numbering of(long[] keys) {
    var numbering = new Numbering(keys.length);
    for (long key : keys) {
      numbering.add(key);
    }
    return numbering;
  }

  /** A key's number, or −1. */
  public int find(long key) {
    return slots[slot(key)] - 1;
  }

  /** A key's number, which is {@link #size} beforehand if the key is new. */
  public int add(long key) {
    if (size == keys.length) {
      grow();
    }
    int slot = slot(key);
    if (slots[slot] == 0) {
      keys[size] = key;
      slots[slot] = ++size;
    }
    return slots[slot] - 1;
  }

  /** How many keys there are. */
  public int size() {
    return size;
  }

  /** The keys, by their numbers. */
  public long[] keys() {
    return Arrays.copyOf(keys, size);
  }

  private int slot(long key) {
    int slot = (int) ((key * SPREAD) >>> shift);
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * size);
    slots = new int[2 * keys.length];
    shift--;
    for (int i = 0; i < size; i++) {
      slots[slot(keys[i])] = i + 1;
    }
  }
}
