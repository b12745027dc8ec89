package dev.joinscout.table.source;

import dev.joinscout.table.TableException;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** Inflates a Parquet page, never beyond the size that its header states. */
final class ParquetCodecs {
  private static final int FRAME_HEADER = 2 * Integer.BYTES;

  private ParquetCodecs() {}

  static BytesInput inflate(CompressionCodecName codec, byte[] body, int from, int size)
      throws IOException {
    if (size == 0) {
      return BytesInput.empty();
    }
    var packed = new ByteArrayInputStream(body, from, body.length - from);
    return switch (codec) {
      case UNCOMPRESSED -> BytesInput.from(body, from, body.length - from);
      case SNAPPY -> block(new SnappyDecompressor(), body, from, size);
      case ZSTD -> block(new ZstdDecompressor(), body, from, size);
      case LZ4_RAW -> block(new Lz4Decompressor(), body, from, size);
      case LZ4 ->
          isFramed(body, from, size)
              ? frames(body, from, size)
              : block(new Lz4Decompressor(), body, from, size);
      case GZIP -> stream(new GZIPInputStream(packed), size);
      case BROTLI -> stream(new BrotliInputStream(packed), size);
      default ->
          throw TableException.unreadable(
              "unsupported-format",
              "The Parquet file is compressed with "
                  + codec
                  + ". Write it with snappy, zstd or gzip.");
    };
  }

  private static BytesInput stream(InputStream inflating, int size) throws IOException {
    try (inflating) {
      return BytesInput.from(inflating.readNBytes(size));
    }
  }

  private static BytesInput block(Decompressor codec, byte[] body, int from, int size) {
    byte[] inflated = new byte[size];
    return BytesInput.from(
        inflated, 0, codec.decompress(body, from, body.length - from, inflated, 0, size));
  }

  /**
   * Hadoop puts both sizes before each block of LZ4. Early Arrow wrote one bare block under the
   * same name.
   */
  private static boolean isFramed(byte[] body, int from, int size) {
    ByteBuffer frames = ByteBuffer.wrap(body);
    long at = from;
    long inflated = 0;
    while (at + FRAME_HEADER <= body.length) {
      inflated += Integer.toUnsignedLong(frames.getInt((int) at));
      at += FRAME_HEADER + Integer.toUnsignedLong(frames.getInt((int) at + Integer.BYTES));
    }
    return at == body.length && inflated == size;
  }

  private static BytesInput frames(byte[] body, int from, int size) {
    ByteBuffer frames = ByteBuffer.wrap(body);
    byte[] inflated = new byte[size];
    int at = from;
    int filled = 0;
    while (at < body.length) {
      int packed = frames.getInt(at + Integer.BYTES);
      filled +=
          new Lz4Decompressor()
              .decompress(body, at + FRAME_HEADER, packed, inflated, filled, size - filled);
      at += FRAME_HEADER + packed;
    }
    return BytesInput.from(inflated, 0, filled);
  }
}
