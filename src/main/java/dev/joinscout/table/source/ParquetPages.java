package dev.joinscout.table.source;

import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.TableException;
import dev.joinscout.table.cell.Text;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * Feeds Parquet's decoders the pages of one column, one at a time. Parquet's own file reader loads
 * whole row groups, inflates without a bound, and needs Hadoop for its codecs.
 */
final class ParquetPages implements PageReader {
  /**
   * An entry of a dictionary of texts costs an object beside its bytes. Numbers lie in one array.
   */
  private static final int ENTRY_BYTES = 40;

  /** The memory that the open pages of all columns share. */
  static final class Room {
    private long left;

    Room(ReadLimits limits) {
      left = Refusals.residentBytes(limits);
    }

    void take(long bytes) {
      left -= bytes;
      if (left < 0) {
        throw TableException.tooLarge(
            "parquet-too-large",
            "The Parquet file's pages do not fit in memory. Write it with smaller pages or row groups, or fewer columns.");
      }
    }
  }

  private final SeekableByteChannel channel;
  private final ColumnChunkMetaData chunk;
  private final Room room;
  private long position;
  private int held;

  ParquetPages(SeekableByteChannel channel, ColumnChunkMetaData chunk, Room room) {
    this.channel = channel;
    this.chunk = chunk;
    this.room = room;
    this.position = chunk.getStartingPos();
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getValueCount();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    long start = position;
    PageHeader header = RowStream.decoding("Parquet", this::readHeader);
    if (!header.isSetDictionary_page_header()) {
      position = start;
      return null;
    }
    int entries = header.getDictionary_page_header().getNum_values();
    boolean objects = chunk.getPrimitiveType().getPrimitiveTypeName().javaType == Binary.class;
    if (entries < 0 || entries > header.getUncompressed_page_size()) {
      throw new IllegalStateException("A dictionary has more entries than bytes");
    }
    room.take(header.getUncompressed_page_size() + (objects ? (long) entries * ENTRY_BYTES : 0));
    BytesInput bytes =
        RowStream.decoding(
            "Parquet", () -> inflate(readBody(header), 0, header.getUncompressed_page_size()));
    return new DictionaryPage(
        bytes, entries, encoding(header.getDictionary_page_header().getEncoding()));
  }

  @Override
  public DataPage readPage() {
    return RowStream.decoding(
        "Parquet",
        () -> {
          PageHeader header = readHeader();
          room.take((long) header.getUncompressed_page_size() - held);
          held = header.getUncompressed_page_size();
          byte[] body = readBody(header);
          return header.isSetData_page_header_v2()
              ? page(header.getData_page_header_v2(), body)
              : page(header.getData_page_header(), body);
        });
  }

  private DataPage page(DataPageHeader header, byte[] body) throws IOException {
    return new DataPageV1(
        inflate(body, 0, held),
        header.getNum_values(),
        held,
        null,
        levelEncoding(header.getRepetition_level_encoding()),
        levelEncoding(header.getDefinition_level_encoding()),
        encoding(header.getEncoding()));
  }

  /** In the second version of a page, the levels come first and are never compressed. */
  private DataPage page(DataPageHeaderV2 header, byte[] body) throws IOException {
    int repetitions = header.getRepetition_levels_byte_length();
    int levels = repetitions + header.getDefinition_levels_byte_length();
    Objects.checkFromToIndex(repetitions, levels, body.length);
    BytesInput values =
        header.isIs_compressed()
            ? inflate(body, levels, held - levels)
            : BytesInput.from(body, levels, body.length - levels);
    return DataPageV2.uncompressed(
        header.getNum_rows(),
        header.getNum_nulls(),
        header.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        encoding(header.getEncoding()),
        values,
        null);
  }

  /**
   * Levels have only two encodings. Some writers leave the field at its default where there are
   * none.
   */
  private static Encoding levelEncoding(org.apache.parquet.format.Encoding stored) {
    return stored == org.apache.parquet.format.Encoding.BIT_PACKED
        ? encoding(stored)
        : Encoding.RLE;
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }

  private PageHeader readHeader() throws IOException {
    // The stream is left open, since closing it would close the channel.
    var in =
        new BufferedInputStream(Channels.newInputStream(channel.position(position)), 512) {
          long unread() {
            return (long) count - pos;
          }
        };
    PageHeader header = Util.readPageHeader(in);
    position = channel.position() - in.unread();
    if (header.getUncompressed_page_size() < 0) {
      throw new IOException("A page has a negative size");
    }
    return header;
  }

  private byte[] readBody(PageHeader header) throws IOException {
    int size = header.getCompressed_page_size();
    if (size > 2L * header.getUncompressed_page_size() + 1024) {
      throw new IOException("A page is far larger than its content");
    }
    byte[] body = read(channel, position, size);
    position += size;
    if (header.isSetCrc()) {
      var checksum = new CRC32();
      checksum.update(body);
      if ((int) checksum.getValue() != header.getCrc()) {
        throw TableException.unreadable(
            "damaged-file",
            "A page of column "
                + Text.quoted(chunk.getPath().toDotString())
                + " fails its checksum, so the Parquet file is damaged. Download or export it again.");
      }
    }
    return body;
  }

  static byte[] read(SeekableByteChannel channel, long position, int length) throws IOException {
    if (position + length > channel.size()) {
      throw new EOFException();
    }
    return Channels.newInputStream(channel.position(position)).readNBytes(length);
  }

  private BytesInput inflate(byte[] body, int from, int size) throws IOException {
    return ParquetCodecs.inflate(chunk.getCodec(), body, from, size);
  }
}
