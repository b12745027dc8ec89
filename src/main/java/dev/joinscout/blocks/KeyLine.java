package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import dev.joinscout.sketch.priority.KeyLookup;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.table.KeyRange;
import dev.joinscout.table.KeyStep;
import org.jspecify.annotations.Nullable;

/** Days, months or integers, which are their own positions. */
@Internal
public record KeyLine(KeyStep step) implements KeySpace {
  /** With fewer than four keys to a block, a dictionary packs a table better. */
  private static final int SPARSEST = 16;

  /** The positions of a sample's keys, or null unless they all lie close together in a range. */
  public static long @Nullable [] positionsOf(Sample sample, KeyRange range) {
    if (!BlockLayout.reaches(range.first())
        || !BlockLayout.reaches(range.last())
        || range.last() - range.first() >= (long) SPARSEST * sample.size()) {
      return null;
    }
    var entries = new KeyLookup(sample.copyKeys());
    long[] positions = new long[sample.size()];
    int found = 0;
    for (long position = range.first(); position <= range.last(); position++) {
      int entry = entries.find(range.step().hash(position));
      if (entry >= 0) {
        positions[entry] = position;
        found++;
      }
    }
    return found == positions.length ? positions : null;
  }

  @Override
  public long @Nullable [] locate(QueryKeys keys, int lag) {
    if (keys.step() != step) {
      return null;
    }
    long[] positions = new long[keys.positions().length];
    for (int i = 0; i < positions.length; i++) {
      long position = keys.positions()[i] - lag;
      positions[i] = BlockLayout.reaches(position) ? position : NOWHERE;
    }
    return positions;
  }
}
