package dev.joinscout.cli;

import dev.joinscout.cli.console.Printable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows in aligned columns. A column that is empty in every row is left out, and long texts are
 * wrapped.
 */
final class TextTable<T> {
  private static final String GAP = "  ";
  private static final int NARROWEST = 12;

  private record Column(List<String> cells, boolean right) {}

  private final List<T> rows;
  private final List<Column> columns = new ArrayList<>();
  private Function<T, Stream<String>> notes = row -> Stream.of();

  TextTable(List<T> rows) {
    this.rows = rows;
  }

  TextTable<T> left(String title, Function<T, String> cell) {
    return column(title, cell, false);
  }

  TextTable<T> right(String title, Function<T, String> cell) {
    return column(title, cell, true);
  }

  /** Gives each row some remarks, on a line below it. */
  TextTable<T> withNotes(Function<T, Stream<String>> remarks) {
    notes = remarks;
    return this;
  }

  private TextTable<T> column(String title, Function<T, String> cell, boolean right) {
    List<String> cells =
        Stream.concat(Stream.of(title), rows.stream().map(cell)).map(Printable::line).toList();
    if (!cells.stream().skip(1).allMatch(String::isEmpty)) {
      columns.add(new Column(cells, right));
    }
    return this;
  }

  void print(PrintWriter out) {
    int[] widths = widths();
    for (int row = 0; row <= rows.size(); row++) {
      List<List<String>> cells = new ArrayList<>();
      for (int i = 0; i < widths.length; i++) {
        cells.add(Lines.wrap(columns.get(i).cells().get(row), widths[i]));
      }
      IntStream.range(0, cells.stream().mapToInt(List::size).max().orElse(0))
          .forEach(line -> out.println(line(cells, line, widths)));
      String remarks =
          row == 0 ? "" : notes.apply(rows.get(row - 1)).collect(Collectors.joining("; "));
      if (!remarks.isEmpty()) {
        Lines.print(out, " ".repeat(widths[0] + 2 * GAP.length()), remarks);
      }
    }
  }

  private String line(List<List<String>> cells, int line, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(
            i -> {
              String text = line < cells.get(i).size() ? cells.get(i).get(line) : "";
              String padding = " ".repeat(widths[i] - Lines.width(text));
              return columns.get(i).right() ? padding + text : text + padding;
            })
        .collect(Collectors.joining(GAP))
        .stripTrailing();
  }

  /** The widest column gives way until all fit. */
  private int[] widths() {
    int[] widths =
        columns.stream()
            .mapToInt(column -> column.cells().stream().mapToInt(Lines::width).max().orElse(0))
            .toArray();
    for (int excess =
            Arrays.stream(widths).sum() + GAP.length() * (widths.length - 1) - Lines.WIDTH;
        excess > 0;
        excess--) {
      int widest =
          IntStream.range(0, widths.length)
              .boxed()
              .max(Comparator.comparingInt(i -> widths[i]))
              .orElseThrow();
      widths[widest] -= widths[widest] > NARROWEST ? 1 : 0;
    }
    return widths;
  }
}
