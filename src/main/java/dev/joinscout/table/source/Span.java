package dev.joinscout.table.source;

import dev.joinscout.table.Format;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.Warning;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run of whole records of one file, which another machine can read by itself. It carries the
 * encoding that fits the whole file.
 */
public final class Span implements Serializable {
  /** Bytes of delimited text, or row groups of Parquet. */
  final long from;

  final long to;
  final long line;
  private final long lines;
  private final @Nullable Decoding decoding;

  /** An {@link Encoding} that can travel, as a character set cannot. */
  private record Decoding(String charset, int skip, Encoding.Basis basis) implements Serializable {}

  Span(long from, long to, long line, long lines, @Nullable Encoding encoding) {
    this.from = from;
    this.to = to;
    this.line = line;
    this.lines = lines;
    this.decoding =
        encoding == null
            ? null
            : new Decoding(encoding.charset().name(), encoding.skip(), encoding.basis());
  }

  /**
   * Cuts a file into spans of about so many bytes. Text is read through once; gzip, UTF-16 and JSON
   * stay whole. Of Parquet only the footer is read.
   */
  public static List<Span> cut(Input file, long bytes, ReadOptions options, ReadLimits limits)
      throws IOException {
    Source source = Source.of(file, options, limits);
    long size = Math.max(1, bytes);
    if (source instanceof JsonSource json) {
      return List.of(new Span(0, 0, 1, json.rows(), null));
    }
    return source instanceof DelimitedSource text
        ? text.cut(size)
        : ((ParquetSource) source).cut(size);
  }

  /** How many line numbers it takes up. */
  public long lines() {
    return lines;
  }

  /** The file that it was cut from, with only this span's rows. They keep their line numbers. */
  public Source of(Input file, ReadOptions options, ReadLimits limits) throws IOException {
    Source opened = Source.of(file, options, limits);
    Source whole =
        decoding == null
            ? opened
            : ((DelimitedSource) opened)
                .in(
                    new Encoding(
                        Charset.forName(decoding.charset()), decoding.skip(), decoding.basis()));
    return new Source() {
      @Override
      public Format format() {
        return whole.format();
      }

      @Override
      public List<Warning> warnings() {
        return whole.warnings();
      }

      @Override
      public Optional<List<String>> schema() {
        return whole.schema();
      }

      @Override
      public Blocks open() throws IOException {
        return whole instanceof DelimitedSource text
            ? text.open(Span.this)
            : whole instanceof ParquetSource parquet ? parquet.open(Span.this) : whole.open();
      }
    };
  }
}
