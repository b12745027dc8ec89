package dev.joinscout.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes Parquet files and workbooks with libraries other than those that read them. */
final class BinaryFiles {
  private BinaryFiles() {}

  static Path parquet(Path folder, String query, String settings) throws SQLException, IOException {
    Path file = Files.createTempFile(folder, "parquet", "");
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          "COPY (" + query + ") TO '" + file + "' (FORMAT parquet, " + settings + ")");
    }
    return file;
  }

  /** A cover sheet, a titled table by day, and a table by name. */
  static byte[] workbook() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("About").value(0, 0, "Made for a test");
      Worksheet days = workbook.newWorksheet("Days");
      days.value(0, 0, "Rainfall");
      days.value(2, 0, "when");
      days.value(2, 1, "x");
      for (int i = 0; i < 5; i++) {
        days.value(3 + i, 0, LocalDate.of(2020, 3, 1 + i));
        days.style(3 + i, 0).format("dd/mm/yyyy").set();
        days.value(3 + i, 1, 1.125 + i);
        days.style(3 + i, 1).format("[Red]0.0 \"days\"").set();
      }
      Worksheet names = workbook.newWorksheet("Names");
      names.value(0, 0, "name");
      names.value(0, 2, "x");
      names.value(1, 0, "Zürich");
      names.value(1, 2, 7);
    }
    return bytes.toByteArray();
  }

  /** Two stores, each under a merged label, over four days. */
  static byte[] xls() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new HSSFWorkbook()) {
      var sheet = book.createSheet("Sales");
      var date = book.createCellStyle();
      date.setDataFormat((short) 14);
      var header = sheet.createRow(0);
      List.of("store", "day", "x")
          .forEach(name -> header.createCell(header.getPhysicalNumberOfCells()).setCellValue(name));
      for (int i = 0; i < 8; i++) {
        var row = sheet.createRow(i + 1);
        if (i % 4 == 0) {
          row.createCell(0).setCellValue("store " + i / 4);
          sheet.addMergedRegion(new CellRangeAddress(i + 1, i + 4, 0, 0));
        }
        row.createCell(1).setCellValue(LocalDate.of(2020, 3, 1 + i % 4));
        row.getCell(1).setCellStyle(date);
        row.createCell(2).setCellValue(i + 0.1);
      }
      book.write(bytes);
    }
    return bytes.toByteArray();
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (var entry : new TreeMap<>(entries).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  static Map<String, byte[]> unzip(Path file) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    try (var zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
    return entries;
  }
}
