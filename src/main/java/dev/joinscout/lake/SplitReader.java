package dev.joinscout.lake;

import dev.joinscout.api.Internal;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.TableException;
import dev.joinscout.table.source.Block;
import dev.joinscout.table.source.Blocks;
import dev.joinscout.table.source.Source;
import dev.joinscout.table.source.Span;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Cuts and reads the files of one table, on any machine.
 *
 * @param columns null where the table is one file, which is read just as it is
 */
@Internal
public record SplitReader(Opener files, ReadOptions options, @Nullable FolderColumns columns)
    implements Serializable {
  /** The service's limits, but for the size of a file, and for one of several tasks in a JVM. */
  public static ReadLimits limits() {
    ReadLimits usual = ReadLimits.defaults();
    return new ReadLimits(
        Long.MAX_VALUE,
        usual.maxColumns(),
        usual.maxCellBytes(),
        Math.min(usual.memoryBudget(), 256L << 20),
        usual.spillDirectory(),
        1);
  }

  /** Cuts a file into spans of about so many bytes. */
  public List<Span> cut(Walk.File file, long bytes) throws IOException {
    try {
      return Span.cut(() -> files.open(file.entry()), bytes, options, limits());
    } catch (TableException e) {
      throw TableException.unreadable(e.code(), file.entry().shown() + ": " + e.getMessage());
    }
  }

  Source source(Split split) throws IOException {
    return split.span().of(() -> files.open(split.file().entry()), options, limits());
  }

  /** The rows of some splits, one after the other. */
  public Blocks open(List<Split> splits) {
    Iterator<Split> rest = splits.iterator();
    return new Blocks() {
      private Blocks current = Blocks.of(List.of());
      private UnaryOperator<Block> shaping = block -> block;

      @Override
      public @Nullable Block next() throws IOException {
        Block block = current.next();
        while (block == null && rest.hasNext()) {
          current.close();
          Split split = rest.next();
          Source source = source(split);
          current = source.open();
          shaping = raw -> shaped(raw, split, source);
          block = current.next();
        }
        return block == null ? null : shaping.apply(block);
      }

      @Override
      public void close() throws IOException {
        current.close();
      }
    };
  }

  private Block shaped(Block raw, Split split, Source source) {
    FolderColumns folder = columns;
    if (folder == null) {
      return raw;
    }
    return sink -> {
      try {
        raw.forEach(folder.feeding(split, source, sink));
      } catch (TableException e) {
        throw TableException.unreadable(
            e.code(), split.file().entry().shown() + ": " + e.getMessage());
      }
    };
  }
}
