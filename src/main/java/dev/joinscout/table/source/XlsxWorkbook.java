package dev.joinscout.table.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx file, transitional or strict. Its shared texts are held in memory, and its rows streamed.
 */
final class XlsxWorkbook implements Workbook {
  private static final Pattern MERGED =
      Pattern.compile("mergeCell ref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})[\"']");
  private static final int SCANNED_BYTES = 1 << 16;
  private static final int LONGEST_TAG = 64;
  private static final int MOST_MERGED = 1 << 20;
  private static final int MOST_COLUMNS = 16_384;

  private final ZipFile zip;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<WorkbookCells.Shown> styles = new ArrayList<>();
  private boolean from1904;

  private XlsxWorkbook(ZipFile zip) {
    this.zip = zip;
  }

  static XlsxWorkbook open(Path file) throws IOException {
    var workbook = new XlsxWorkbook(new ZipFile(file.toFile(), ISO_8859_1));
    try {
      workbook.readParts();
      return workbook;
    } catch (IOException | RuntimeException e) {
      workbook.close();
      throw e;
    }
  }

  private void readParts() throws IOException {
    String main =
        zip.stream()
            .map(ZipEntry::getName)
            .filter(WorkbookArchive::isWorkbook)
            .min(Comparator.comparingInt(String::length))
            .orElseThrow();
    Map<String, String> parts = new HashMap<>();
    try (XmlPart relations = part("xl/_rels/" + main.substring("xl/".length()) + ".rels")) {
      while (relations.next()) {
        String target = relations.attribute("Target");
        String path = target.startsWith("/") ? target.substring(1) : "xl/" + target;
        String type = relations.attribute("Type");
        if (type.endsWith("/worksheet")) {
          parts.put(relations.attribute("Id"), path);
        } else if (type.endsWith("/sharedStrings") && entry(path).isPresent()) {
          readTexts(path);
        } else if (type.endsWith("/styles") && entry(path).isPresent()) {
          readStyles(path);
        }
      }
    }
    try (XmlPart book = part(main)) {
      while (book.next()) {
        String part = book.is("sheet") ? parts.get(book.attribute("id")) : null;
        if (part != null) {
          sheets.add(
              new Sheet(book.attribute("name"), !book.attribute("state").endsWith("idden"), part));
        }
        from1904 |=
            book.is("workbookPr") && Set.of("1", "true").contains(book.attribute("date1904"));
      }
    }
  }

  private void readTexts(String path) throws IOException {
    try (XmlPart shared = part(path)) {
      while (shared.next()) {
        if (shared.is("si")) {
          texts.add(shared.richText());
        }
      }
    }
  }

  private void readStyles(String path) throws IOException {
    Map<String, String> formats = new HashMap<>();
    try (XmlPart part = part(path)) {
      while (part.next()) {
        if (part.is("numFmt")) {
          formats.putIfAbsent(part.attribute("numFmtId"), part.attribute("formatCode"));
        } else if (part.is("cellXfs")) {
          while (part.nextWithin("cellXfs")) {
            String id = part.attribute("numFmtId");
            if (part.is("xf")) {
              styles.add(
                  WorkbookCells.shown(id.isEmpty() ? 0 : Integer.parseInt(id), formats.get(id)));
            }
          }
        }
      }
    }
  }

  /** Writers differ in the case of their parts' names. */
  private Optional<ZipEntry> entry(String path) {
    return Optional.ofNullable(zip.getEntry(path))
        .or(() -> zip.stream().filter(each -> each.getName().equalsIgnoreCase(path)).findFirst());
  }

  private InputStream bytes(String path) throws IOException {
    return zip.getInputStream(entry(path).orElseThrow(() -> new IOException(path + " is missing")));
  }

  private XmlPart part(String path) throws IOException {
    return new XmlPart(bytes(path));
  }

  @Override
  public List<Sheet> sheets() {
    return sheets;
  }

  /**
   * Merged cells are listed after all rows, and a scan of the bytes gets there far sooner than a
   * parser.
   */
  @Override
  public List<Merged> merged(Sheet sheet) throws IOException {
    Set<Merged> merged = new LinkedHashSet<>();
    try (InputStream in = bytes(sheet.part())) {
      String rest = "";
      for (byte[] read = in.readNBytes(SCANNED_BYTES);
          read.length > 0;
          read = in.readNBytes(SCANNED_BYTES)) {
        String text = rest + new String(read, ISO_8859_1);
        if (text.contains("mergeCell") && merged.size() < MOST_MERGED) {
          MERGED
              .matcher(text)
              .results()
              .map(found -> CellRangeAddress.valueOf(found.group(1)))
              .forEach(
                  range ->
                      merged.add(
                          new Merged(
                              range.getFirstRow() + 1,
                              range.getLastRow() + 1,
                              range.getFirstColumn())));
        }
        rest = text.substring(Math.max(0, text.length() - LONGEST_TAG));
      }
    }
    return List.copyOf(merged);
  }

  @Override
  public Rows open(Sheet sheet) throws IOException {
    return new SheetReader(part(sheet.part()));
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private final class SheetReader implements Rows {
    private final XmlPart xml;
    private final WorkbookCells spelling = new WorkbookCells(from1904);
    private int number;
    private boolean hasNumber;

    SheetReader(XmlPart xml) {
      this.xml = xml;
    }

    @Override
    public @Nullable SheetRow next() throws IOException {
      while (xml.next()) {
        if (xml.is("row")) {
          return row();
        }
      }
      return null;
    }

    private SheetRow row() throws IOException {
      String stated = xml.attribute("r");
      number = Math.max(number + 1, stated.isEmpty() ? 0 : Integer.parseInt(stated));
      hasNumber = false;
      List<String> cells = new ArrayList<>();
      while (xml.nextWithin("row")) {
        if (xml.is("c")) {
          int column = column(xml.attribute("r"));
          if (Math.max(column, cells.size()) >= MOST_COLUMNS) {
            throw new IOException("A cell lies outside the sheet");
          }
          cells.addAll(Collections.nCopies(Math.max(0, column - cells.size()), ""));
          cells.add(cell());
        }
      }
      return new SheetRow(number, cells, hasNumber);
    }

    private static int column(String reference) {
      int letters = 0;
      while (letters < reference.length() && reference.charAt(letters) > '9') {
        letters++;
      }
      return CellReference.convertColStringToIndex(reference.substring(0, letters));
    }

    private String cell() throws IOException {
      String type = xml.attribute("t");
      String style = xml.attribute("s");
      String value = "";
      while (xml.nextWithin("c")) {
        value = xml.is("v") ? xml.text() : xml.is("is") ? xml.richText() : value;
      }
      if (value.isEmpty()) {
        return value;
      }
      return switch (type) {
        case "s" -> texts.get(Integer.parseInt(value.strip()));
        case "b" -> Boolean.toString(value.equals("1") || value.equals("true"));
        case "e" -> "";
        case "d" -> WorkbookCells.isoDate(value, shown(style));
        case "", "n" -> {
          hasNumber = true;
          yield spelling.number(value.strip(), shown(style));
        }
        default -> value;
      };
    }

    private WorkbookCells.Shown shown(String style) {
      int index = style.isEmpty() ? 0 : Integer.parseInt(style);
      return index < styles.size() ? styles.get(index) : WorkbookCells.Shown.NUMBER;
    }

    @Override
    public void close() throws IOException {
      xml.close();
    }
  }
}
