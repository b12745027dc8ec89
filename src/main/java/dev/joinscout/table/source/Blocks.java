package dev.joinscout.table.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over a source, in order. Only one thread at a time may ask for a block. */
public interface Blocks extends Closeable {
  /** The next block, or null at the end. */
  @Nullable Block next() throws IOException;

  /**
   * This pass, before its first block, with rows whose {@link Row#written} cells are untrimmed. It
   * is slower, and all else about its rows is the same.
   */
  default Blocks asWritten() {
    return this;
  }

  /** A pass over rows that are already in memory. */
  static Blocks of(List<Row> rows) {
    Iterator<Block> only = List.<Block>of(rows::forEach).iterator();
    return new Blocks() {
      @Override
      public @Nullable Block next() {
        return only.hasNext() ? only.next() : null;
      }

      @Override
      public void close() {}
    };
  }
}
