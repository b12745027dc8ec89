package dev.joinscout.blocks;

import dev.joinscout.api.Internal;

/** The keys that a query shares with a band, in the order of their positions. For one thread. */
@Internal
public final class Matches {
  private int[] entries = new int[0];
  private int[] slots = new int[0];
  private int size;

  /** For each run of matches, the band's block in which it lies, and where it ends. */
  private int[] blocks = new int[0];

  private int[] ends = new int[0];
  private int runs;

  /** Finds the shared keys, and says how many they are. */
  public int find(QueryBlocks query, Band band) {
    BlockLayout left = query.values().layout();
    BlockLayout right = band.values().layout();
    int most = Math.min(left.size(), right.size());
    if (entries.length < most) {
      entries = new int[most];
      slots = new int[most];
      blocks = new int[most];
      ends = new int[most];
    }
    size = 0;
    runs = 0;
    for (int i = 0, j = 0; i < left.ids().length && j < right.ids().length; ) {
      if (left.ids()[i] == right.ids()[j]) {
        add(query, i++, right, j++);
      } else if (left.ids()[i] < right.ids()[j]) {
        i = left.seek(i, right.ids()[j]);
      } else {
        j = right.seek(j, left.ids()[i]);
      }
    }
    return size;
  }

  private void add(QueryBlocks query, int own, BlockLayout right, int block) {
    BlockLayout left = query.values().layout();
    int count = size;
    for (long shared = left.masks()[own] & right.masks()[block];
        shared != 0;
        shared &= shared - 1) {
      long bit = shared & -shared;
      entries[count] = query.entry(left.slot(own, bit));
      slots[count++] = right.slot(block, bit);
    }
    if (count > size) {
      size = count;
      blocks[runs] = block;
      ends[runs++] = count;
    }
  }

  /** The query's entry at a match. */
  public int entry(int match) {
    return entries[match];
  }

  int slot(int match) {
    return slots[match];
  }

  /** Writes a column's value at each match, shifted and scaled, to half a fine step. */
  public void read(Band band, int member, double[] values) {
    Quantised table = band.values();
    byte[] codes = table.codes();
    int first = member * table.layout().size();
    for (int run = 0, match = 0; run < runs; run++) {
      long scale = table.planes()[table.at(blocks[run], member)];
      double least = Quantised.least(scale);
      double step = Quantised.range(scale) * Quantised.FINE_STEP;
      for (int end = ends[run]; match < end; match++) {
        values[match] = least + step * (codes[first + slots[match]] & 0xff);
      }
    }
  }

  /**
   * The most that the weighted squared errors of {@link #read} can add up to.
   *
   * @param before the total weight before each match, and last that of all
   */
  double mostError(Band band, int member, double[] before) {
    Quantised table = band.values();
    double error = 0;
    for (int run = 0, from = 0; run < runs; from = ends[run++]) {
      double step =
          Quantised.range(table.planes()[table.at(blocks[run], member)]) * Quantised.FINE_STEP;
      error += step * step / 4 * (before[ends[run]] - before[from]);
    }
    return error;
  }
}
