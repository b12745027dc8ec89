package dev.joinscout.table.layout;

import dev.joinscout.api.Internal;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.MissingValues;
import dev.joinscout.table.source.Row;
import dev.joinscout.table.source.Source;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where a table stands in a file.
 *
 * @param headerLine the line that names the columns; 0 if none does
 * @param firstLine no data comes before this line
 * @param lastLine no data comes after this line
 * @param header the header's cells as written, by which a repeat of it is known
 * @param width the cells of a row that belong to the table
 * @param landmarks what tells data from notes
 * @param shape how a row of the file becomes rows of the table
 * @param selection which of those rows are read
 * @param descriptions by column's name, from the rows of units or labels beside the header
 */
public record Layout(
    int headerLine,
    long firstLine,
    long lastLine,
    List<String> header,
    int width,
    Landmarks landmarks,
    Reshape shape,
    List<Warning> warnings,
    Selection selection,
    Map<String, String> descriptions)
    implements Serializable {

  /** A layout of all the table's rows. */
  public Layout(
      int headerLine,
      long firstLine,
      long lastLine,
      List<String> header,
      int width,
      Landmarks landmarks,
      Reshape shape,
      List<Warning> warnings) {
    this(
        headerLine,
        firstLine,
        lastLine,
        header,
        width,
        landmarks,
        shape,
        warnings,
        Selection.ALL,
        Map.of());
  }

  /**
   * What the first rows showed about data rows.
   *
   * @param witness a column that holds a number or a date in most rows; -1 if there is none
   * @param firstIsTyped whether the first column holds numbers or dates
   * @param keepsTotals whether "Total" is an ordinary entry of the first column
   * @param hasNotes whether notes can stand among the rows, as they cannot under a schema
   */
  public record Landmarks(int witness, boolean firstIsTyped, boolean keepsTotals, boolean hasNotes)
      implements Serializable {
    /** For files that programs write, in which every row below the header is data. */
    public static final Landmarks ALL_DATA = new Landmarks(-1, false, true, false);
  }

  /** Finds the layout of a source from its first rows. */
  public static Layout of(Source source, List<Row> head, ReadOptions options) {
    Optional<List<String>> schema = source.schema();
    if (schema.isPresent()) {
      List<String> names = schema.get();
      return new Layout(
          0,
          1,
          Long.MAX_VALUE,
          List.of(),
          names.size(),
          Landmarks.ALL_DATA,
          Reshape.of(names, options.unpivot()),
          List.of());
    }
    Stack.Table table =
        new Stack(head, new MissingValues(options.missing())).pick(options.headerLine() != null);
    return new HeaderFinder(table, options).layout();
  }

  /** The names of the table's columns. */
  public List<String> names() {
    return shape.names();
  }

  /** The same layout for a table in which "Total" turned out to be an entry like any other. */
  public Layout keepingTotals() {
    var keeping =
        new Landmarks(landmarks.witness(), landmarks.firstIsTyped(), true, landmarks.hasNotes());
    return new Layout(
        headerLine,
        firstLine,
        lastLine,
        header,
        width,
        keeping,
        shape,
        warnings,
        selection,
        descriptions);
  }

  /** The same layout, of the rows that meet some conditions. */
  @Internal
  public Layout where(List<String> conditions) {
    return new Layout(
        headerLine,
        firstLine,
        lastLine,
        header,
        width,
        landmarks,
        shape,
        warnings,
        Selection.of(conditions, names()),
        descriptions);
  }
}
