package dev.joinscout.table.source;

import dev.joinscout.table.Format;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.TableException;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. A row's line is its number in the sheet. */
record WorkbookSource(Path file, String sheet, List<Warning> warnings, ReadLimits limits)
    implements Source {
  private static final String FORMAT = "xlsx";
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);
  private static final int ROWS_EXAMINED = 50;

  static WorkbookSource of(Path file, @Nullable String wanted, ReadLimits limits) {
    return RowStream.decoding(
        FORMAT,
        () -> {
          WorkbookArchive.check(file, limits);
          try (var workbook = new ReadableWorkbook(file.toFile(), WITH_FORMATS)) {
            List<Sheet> sheets = workbook.getSheets().toList();
            List<String> names = sheets.stream().map(Sheet::getName).toList();
            String name = wanted == null ? firstWithTable(sheets) : named(wanted, names);
            var others =
                new Warning(
                    "other-sheets",
                    "Only the sheet "
                        + Text.quoted(name)
                        + " was read. Send sheet to choose among "
                        + Text.listed(names)
                        + ".");
            return new WorkbookSource(
                file,
                name,
                wanted == null && names.size() > 1 ? List.of(others) : List.of(),
                limits);
          }
        });
  }

  /** The sheet that is read by default, then the other visible ones with rows of numbers. */
  static List<String> tables(Path file, ReadLimits limits) {
    return RowStream.decoding(
        FORMAT,
        () -> {
          WorkbookArchive.check(file, limits);
          try (var workbook = new ReadableWorkbook(file.toFile(), WITH_FORMATS)) {
            List<Sheet> sheets = workbook.getSheets().toList();
            Set<String> names = new LinkedHashSet<>(List.of(firstWithTable(sheets)));
            for (Sheet sheet : sheets) {
              try (var rows = sheet.openStream()) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE
                    && rows.limit(ROWS_EXAMINED).mapToInt(WorkbookCells::weight).sum()
                        >= 4L * WorkbookCells.DATA_ROW) {
                  names.add(sheet.getName());
                }
              }
            }
            return List.copyOf(names);
          }
        });
  }

  /** A sheet by its name, or failing that by its number from 1. */
  private static String named(String wanted, List<String> names) {
    return names.stream()
        .filter(name -> Text.canonical(name).equals(Text.canonical(wanted)))
        .findFirst()
        .or(
            () ->
                IntStream.range(0, names.size())
                    .filter(i -> wanted.equals(Integer.toString(i + 1)))
                    .mapToObj(names::get)
                    .findFirst())
        .orElseThrow(
            () ->
                TableException.unreadable(
                    "unknown-sheet",
                    "The workbook has no sheet "
                        + Text.quoted(wanted)
                        + ". Its sheets are "
                        + Text.listed(names)
                        + "."));
  }

  /** Passes over cover sheets and notes: the first visible sheet with rows of numbers, if any. */
  private static String firstWithTable(List<Sheet> sheets) throws IOException {
    Sheet best = sheets.get(0);
    long bestScore = -1;
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        try (var rows = sheet.openStream()) {
          long score = rows.limit(ROWS_EXAMINED).mapToInt(WorkbookCells::weight).sum();
          if (score >= 4L * WorkbookCells.DATA_ROW) {
            return sheet.getName();
          }
          best = score > bestScore ? sheet : best;
          bestScore = Math.max(score, bestScore);
        }
      }
    }
    return best.getName();
  }

  @Override
  public Format format() {
    return new Format(FORMAT, null, null, 0, null, Text.printable(sheet, 100));
  }

  @Override
  public Blocks open() {
    var workbook =
        RowStream.decoding(FORMAT, () -> new ReadableWorkbook(file.toFile(), WITH_FORMATS));
    var cells = new WorkbookCells(workbook.isDate1904());
    return new RowStream(FORMAT, limits) {
      private @Nullable Iterator<org.dhatim.fastexcel.reader.Row> rows;

      @Override
      boolean read(Row into) throws IOException {
        if (rows == null) {
          rows = workbook.findSheet(sheet).orElseThrow().openStream().iterator();
        }
        if (!rows.hasNext()) {
          return false;
        }
        var next = rows.next();
        into.clear(Math.max(next.getRowNum(), into.line() + 1));
        next.forEach(cell -> add(cells.text(cell)));
        return true;
      }

      @Override
      public void close() throws IOException {
        workbook.close();
      }
    };
  }
}
