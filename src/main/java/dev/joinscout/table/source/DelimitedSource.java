package dev.joinscout.table.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.joinscout.table.Format;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** CSV and its relatives, plain or gzip. */
public final class DelimitedSource implements Source {
  /** Small enough for a core's cache, and for the collector to treat as an ordinary object. */
  private static final int PIECE_BYTES = 1 << 17;

  private final Content content;
  private final Encoding encoding;
  private final char delimiter;
  private final ReadLimits limits;

  private DelimitedSource(Content content, Encoding encoding, char delimiter, ReadLimits limits) {
    this.content = content;
    this.encoding = encoding;
    this.delimiter = delimiter;
    this.limits = limits;
  }

  static DelimitedSource of(Content content, ReadOptions options, ReadLimits limits) {
    byte[] bytes = content.head();
    Encoding encoding = Encoding.of(bytes, options.encoding());
    String head =
        new String(bytes, encoding.skip(), bytes.length - encoding.skip(), encoding.charset());
    FileSignature.requireTabular(head);
    String named = options.delimiter();
    return new DelimitedSource(
        content,
        encoding,
        named == null ? Delimiters.detect(head, content.isWhole()) : named.charAt(0),
        limits);
  }

  /** The same file in the encoding that fits all of it, after a {@link WrongEncodingException}. */
  public DelimitedSource recoded() throws IOException {
    return new DelimitedSource(content, encoding.guess(content), delimiter, limits);
  }

  @Override
  public Format format() {
    return new Format(
        "csv",
        encoding.charset().name(),
        String.valueOf(delimiter),
        0,
        content.gzip() ? "gzip" : null,
        null);
  }

  @Override
  public List<Warning> warnings() {
    return encoding.warnings();
  }

  @Override
  public Blocks open() throws IOException {
    return blocks(cutter(PIECE_BYTES));
  }

  DelimitedSource in(Encoding settled) {
    return new DelimitedSource(content, settled, delimiter, limits);
  }

  Blocks open(Span span) throws IOException {
    return isSeekable()
        ? blocks(
            new RecordCutter(
                content.open(span.from, span.to), delimiter, PIECE_BYTES, span.line, limits))
        : open();
  }

  /** Only a reading from the start can tell a line break from one inside quotes. */
  List<Span> cut(long bytes) throws IOException {
    List<Span> spans = new ArrayList<>();
    long from = encoding.skip();
    long to = from;
    long line = 1;
    try (RecordCutter cutter = cutter((int) Math.min(PIECE_BYTES, Math.max(256, bytes / 16)))) {
      for (var piece = cutter.next(); piece != null; piece = cutter.next()) {
        if (isSeekable() && to / bytes > spans.size()) {
          spans.add(new Span(from, to, line, piece.line() - line, encoding));
          from = to;
          line = piece.line();
        }
        decode(piece);
        to += piece.length();
      }
      spans.add(new Span(from, to, line, cutter.line() + 1 - line, encoding));
      return spans;
    } catch (WrongEncodingException e) {
      return recoded().cut(bytes);
    }
  }

  private boolean isSeekable() {
    return !content.gzip() && encoding.extendsAscii();
  }

  private RecordCutter cutter(int pieceBytes) throws IOException {
    InputStream in = content.open();
    in.skipNBytes(encoding.skip());
    int bytes = content.isWhole() ? content.head().length + 1 : pieceBytes;
    return new RecordCutter(encoding.extendsAscii() ? in : asUtf8(in), delimiter, bytes, 1, limits);
  }

  private String decode(RecordCutter.Piece piece) {
    Encoding cut =
        encoding.extendsAscii() ? encoding : new Encoding(UTF_8, 0, Encoding.Basis.GUESSED);
    return cut.decode(piece.bytes(), piece.length(), piece.line());
  }

  private Blocks blocks(RecordCutter cutter) {
    return new Blocks() {
      private boolean asWritten;

      @Override
      public Blocks asWritten() {
        asWritten = true;
        return this;
      }

      @Override
      public @Nullable Block next() throws IOException {
        RecordCutter.Piece piece = cutter.next();
        if (piece == null) {
          return null;
        }
        return sink ->
            new RecordParser(delimiter, piece.line(), asWritten, limits).parse(decode(piece), sink);
      }

      @Override
      public void close() throws IOException {
        cutter.close();
      }
    };
  }

  private InputStream asUtf8(InputStream in) throws IOException {
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(in, encoding.charset()))
        .setCharset(UTF_8)
        .get();
  }
}
