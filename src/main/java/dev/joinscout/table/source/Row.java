package dev.joinscout.table.source;

import dev.joinscout.table.cell.Cell;
import dev.joinscout.table.cell.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The trimmed cells of one record in one buffer, which is reused for the next record. */
public final class Row implements Serializable {
  private char[] chars;
  private int[] bounds;
  private int size;
  private long line;

  /** The cells before trimming, in a row of {@link Blocks#asWritten}. */
  private @Nullable ArrayList<String> written;

  /** An empty row. */
  public Row() {
    this(new char[128], new int[16], 0, 0);
  }

  private Row(char[] chars, int[] bounds, int size, long line) {
    this.chars = chars;
    this.bounds = bounds;
    this.size = size;
    this.line = line;
  }

  /** Empties the row for the record that starts on a line. */
  public void clear(long startingLine) {
    size = 0;
    line = startingLine;
    if (written != null) {
      written.clear();
    }
  }

  /** From now on, keeps each cell as it was written too. */
  void keepWritten() {
    if (written == null) {
      written = new ArrayList<>(texts(size));
    }
  }

  /** Appends a cell. */
  public void add(char[] text, int from, int to) {
    add(text, from, to, 0, 0);
  }

  /** Appends a cell without the characters that wrap it, such as those of {@code ="007"}. */
  void add(char[] text, int from, int to, int opening, int closing) {
    if (written != null) {
      written.add(new String(text, from, to - from));
    }
    addTrimmed(text, from + opening, to - closing);
  }

  private void addTrimmed(char[] text, int from, int to) {
    int first = from;
    int last = to;
    while (first < last && Text.isBlank(text[first])) {
      first++;
    }
    while (first < last && Text.isBlank(text[last - 1])) {
      last--;
    }
    int start = bounds[size];
    int end = start + last - first;
    if (end > chars.length) {
      chars = Arrays.copyOf(chars, end + end / 2);
    }
    if (size + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    System.arraycopy(text, first, chars, start, last - first);
    bounds[++size] = end;
  }

  /** Appends a cell. */
  public void add(String text) {
    add(text.toCharArray(), 0, text.length());
  }

  /** Appends a cell of another row. */
  public void add(Row other, int column) {
    if (other.written != null) {
      keepWritten();
    }
    if (written != null) {
      written.add(other.written(column));
    }
    addTrimmed(other.chars, other.start(column), other.end(column));
  }

  /** Drops all but the first cells. */
  public void truncate(int cells) {
    size = Math.min(size, cells);
    if (written != null) {
      written.subList(size, written.size()).clear();
    }
  }

  /** A row with the same cells that outlives this buffer. */
  public Row copy() {
    var copy = new Row(Arrays.copyOf(chars, length()), Arrays.copyOf(bounds, size + 1), size, line);
    copy.written = written == null ? null : new ArrayList<>(written);
    return copy;
  }

  /** The line on which the record starts, from 1. */
  public long line() {
    return line;
  }

  /** The number of cells written. Any cell past them reads as empty. */
  public int size() {
    return size;
  }

  /** The number of characters in all cells. */
  public int length() {
    return bounds[size];
  }

  /** The number of cells that are not empty. */
  public int filled() {
    int filled = 0;
    for (int column = 0; column < size; column++) {
      filled += isEmpty(column) ? 0 : 1;
    }
    return filled;
  }

  /** The number of cells up to the last that is not empty. */
  public int extent() {
    int extent = size;
    while (extent > 0 && isEmpty(extent - 1)) {
      extent--;
    }
    return extent;
  }

  /** The buffer into which {@link #start} and {@link #end} point. */
  public char[] chars() {
    return chars;
  }

  /** Where a cell starts. */
  public int start(int column) {
    return bounds[Math.min(column, size)];
  }

  /** Where a cell ends. */
  public int end(int column) {
    return bounds[Math.min(column + 1, size)];
  }

  /** Whether a cell is empty. */
  public boolean isEmpty(int column) {
    return start(column) == end(column);
  }

  /** A cell's text. */
  public String text(int column) {
    return new String(chars, start(column), end(column) - start(column));
  }

  /** A cell's text, untrimmed if the row comes from {@link Blocks#asWritten}. */
  public String written(int column) {
    return written == null || column >= size ? text(column) : written.get(column);
  }

  /** The text of the first cells. */
  public List<String> texts(int width) {
    return IntStream.range(0, width).mapToObj(this::text).toList();
  }

  /** Classifies one of the cells, leaving the details in {@code cell}. */
  public Cell.Form read(int column, Cell cell) {
    return cell.read(chars, start(column), end(column));
  }
}
