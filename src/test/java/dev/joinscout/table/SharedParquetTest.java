package dev.joinscout.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.table.source.Block;
import dev.joinscout.table.source.Blocks;
import dev.joinscout.table.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Parquet files of other writers, from the folder that {@code -Djoinscout.shared} names. */
@EnabledIfSystemProperty(named = "joinscout.shared", matches = ".+")
class SharedParquetTest extends TableFixture {
  /** The files that hold no table, each with what its refusal must say. */
  private static final Map<String, String> REFUSED =
      Map.of(
          "corrupt-checksum",
          "checksum",
          "list|map|repeated_primitive_no_list|geo",
          "only lists, maps or shapes",
          "empty|key_value|single_nan|nulls",
          "no rows");

  private static Stream<Path> files(String folder) throws IOException {
    try (Stream<Path> all =
        Files.list(Path.of(System.getProperty("joinscout.shared"), "data/formats", folder))) {
      return all.filter(file -> file.toString().endsWith(".parquet")).sorted().toList().stream();
    }
  }

  static Stream<Path> twins() throws IOException {
    return files("r-twins");
  }

  static Stream<Path> conformance() throws IOException {
    return files("parquet-testing");
  }

  @ParameterizedTest
  @MethodSource("twins")
  void aFileOfNanoparquetGivesTheValuesOfItsCsvTwin(Path file) throws Exception {
    Path twin = Path.of(file.toString().replace(".parquet", ".csv"));

    assertSame(
        rows(file),
        duck("SELECT * FROM read_csv('" + twin + "', header = true, all_varchar = true)"),
        1e-13);
  }

  @ParameterizedTest
  @MethodSource("conformance")
  void flatColumnsEqualDuckDbsOrTheRefusalNamesTheCause(Path file) throws Exception {
    List<String> names;
    try {
      names = names(reader().profile(file, DEFAULT));
    } catch (TableException refusal) {
      assertThat(REFUSED)
          .as(refusal.getMessage())
          .anySatisfy(
              (kind, cause) -> {
                assertThat(file.getFileName().toString()).containsPattern(kind);
                assertThat(refusal).hasMessageContaining(cause);
              });
      return;
    }
    List<String> stored = Source.of(file, DEFAULT, ReadLimits.defaults()).schema().orElseThrow();
    String columns =
        stored.stream()
            .map(name -> ("\"" + name.replace(".", "\".\"") + "\""))
            .collect(Collectors.joining(", "));
    List<List<String>> expected;
    try {
      expected =
          duck("SELECT COLUMNS(*)::VARCHAR FROM (SELECT " + columns + " FROM '" + file + "')");
    } catch (SQLException beyondDuckDb) {
      expected = Assumptions.abort(beyondDuckDb.getMessage());
    }
    assertThat(names).hasSameSizeAs(stored);
    assertSame(rows(file), expected, 1e-6);
  }

  private static List<List<String>> rows(Path file) throws IOException {
    Source source = Source.of(file, DEFAULT, ReadLimits.defaults());
    List<List<String>> rows = new ArrayList<>();
    try (Blocks blocks = source.open()) {
      for (Block block = blocks.next(); block != null; block = blocks.next()) {
        block.forEach(row -> rows.add(row.texts(source.schema().orElseThrow().size())));
      }
    }
    return rows;
  }

  private static List<List<String>> duck(String query) throws SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      ResultSet result = statement.executeQuery(query);
      List<List<String>> rows = new ArrayList<>();
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(Objects.toString(result.getString(i), ""));
        }
        if (!String.join("", row).isEmpty()) {
          rows.add(row);
        }
      }
      return rows;
    }
  }

  private static void assertSame(
      List<List<String>> actual, List<List<String>> expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int row = 0; row < actual.size(); row++) {
      assertThat(actual.get(row))
          .as("row %d", row)
          .usingElementComparator((a, b) -> agree(a, b, tolerance) ? 0 : 1)
          .isEqualTo(expected.get(row));
    }
  }

  /** The same number, the same instant, the same bytes or the same text. */
  private static boolean agree(String ours, String theirs, double tolerance) {
    if (ours.matches("-?[\\d.]+([eE][-+]?\\d+)?") && theirs.matches("-?[\\d.]+([eE][-+]?\\d+)?")) {
      return Math.abs(Double.parseDouble(ours) - Double.parseDouble(theirs))
          <= tolerance * Math.abs(Double.parseDouble(theirs));
    }
    if (ours.matches("\\+\\d{5,}-.*Z")) {
      // DuckDB does not undo Spark's overflow, and shows the year 290000 as one before Christ.
      return theirs.startsWith(ours.substring(1, ours.indexOf('T')))
          || (ours.startsWith("+290000-12-30") && theirs.contains("(BC)"));
    }
    if (ours.matches("\\d{4}-.*T.*Z")) {
      return Instant.parse(ours)
          .truncatedTo(ChronoUnit.MICROS)
          .equals(Instant.parse(theirs.replace(' ', 'T').replaceFirst("(\\+00)?$", "Z")));
    }
    String bytes =
        Pattern.compile("\\\\x(..)")
            .matcher(theirs)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(escape.group(1), 16))));
    return ours.equalsIgnoreCase(theirs.strip().replace("-nan", "nan"))
        || ours.equals("\\x" + HexFormat.of().formatHex(bytes.getBytes(ISO_8859_1)))
        || ours.equals(new String(bytes.getBytes(ISO_8859_1), UTF_8));
  }
}
