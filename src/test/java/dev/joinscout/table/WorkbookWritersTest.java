package dev.joinscout.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.junit.jupiter.api.Test;

/** Workbooks as other programs write them. */
class WorkbookWritersTest extends TableFixture {
  private static final Path OPENPYXL = Path.of("src/test/resources/other-writers/openpyxl.xlsx");

  @Test
  void isoDateCellsAreDates() {
    assertThat(values(OPENPYXL, DEFAULT)).hasSize(6).containsEntry(day("2020-01-03"), 2.5);
  }

  @Test
  void mergedLabelsAreFilledDown() {
    assertThat(values(OPENPYXL, DEFAULT.withSheet("Merged")))
        .isEqualTo(
            values(
                lines(
                    "country,year,x",
                    6,
                    i -> (i < 3 ? "Chile," : "Peru,") + (2000 + i % 3) + "," + (i + 0.5))));
  }

  @Test
  void strictOpenXmlReadsAsTheTransitionalDoes() throws IOException {
    Path strict =
        edited(
            xml ->
                xml.replace(
                        "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
                        "http://purl.oclc.org/ooxml/spreadsheetml/main")
                    .replace(
                        "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
                        "http://purl.oclc.org/ooxml/officeDocument/relationships"));

    assertThat(values(strict, DEFAULT)).isEqualTo(values(OPENPYXL, DEFAULT));
  }

  @Test
  void escapesAndSeventeenDigitsAreReadAsTheyWereTyped() throws IOException {
    Profile profile =
        reader()
            .profile(
                edited(
                    xml ->
                        xml.replace(">x<", ">rain_x000D_ _x005F_x0041_<")
                            .replace(">0.5<", ">1.1000000000000001<")
                            .replace(">1.5<", ">0.30000000000000004<")),
                DEFAULT);

    assertThat(names(profile)).containsExactly("day", "rain _x0041_");
    assertThat(profile.preview())
        .extracting(row -> row.get(1))
        .startsWith("1.1", "0.30000000000000004");
  }

  @Test
  void anXlsReadsAsItsCsvTwin() throws IOException {
    Path file = file(BinaryFiles.xls());

    assertThat(reader().profile(file, DEFAULT).format())
        .isEqualTo(new Format("xls", null, null, 1, null, "Sales"));
    assertThat(contents(reader(), file, DEFAULT))
        .isEqualTo(
            contents(
                reader(),
                file(
                    lines(
                        "store,day,x",
                        8,
                        i -> "store " + i / 4 + ",2020-03-0" + (1 + i % 4) + "," + (i + 0.1))),
                DEFAULT));
  }

  @Test
  void aPasswordIsNotCalledDamage() throws IOException {
    Biff8EncryptionKey.setCurrentUserPassword("secret");
    byte[] locked;
    try {
      locked = BinaryFiles.xls();
    } finally {
      Biff8EncryptionKey.setCurrentUserPassword(null);
    }

    assertThat(refusal(reader(), file(locked), DEFAULT)).hasMessageContaining("password");
  }

  private Path edited(UnaryOperator<String> edit) throws IOException {
    Map<String, byte[]> parts = BinaryFiles.unzip(OPENPYXL);
    parts.replaceAll((name, bytes) -> edit.apply(new String(bytes, UTF_8)).getBytes(UTF_8));
    return file(BinaryFiles.zip(parts));
  }
}
