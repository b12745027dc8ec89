package dev.joinscout.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest extends TableFixture {
  private static final String TWIN =
      "day,place.name,x,late\n2020-01-01,Zürich,1.234,\n2020-01-02,Bern,,7\n";
  private static final String FIRST =
      "{\"day\": \"2020-01-01\", \"place\": {\"name\": \"Z\\u00fcrich\"}, \"x\": 1.234, \"tags\": [1]}";
  private static final String SECOND =
      "{\"late\": 7, \"x\": NaN, \"day\": \"2020-01-02\", \"place\": {\"name\": \"Bern\"}}";

  @Test
  void linesAndArraysReadAsTheirCsvTwin() {
    for (String json :
        List.of(FIRST + "\n" + SECOND + "\n", "\uFEFF [\n" + FIRST + ",\n" + SECOND + "]")) {
      for (byte[] bytes :
          List.of(
              json.getBytes(UTF_8),
              gzip(json.getBytes(UTF_8)),
              json.getBytes(StandardCharsets.UTF_16LE))) {
        assertThat(contents(reader(), file(bytes), DEFAULT))
            .isEqualTo(contents(reader(), file(TWIN), DEFAULT));
      }
      assertThat(message(profile(json), "nested-columns")).contains("tags");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{\"data\": [{\"a\": 1}], \"n\": 1}", "[[1, 2], [3, 4]]", "[]", "[{\"a\": 1}, 2]"})
  void otherJsonIsRefusedAsNoTable(String json) {
    assertThat(refusal(json, DEFAULT)).hasMessageContaining("JSON, but not a table");
  }

  @Test
  void jsonAndXlsKeepTheLimits() throws IOException {
    Path json = file(gzip((FIRST + "\n" + SECOND + "\n").repeat(50).getBytes(UTF_8)));
    for (Path file : List.of(json, file(BinaryFiles.xls()))) {
      assertThat(refusal(within(1000, 100, 100), file, DEFAULT).code()).isEqualTo("file-too-large");
      assertThat(refusal(within(1 << 20, 2, 100), file, DEFAULT).code())
          .isEqualTo("too-many-columns");
      assertThat(refusal(within(1 << 20, 100, 6), file, DEFAULT).code())
          .isEqualTo("cell-too-large");
    }
  }

  private TableReader within(long bytes, int columns, int cell) {
    return new TableReader(
        new ReadLimits(bytes, columns, cell, 64 << 20, folder.resolve("spill"), 1));
  }

  @Test
  void aBrokenLineIsNamed() {
    assertThat(refusal(FIRST + "\n" + SECOND + "\n{\"x\": }\n", DEFAULT).line()).isEqualTo(3);
  }
}
