package dev.joinscout.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.airlift.compress.lz4.Lz4Compressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet as other programs write it. {@code tools/other-writers} makes the files. */
class ParquetWritersTest extends TableFixture {
  private static final Path KEPT = Path.of("src/test/resources/other-writers");

  private Profile kept(String name) {
    return reader().profile(KEPT.resolve(name + ".parquet"), DEFAULT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"brotli", "checksum", "polars", "struct", "unnamed-index"})
  void sixDaysAreSixDays(String name) {
    assertThat(contents(reader(), KEPT.resolve(name + ".parquet"), DEFAULT))
        .isEqualTo(
            contents(
                reader(),
                file(lines("day,x", 6, i -> "2020-01-0" + (i + 1) + "," + (i + 0.5))),
                DEFAULT));
  }

  @Test
  void periodsOfEveryFrequencyAreTheTimesThatPandasMeans() {
    assertThat(kept("periods").preview().get(1))
        .containsExactly(
            "2021",
            "2020Q3",
            "2020Q3",
            "2020-06",
            "2020-05-10",
            "2020-05-13",
            "2020-05-04",
            "2020-05-02",
            "2020-05-01T01:00:00Z",
            "2020-05-01T00:01:00Z");
  }

  @Test
  void anIndexThatIsOnlyInTheMetadataIsAColumn() {
    assertThat(values(KEPT.resolve("range-index.parquet"), DEFAULT))
        .hasSize(6)
        .containsEntry(Keys.of("1985"), 1.5);
  }

  @Test
  void binaryIdsStayDistinctAndShapesAreLeftOut() {
    Profile profile = kept("binary");

    assertThat(names(profile)).containsExactly("id", "x");
    assertThat(profile.keys().get(0).distinct()).isEqualTo(6);
    assertThat(message(profile, "nested-columns")).contains("geometry");
  }

  @Test
  void aFlippedBitFailsItsChecksum() throws IOException {
    byte[] bytes = Files.readAllBytes(KEPT.resolve("checksum.parquet"));
    String twoAndAHalf =
        new String(
            ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(2.5).array(),
            ISO_8859_1);
    bytes[new String(bytes, ISO_8859_1).indexOf(twoAndAHalf) + 5] ^= 1;

    assertThat(refusal(reader(), file(bytes), DEFAULT))
        .hasMessageContaining("checksum")
        .hasMessageContaining("\"x\"");
  }

  @Test
  void aFileOfListsAloneIsRefusedForThat() throws Exception {
    TableException refusal =
        refusal(
            reader(),
            BinaryFiles.parquet(folder, "SELECT [1, 2] AS a", "COMPRESSION snappy"),
            DEFAULT);

    assertThat(refusal.code()).isEqualTo("unsupported-format");
    assertThat(refusal).hasMessageContaining("only lists");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void oldLz4IsReadWithOrWithoutHadoopsFramesAndSoAreLevelsThatClaimToBePlain(boolean framed)
      throws IOException {
    byte[] values =
        ByteBuffer.allocate(12)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(7)
            .putInt(80)
            .putInt(900)
            .array();
    byte[] packed = new byte[64];
    int length = new Lz4Compressor().compress(values, 0, values.length, packed, 8, 56);
    ByteBuffer.wrap(packed).putInt(values.length).putInt(length);
    byte[] body = Arrays.copyOfRange(packed, framed ? 0 : 8, 8 + length);

    var out = new ByteArrayOutputStream();
    out.write("PAR1".getBytes(UTF_8));
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, values.length, body.length)
            .setData_page_header(
                new DataPageHeader(3, Encoding.PLAIN, Encoding.RLE, Encoding.PLAIN)),
        out);
    out.write(body);
    int footer = out.size();
    var chunk =
        new ColumnChunk(4)
            .setMeta_data(
                new ColumnMetaData(
                    Type.INT32,
                    List.of(Encoding.PLAIN),
                    List.of("id"),
                    CompressionCodec.LZ4,
                    3,
                    footer,
                    footer - 4,
                    4));
    List<SchemaElement> schema =
        List.of(
            new SchemaElement("table").setNum_children(1),
            new SchemaElement("id")
                .setType(Type.INT32)
                .setRepetition_type(FieldRepetitionType.REQUIRED));
    Util.writeFileMetaData(
        new FileMetaData(1, schema, 3, List.of(new RowGroup(List.of(chunk), footer, 3))), out);
    out.write(
        ByteBuffer.allocate(8)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(out.size() - footer)
            .put("PAR1".getBytes(UTF_8))
            .array());

    assertThat(reader().profile(file(out.toByteArray()), DEFAULT).preview())
        .containsExactly(List.of("7"), List.of("80"), List.of("900"));
  }
}
