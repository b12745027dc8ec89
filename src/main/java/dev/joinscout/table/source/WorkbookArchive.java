package dev.joinscout.table.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.TableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Measures a zip file before the workbook reader opens it. That reader holds the shared strings,
 * the styles and a whole row in memory, and a small archive can inflate to any size.
 */
final class WorkbookArchive {
  private static final long SHEET_DATA = packed("eetData>");
  private static final long ROW = packed("row");
  private static final long REFERENCE = packed(" r=\"");

  /** Strings and their objects take up to this many times their XML. */
  private static final int HEAP_PER_BYTE = 2;

  private final ReadLimits limits;
  private final byte[] buffer = new byte[1 << 16];
  private long total;
  private long resident;
  private long lastEight;
  private boolean amongRows;
  private long sinceRow;

  private WorkbookArchive(ReadLimits limits) {
    this.limits = limits;
  }

  /** Refuses an archive that is not a workbook, or that would not fit. */
  static void check(Path file, ReadLimits limits) throws IOException {
    try (var zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      if (zip.getEntry("[Content_Types].xml") == null
          || zip.stream().noneMatch(entry -> isWorkbook(entry.getName()))) {
        throw foreign(zip);
      }
      var archive = new WorkbookArchive(limits);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          archive.measure(entry.getName().toLowerCase(Locale.ROOT), in);
        }
      }
    }
  }

  static boolean isWorkbook(String name) {
    return name.startsWith("xl/") && name.endsWith(".xml") && name.contains("workbook");
  }

  private static TableException foreign(ZipFile zip) {
    if (zip.getEntry("word/document.xml") != null) {
      return Refusals.unsupported("a Word document", "Send the table as");
    }
    if (zip.getEntry("content.xml") != null) {
      return Refusals.unsupported("an OpenDocument file", "Save it as");
    }
    if (zip.getEntry("xl/workbook.bin") != null) {
      return Refusals.unsupported("a binary workbook (xlsb)", "Save it as");
    }
    return Refusals.unsupported("a zip archive", "Unpack it and send each table as");
  }

  private void measure(String name, InputStream in) throws IOException {
    boolean held =
        Stream.of("strings", "styles", "workbook", "content_types").anyMatch(name::contains);
    boolean sheet = !held && name.contains("sheet");
    long room = Refusals.residentBytes(limits) / HEAP_PER_BYTE;
    amongRows = false;
    for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
      total += read;
      resident += held ? read : 0;
      if (sheet) {
        followRows(read);
      }
      if (total > limits.maxBytes()) {
        throw Refusals.tooManyBytes(limits.maxBytes());
      }
      if (resident > room || sinceRow > Refusals.maxRowBytes(limits)) {
        throw TableException.tooLarge(
            "workbook-too-large",
            "The workbook's shared texts, or one of its rows, do not fit in memory. Save the sheet as CSV.");
      }
    }
  }

  /**
   * Counts the bytes since a row's tag, and refuses a column of four letters, past any sheet's
   * last.
   */
  private void followRows(int length) throws IOException {
    for (int i = 0; i < length; i++) {
      lastEight = lastEight << Byte.SIZE | (buffer[i] & 0xFF);
      amongRows ^= lastEight == SHEET_DATA;
      byte beforeName = (byte) (lastEight >>> 24);
      boolean rowTag = (lastEight & 0xFFFFFF) == ROW && (beforeName == '<' || beforeName == ':');
      sinceRow = rowTag || !amongRows ? 0 : sinceRow + 1;
      if (lastEight >>> 32 == REFERENCE && (lastEight & 0x60606060) == 0x40404040) {
        throw new ZipException("A cell lies outside the sheet");
      }
    }
  }

  private static long packed(String ascii) {
    return ascii.chars().asLongStream().reduce(0, (bytes, c) -> bytes << Byte.SIZE | c);
  }
}
