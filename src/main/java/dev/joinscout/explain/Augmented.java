package dev.joinscout.explain;

import dev.joinscout.align.Folded;
import dev.joinscout.align.Via;
import dev.joinscout.api.Internal;
import dev.joinscout.api.Stable;
import dev.joinscout.table.QueryRows;
import dev.joinscout.table.Warning;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A user's table with lake columns added on the right. Its rows are read from the file when they
 * are asked for.
 */
@Stable
public final class Augmented {
  private final QueryRows rows;
  private final List<Added> added;
  private final List<ToDoubleFunction<long[]>> lookups;
  private final List<Warning> warnings;

  /**
   * One added column.
   *
   * @param name its name in the table
   * @param exact false if only a sample of it is stored, so that an empty cell may hide a value
   */
  public record Added(
      String name,
      LakeColumn column,
      int lag,
      @Nullable Via via,
      @Nullable Folded folded,
      boolean exact)
      implements Serializable {}

  Augmented(
      QueryRows rows,
      List<Added> added,
      List<ToDoubleFunction<long[]>> lookups,
      List<Warning> warnings) {
    this.rows = rows;
    this.added = added;
    this.lookups = lookups;
    this.warnings = warnings;
  }

  /** The names of the table's own columns, and then of those that are added. */
  public List<String> columns() {
    return Stream.concat(rows.names().stream(), added.stream().map(Added::name)).toList();
  }

  /** The added columns. */
  public List<Added> added() {
    return added;
  }

  /** What the user should know about the joins. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The same table, with further warnings. */
  @Internal
  public Augmented withWarnings(List<Warning> more) {
    return new Augmented(
        rows, added, lookups, Stream.concat(warnings.stream(), more.stream()).toList());
  }

  /**
   * Gives a sink each row in order: its cells as written, and its added values, NaN where there is
   * none.
   */
  public void forEach(BiConsumer<List<String>, double[]> sink) {
    rows.forEach(
        (cells, keys) ->
            sink.accept(
                cells,
                lookups.stream().mapToDouble(lookup -> lookup.applyAsDouble(keys)).toArray()));
  }

  /**
   * Writes the table as CSV. Text that a spreadsheet would take for a formula gets an apostrophe.
   */
  public void writeCsv(Writer out) throws IOException {
    out.write(SafeCsv.line(columns().stream()));
    try {
      forEach(
          (cells, values) -> {
            try {
              out.write(
                  SafeCsv.line(
                      Stream.concat(
                          cells.stream(), Arrays.stream(values).mapToObj(SafeCsv::number))));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.flush();
  }
}
