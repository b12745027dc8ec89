package dev.joinscout.table.source;

import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.TableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Blocks for a format that only one thread can decode: rows are copied out in batches. */
abstract class RowStream implements Blocks {
  private static final int BATCH_BYTES = 1 << 17;

  private final String format;
  private final ReadLimits limits;
  private final Row row = new Row();
  private long bytes;

  RowStream(String format, ReadLimits limits) {
    this.format = format;
    this.limits = limits;
  }

  /** Clears the row and fills it through {@link #add}, or returns false at the end. */
  abstract boolean read(Row into) throws IOException;

  /** Appends a cell within the limits. */
  final void add(String cell) {
    if (cell.length() > limits.maxCellBytes()) {
      throw Refusals.cellTooLarge(row.line(), limits.maxCellBytes());
    }
    if (row.length() > Refusals.maxRowBytes(limits)) {
      throw Refusals.rowTooLarge(row.line(), Refusals.maxRowBytes(limits));
    }
    if (row.size() < limits.maxColumns()) {
      row.add(cell);
    } else if (!cell.isEmpty()) {
      throw Refusals.tooManyColumns(row.line(), limits.maxColumns());
    }
  }

  @Override
  public final Blocks asWritten() {
    row.keepWritten();
    return this;
  }

  @Override
  public final @Nullable Block next() {
    List<Row> batch = new ArrayList<>();
    long before = bytes;
    while (bytes - before < BATCH_BYTES && decoding(format, () -> read(row))) {
      bytes += row.length() + row.size() + 1;
      if (row.length() > 0) {
        batch.add(row.copy());
      }
    }
    if (bytes > limits.maxBytes()) {
      throw Refusals.tooManyBytes(limits.maxBytes());
    }
    return bytes == before ? null : batch::forEach;
  }

  /** A call into a format's library. */
  @FunctionalInterface
  interface Decoding<T> {
    T run() throws IOException;
  }

  /**
   * Runs a call, and takes any failure for damage. The libraries trust the sizes and the nesting
   * that a file states, so damage can also show as one impossible allocation or as endless
   * recursion.
   */
  static <T> T decoding(String format, Decoding<T> call) {
    try {
      return call.run();
    } catch (TableException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw Refusals.damaged(format, e);
    }
  }
}
