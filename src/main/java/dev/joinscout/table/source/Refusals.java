package dev.joinscout.table.source;

import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.TableException;

/** The refusals that every format shares. */
final class Refusals {
  private Refusals() {}

  static TableException tooManyBytes(long limit) {
    return TableException.tooLarge(
        "file-too-large",
        "The file holds more than the limit of "
            + limit
            + " bytes after decompression. Split it, or leave out columns.");
  }

  static TableException tooManyColumns(long line, int limit) {
    return TableException.tooLarge(
            "too-many-columns",
            "Line "
                + line
                + " has more than the limit of "
                + limit
                + " columns. Split the table by columns.")
        .atLine(line);
  }

  static TableException cellTooLarge(long line, int limit) {
    return TableException.tooLarge(
            "cell-too-large",
            "A cell on line "
                + line
                + " is larger than the limit of "
                + limit
                + " bytes. Look for a quote that is never closed, or leave the column out.")
        .atLine(line);
  }

  static TableException rowTooLarge(long line, int limit) {
    return TableException.tooLarge(
            "row-too-large",
            "Line "
                + line
                + " is longer than the limit of "
                + limit
                + " bytes. Check that the file is a table with one row a line.")
        .atLine(line);
  }

  static TableException unsupported(String what, String remedy) {
    return TableException.unreadable(
        "unsupported-format",
        "The file seems to be "
            + what
            + ". "
            + remedy
            + " CSV or other delimited text (plain or gzip), JSON, Excel or Parquet.");
  }

  static TableException damaged(String format, Throwable cause) {
    var refusal =
        TableException.unreadable(
            "damaged-file",
            "The file starts as "
                + format
                + " but is damaged or cut short. Download or export it again.");
    refusal.initCause(cause);
    return refusal;
  }

  /**
   * The memory for what a format needs at hand, such as shared texts, and that cannot be spilled.
   */
  static long residentBytes(ReadLimits limits) {
    return Math.max(limits.memoryBudget(), Runtime.getRuntime().maxMemory() / 4);
  }

  /** The longest record: room for several cells of the greatest size. */
  static int maxRowBytes(ReadLimits limits) {
    return (int) Math.min(8L * Math.max(limits.maxCellBytes(), 1 << 20), 1 << 30);
  }
}
