package dev.joinscout.table.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A spreadsheet file of any generation, open for reading. */
interface Workbook extends Closeable {
  /** A sheet, and the part of the file that holds it. */
  record Sheet(String name, boolean visible, String part) {}

  /**
   * A row's cells as text.
   *
   * @param number its number in the sheet, from 1
   */
  record SheetRow(int number, List<String> cells, boolean hasNumber) {}

  /** A cell that is merged with those below it, by row numbers from 1 and a column from 0. */
  record Merged(int firstRow, int lastRow, int column) {}

  /** The rows of one sheet, in order. */
  interface Rows extends Closeable {
    /** The next row, or null at the end. */
    @Nullable SheetRow next() throws IOException;
  }

  List<Sheet> sheets();

  Rows open(Sheet sheet) throws IOException;

  List<Merged> merged(Sheet sheet) throws IOException;
}
