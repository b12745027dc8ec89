package dev.joinscout.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.Family;
import dev.joinscout.sketch.Sketch;
import dev.joinscout.sketch.SketchSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class DialectPropertyTest extends TableFixture {
  private static final List<String> CITIES =
      List.of("Zürich", "São Paulo", "Reno, NV", "The \"Hub\"", "A;B|C", "Oslo");
  private static final List<String> HEADER = List.of("city", "date", "sales", "visits");

  private record Observation(String city, LocalDate date, BigDecimal sales, Integer visits) {}

  @Test
  void aTableInARandomDialectReadsAsItsCleanForm() {
    for (int seed = 0; seed < 400; seed++) {
      var random = new SplittableRandom(seed);
      List<Observation> table = randomTable(random);
      String clean =
          lines(
              String.join(",", HEADER),
              table.size(),
              i -> {
                Observation row = table.get(i);
                return quote(row.city())
                    + ","
                    + row.date()
                    + ","
                    + row.sales()
                    + ","
                    + Objects.toString(row.visits(), "");
              });
      String dressed = inRandomDialect(table, random);
      assertThat(contents(reader(), file(encode(dressed, random)), DEFAULT))
          .as("seed %d:%n%s", seed, dressed)
          .isEqualTo(contents(reader(), file(clean), DEFAULT));
      assertThat(sketches(file(encode(dressed, random))))
          .as("seed %d", seed)
          .isEqualTo(sketches(file(clean)));
    }
  }

  @Test
  void parquetAndWorkbooksOfARandomTableReadAsItsCsv() throws Exception {
    for (int seed = 0; seed < 20; seed++) {
      var random = new SplittableRandom(seed);
      List<Observation> table = randomTable(random);
      Path clean =
          file(
              lines(
                  String.join(",", HEADER),
                  table.size(),
                  i ->
                      quote(table.get(i).city())
                          + ","
                          + table.get(i).date()
                          + ","
                          + table.get(i).sales()
                          + ","
                          + Objects.toString(table.get(i).visits(), "")));
      String query =
          "SELECT city, date::%s AS date, sales::%s AS sales, visits::%s AS visits FROM read_csv('%s')"
              .formatted(
                  pick(random, "DATE", "TIMESTAMP", "TIMESTAMP_NS", "VARCHAR"),
                  pick(random, "DOUBLE", "DECIMAL(9,2)", "DECIMAL(30,4)"),
                  pick(random, "INT", "UBIGINT", "DOUBLE"),
                  clean);
      Path parquet =
          BinaryFiles.parquet(
              folder,
              query,
              "COMPRESSION "
                  + pick(random, "snappy", "zstd", "gzip", "brotli", "lz4")
                  + ", PARQUET_VERSION "
                  + pick(random, "v1", "v2"));

      assertThat(List.of(parquet, workbook(table, random)))
          .as("seed %d", seed)
          .allSatisfy(file -> assertThat(sketches(file)).isEqualTo(sketches(clean)));
    }
  }

  private Path workbook(List<Observation> table, SplittableRandom random) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var workbook = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Sales");
      int top = random.nextInt(3);
      String dates = pick(random, "yyyy-mm-dd", "dd/mm/yy", "d-mmm-yyyy");
      HEADER.forEach(name -> sheet.value(top, HEADER.indexOf(name), name));
      for (int i = 0; i < table.size(); i++) {
        sheet.value(top + 1 + i, 0, table.get(i).city());
        sheet.value(top + 1 + i, 1, table.get(i).date());
        sheet.style(top + 1 + i, 1).format(dates).set();
        sheet.value(
            top + 1 + i,
            2,
            new BigDecimal(table.get(i).sales().doubleValue(), new MathContext(17)));
        sheet.value(top + 1 + i, 3, table.get(i).visits());
      }
    }
    return file(bytes.toByteArray());
  }

  private List<ByteBuffer> sketches(Path file) {
    List<ByteBuffer> parts = new ArrayList<>();
    try (Table table = reader().read(file, DEFAULT)) {
      for (Family family : new Families(new SketchSettings(0, 16, 16, 64)).storedWith(List.of())) {
        Sketch sketch = family.sketch(table.keyed().get(0));
        parts.add(ByteBuffer.wrap(sketch.shared()));
        sketch.columns().forEach(column -> parts.add(ByteBuffer.wrap(column)));
      }
    }
    return parts;
  }

  /**
   * Two weeks hold a day past the twelfth, and sales have cents, so the table is never ambiguous.
   */
  private static List<Observation> randomTable(SplittableRandom random) {
    List<Observation> table = new ArrayList<>();
    LocalDate start = LocalDate.ofEpochDay(random.nextInt(20_000));
    int days = random.nextInt(14, 30);
    for (String city : CITIES.subList(0, random.nextInt(2, CITIES.size() + 1))) {
      for (int day = 0; day < days; day++) {
        table.add(
            new Observation(
                city,
                start.plusDays(day),
                BigDecimal.valueOf(random.nextInt(-500_000, 5_000_000), 2),
                random.nextInt(8) == 0 ? null : random.nextInt(30_000)));
      }
    }
    return table;
  }

  private static String inRandomDialect(List<Observation> table, SplittableRandom random) {
    String delimiter = pick(random, ",", ";", "\t", "|");
    String missing = pick(random, "", "NA", "N/A", ".", "-", "null", "#N/A");
    var dates =
        DateTimeFormatter.ofPattern(
            pick(
                random,
                "uuuu-MM-dd",
                "uuuu-M-d",
                "M/d/uuuu",
                "dd/MM/uu",
                "dd.MM.uuuu",
                "uuuuMMdd",
                "d MMM uuuu",
                "MMMM d, uuuu",
                "uuuu-MM-dd' 00:00:00'"),
            Locale.US);
    var symbols =
        DecimalFormatSymbols.getInstance(pick(random, Locale.US, Locale.GERMANY, Locale.FRANCE));
    symbols.setMinusSign(pick(random, '-', '-', '−'));
    var sales =
        new DecimalFormat(
            pick(random, "0.00", "#,##0.00", "$#,##0.00;($#,##0.00)", "#,##0.00 €"), symbols);
    var visits = new DecimalFormat(pick(random, "0", "#,##0"), symbols);
    boolean quoteAll = random.nextBoolean();
    String padding = pick(random, "", "", " ");
    String trailing = pick(random, "", "", delimiter);
    Function<List<String>, String> line =
        cells ->
            cells.stream()
                    .map(
                        cell ->
                            quoteAll || cell.contains(delimiter) || cell.contains("\"")
                                ? quote(cell)
                                : cell)
                    .collect(Collectors.joining(delimiter + padding))
                + trailing;

    List<String> rows = new ArrayList<>();
    for (Observation row : table) {
      String city = random.nextInt(5) == 0 ? row.city().toUpperCase(Locale.ROOT) : row.city();
      rows.add(
          line.apply(
              List.of(
                  city,
                  dates.format(row.date()),
                  sales.format(row.sales()),
                  row.visits() == null ? missing : visits.format(row.visits()))));
    }
    Collections.shuffle(rows, new Random(random.nextLong()));
    rows.add(random.nextInt(rows.size()), pick(random, "", delimiter.repeat(3)));
    rows.add(0, pick(random, "", line.apply(List.of("", "", "EUR", "persons"))));
    rows.add(0, line.apply(HEADER));
    rows.add(
        0,
        pick(
            random,
            "",
            "Sales by city\n",
            "# one\n# two, three",
            "sep=" + delimiter,
            "Exported" + delimiter + "2024-01-31\n"));
    rows.add(pick(random, "", "Source: the shops, 2024", "\nAll figures are provisional."));
    return String.join("\n", rows).stripLeading().replace("\n", pick(random, "\n", "\r\n", "\r"));
  }

  private static byte[] encode(String text, SplittableRandom random) {
    Charset charset =
        Charset.forName(pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
    charset = charset.newEncoder().canEncode(text) ? charset : UTF_8;
    byte[] bytes =
        (charset.name().startsWith("UTF") && random.nextBoolean() ? "\uFEFF" + text : text)
            .getBytes(charset);
    return random.nextInt(5) == 0 ? gzip(bytes) : bytes;
  }

  private static String quote(String cell) {
    return '"' + cell.replace("\"", "\"\"") + '"';
  }

  @SafeVarargs
  private static <T> T pick(SplittableRandom random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
