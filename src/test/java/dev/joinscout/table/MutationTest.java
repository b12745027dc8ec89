package dev.joinscout.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, it ends in a well-formed table or a refusal. */
class MutationTest extends TableFixture {
  private static final int ROUNDS = Integer.getInteger("joinscout.mutations", 400);
  private static final List<String> SNIPPETS =
      List.of(
          "\"",
          "\"\"",
          " \"",
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          "#",
          "\0",
          "-",
          ".",
          ":",
          "/",
          "e999",
          "(",
          "Total",
          "99999999999999999999",
          "T25:61",
          "Mar",
          "\\",
          "\u00ff\u00fe",
          "\u00ef\u00bc\u0091",
          "<",
          "r=\"ZZZZ9\"");

  static Stream<String> texts() {
    return Stream.of(
        "Title\n\ndate,name,x\n,,mm\n13/01/2020,\"a, b\",\"1,234.5\"\n14/01/2020 10:00 PM,Zürich,(7)\n15 Jan 20,c,NA\nSource: us\n",
        "freq,geo\\TIME\t2019\t2020\t2021\nA,AT\t1,5 p\t:\t3\nA,BE\t4\t5e2\t6 kg\n",
        "# year;month;day;id\n2020;1;31;007\n2020;2;1;008\n2020;2;2;009\n",
        "[{\"date\": \"2020-01-01\", \"name\": \"a\", \"x\": 1.5, \"o\": {\"l\": [1]}},\n{\"date\": \"2020-01-02\", \"name\": \"\\u00e9\", \"x\": null}]",
        "{\"name\": \"a\", \"x\": 1}\n{\"name\": \"b\", \"x\": 2e3}\n",
        "a  b\n1  2\n3  4\n5  6\n");
  }

  @ParameterizedTest
  @MethodSource("texts")
  @Timeout(600)
  void text(String text) {
    var random = new SplittableRandom(text.length());
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = text.getBytes(round % 7 == 0 ? StandardCharsets.UTF_16 : UTF_8);
      assertEndsWell(mutate(round % 11 == 0 ? gzip(bytes) : bytes, random), random);
    }
  }

  @Test
  @Timeout(600)
  void workbook() throws IOException {
    var random = new SplittableRandom(1);
    byte[] workbook = BinaryFiles.workbook();
    Map<String, byte[]> parts = BinaryFiles.unzip(file(workbook));
    List<String> names = List.copyOf(parts.keySet());
    for (int round = 0; round < ROUNDS / 2; round++) {
      Map<String, byte[]> changed = new HashMap<>(parts);
      changed.compute(
          names.get(random.nextInt(names.size())), (name, bytes) -> mutate(bytes, random));
      assertEndsWell(round % 4 == 0 ? mutate(workbook, random) : BinaryFiles.zip(changed), random);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "snappy", "zstd"})
  @Timeout(600)
  void parquet(String codec) throws Exception {
    var random = new SplittableRandom(2);
    String query =
        "SELECT DATE '2020-01-01' + i::INT AS day, 'k' || i % 3 AS name, (i / 4)::DECIMAL(9,2) AS x FROM range(40) t(i)";
    byte[] whole = Files.readAllBytes(BinaryFiles.parquet(folder, query, "COMPRESSION " + codec));
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      assertEndsWell(round % 4 == 0 ? mutate(bytes, random) : bytes, random);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "brotli.parquet",
        "periods.parquet",
        "range-index.parquet",
        "struct.parquet",
        "binary.parquet",
        "openpyxl.xlsx",
        "xls"
      })
  @Timeout(600)
  void filesOfOtherWriters(String name) throws IOException {
    var random = new SplittableRandom(3);
    byte[] whole =
        name.equals("xls")
            ? BinaryFiles.xls()
            : Files.readAllBytes(Path.of("src/test/resources/other-writers", name));
    for (int round = 0; round < ROUNDS / 2; round++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      assertEndsWell(round % 4 == 0 ? mutate(bytes, random) : bytes, random);
    }
  }

  private static byte[] mutate(byte[] bytes, SplittableRandom random) {
    var text = new StringBuilder(new String(bytes, ISO_8859_1));
    for (int edits = random.nextInt(1, 6); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + random.nextInt(1, 30));
      switch (random.nextInt(8)) {
        case 0 -> text.setCharAt(at, (char) random.nextInt(256));
        case 1, 2 -> text.delete(at, end);
        case 3 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
        case 4 -> text.setLength(at);
        default -> text.insert(at, SNIPPETS.get(random.nextInt(SNIPPETS.size())));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private void assertEndsWell(byte[] bytes, SplittableRandom random) {
    List<ReadOptions> choices =
        List.of(
            DEFAULT,
            DEFAULT,
            DEFAULT,
            DEFAULT.withUnpivot(true),
            DEFAULT.withHeaderLine(random.nextInt(4)),
            DEFAULT.withGrain(Grain.MONTH).withAgg(Aggregate.COUNT),
            DEFAULT.withKeys("name,date").withValues("x"),
            DEFAULT.withDelimiter("space"));
    try (Table table = reader().read(file(bytes), choices.get(random.nextInt(choices.size())))) {
      Profile profile = table.profile();
      assertThat(profile.toString()).doesNotContain("\0");
      assertThat(UTF_8.newEncoder().canEncode(profile.toString())).isTrue();
      assertThat(names(profile)).doesNotHaveDuplicates();
      for (int i = 0; i < profile.keys().size(); i++) {
        Map<Long, List<Double>> contents = contents(table.keyed().get(i));
        assertThat(contents).hasSize((int) profile.keys().get(i).distinct());
        assertThat(contents.values().stream().flatMap(List::stream))
            .noneMatch(value -> value.isInfinite());
      }
    } catch (TableException refusal) {
      assertThat(refusal.code()).matches("[a-z]+(-[a-z]+)*").isNotEqualTo("malformed-record");
    } catch (RuntimeException e) {
      throw new AssertionError("Failed on " + HexFormat.of().formatHex(bytes), e);
    }
  }
}
