package dev.joinscout.table.source;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.TableException;
import java.io.StringReader;
import java.util.function.Consumer;

/** Has FastCSV parse a piece of text into one reused row. */
final class RecordParser extends CsvCallbackHandler<Row> {
  private final Row row = new Row();
  private final char delimiter;
  private final long firstLine;
  private final ReadLimits limits;

  RecordParser(char delimiter, long firstLine, boolean asWritten, ReadLimits limits) {
    if (asWritten) {
      row.keepWritten();
    }
    this.delimiter = delimiter;
    this.firstLine = firstLine;
    this.limits = limits;
  }

  void parse(String text, Consumer<Row> sink) {
    CsvReader<Row> records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .commentCharacter(delimiter == '#' ? '\0' : '#')
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(2 * Math.min(Refusals.maxRowBytes(limits), 1 << 29))
            .build(this, new StringReader(text));
    try {
      for (Row parsed : records) {
        if (parsed.length() > 0) {
          sink.accept(parsed);
        }
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof TableException refusal) {
        throw refusal;
      }
      throw TableException.unreadable(
              "malformed-record",
              "Line " + row.line() + " is not a valid record. Check its quotes.")
          .atLine(row.line());
    }
  }

  @Override
  protected void beginRecord(long startingLine) {
    row.clear(firstLine + startingLine - 1);
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    if (length > limits.maxCellBytes()) {
      throw Refusals.cellTooLarge(row.line(), limits.maxCellBytes());
    }
    if (length == 0 && (row.size() == limits.maxColumns() || (delimiter == ' ' && !quoted))) {
      return;
    }
    if (row.size() == limits.maxColumns()) {
      throw Refusals.tooManyColumns(row.line(), limits.maxColumns());
    }
    int end = offset + length;
    // Excel's ="00501" guards leading zeros, and some programs quote with apostrophes.
    if (length > 2
        && buffer[end - 1] == '"'
        && buffer[offset] == '='
        && buffer[offset + 1] == '"') {
      row.add(buffer, offset, end, 2, 1);
    } else if (length > 1 && !quoted && buffer[offset] == '\'' && buffer[end - 1] == '\'') {
      row.add(buffer, offset, end, 1, 1);
    } else {
      row.add(buffer, offset, end);
    }
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    throw new IllegalStateException("Comments are told from data by the layout, not the parser");
  }

  @Override
  protected void setEmpty() {
    row.clear(row.line());
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return row.size();
  }

  @Override
  protected Row buildRecord() {
    return row;
  }
}
