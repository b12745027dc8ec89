package dev.joinscout.table.cell;

import dev.joinscout.domain.KeyHashes;

/** The hash of each kind of key, as {@link KeyHashes} defines it. */
public final class KeyHash {
  private KeyHash() {}

  /** The hash of an integer. */
  public static long integer(long value) {
    return KeyHashes.integer(value);
  }

  /** The hash of a day. */
  public static long day(long epochDay) {
    return KeyHashes.day(epochDay);
  }

  /** The hash of a month. */
  public static long month(long monthsSinceYearZero) {
    return KeyHashes.month(monthsSinceYearZero);
  }

  /** The hash of a timestamp. */
  public static long instant(long epochSecond, int nano) {
    return KeyHashes.instant(epochSecond, nano);
  }

  /**
   * The hash of parts taken as texts, numbers, dates, and otherwise as given. One part is itself.
   */
  public static long composite(KeyAtom[] parts) {
    if (parts.length == 1) {
      return parts[0].hash();
    }
    if (parts.length == 2) {
      int first = parts[0].rank() <= parts[1].rank() ? 0 : 1;
      return KeyHashes.pair(parts[first].hash(), parts[1 - first].hash());
    }
    long[] ordered = new long[parts.length];
    int next = 0;
    for (int rank = 0; next < parts.length; rank++) {
      for (KeyAtom part : parts) {
        if (part.rank() == rank) {
          ordered[next++] = part.hash();
        }
      }
    }
    return KeyHashes.composite(ordered);
  }
}
