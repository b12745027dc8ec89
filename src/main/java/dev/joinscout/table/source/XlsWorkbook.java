package dev.joinscout.table.source;

import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.TableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** An xls file of Excel 97 to 2003, which Apache POI holds in memory. */
final class XlsWorkbook implements Workbook {
  /** POI's objects take up to this many times the file's bytes. */
  private static final int HEAP_PER_BYTE = 20;

  private final HSSFWorkbook book;
  private final WorkbookCells spelling;
  private final Map<Short, WorkbookCells.Shown> styles = new HashMap<>();

  private XlsWorkbook(HSSFWorkbook book) {
    this.book = book;
    this.spelling = new WorkbookCells(book.getInternalWorkbook().isUsing1904DateWindowing());
  }

  static XlsWorkbook open(Path file, ReadLimits limits) throws IOException {
    if (Files.size(file) > Refusals.residentBytes(limits) / HEAP_PER_BYTE) {
      throw TableException.tooLarge(
          "workbook-too-large", "The xls workbook does not fit in memory. Save it as xlsx or CSV.");
    }
    try (InputStream in = Files.newInputStream(file);
        var container = new POIFSFileSystem(in)) {
      if (container.getRoot().hasEntryCaseInsensitive("EncryptedPackage")) {
        throw passwordProtected();
      }
      if (Stream.of("Workbook", "Book").noneMatch(container.getRoot()::hasEntryCaseInsensitive)) {
        throw Refusals.unsupported("an Office document that is no workbook", "Send the table as");
      }
      return new XlsWorkbook(new HSSFWorkbook(container.getRoot(), false));
    } catch (EncryptedDocumentException e) {
      throw passwordProtected();
    } catch (OldFileFormatException e) {
      throw Refusals.unsupported("a workbook of Excel 95 or older", "Save it as");
    }
  }

  private static TableException passwordProtected() {
    return Refusals.unsupported("a password-protected workbook", "Save it without a password, as");
  }

  @Override
  public List<Sheet> sheets() {
    return IntStream.range(0, book.getNumberOfSheets())
        .mapToObj(
            i ->
                new Sheet(
                    book.getSheetName(i),
                    !book.isSheetHidden(i) && !book.isSheetVeryHidden(i),
                    Integer.toString(i)))
        .toList();
  }

  private HSSFSheet content(Sheet sheet) {
    return book.getSheetAt(Integer.parseInt(sheet.part()));
  }

  @Override
  public List<Merged> merged(Sheet sheet) {
    return content(sheet).getMergedRegions().stream()
        .map(
            range ->
                new Merged(range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn()))
        .toList();
  }

  @Override
  public Rows open(Sheet sheet) {
    var rows = content(sheet).rowIterator();
    return new Rows() {
      @Override
      public @Nullable SheetRow next() {
        return rows.hasNext() ? spelled(rows.next()) : null;
      }

      @Override
      public void close() {}
    };
  }

  private SheetRow spelled(org.apache.poi.ss.usermodel.Row row) {
    List<String> cells = new ArrayList<>();
    boolean hasNumber = false;
    for (Cell cell : row) {
      CellType type =
          cell.getCellType() == CellType.FORMULA
              ? cell.getCachedFormulaResultType()
              : cell.getCellType();
      hasNumber |= type == CellType.NUMERIC;
      cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
      cells.add(
          switch (type) {
            case NUMERIC ->
                spelling.number(
                    NumberOutput.toString(cell.getNumericCellValue(), true),
                    shown(cell.getCellStyle()));
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
            default -> "";
          });
    }
    return new SheetRow(row.getRowNum() + 1, cells, hasNumber);
  }

  private WorkbookCells.Shown shown(CellStyle style) {
    return styles.computeIfAbsent(
        style.getIndex(),
        unused -> WorkbookCells.shown(style.getDataFormat(), style.getDataFormatString()));
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
