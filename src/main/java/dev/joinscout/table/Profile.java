package dev.joinscout.table;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.joinscout.api.Stable;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read.
 *
 * @param rows the data rows, without headers, notes and blank rows
 * @param keys the keys, best first
 * @param preview the first rows' cells, trimmed and clipped
 * @param choices null unless the table is long
 */
public record Profile(
    long rows,
    Format format,
    List<ColumnProfile> columns,
    List<KeyProfile> keys,
    List<Warning> warnings,
    List<List<String>> preview,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Choice> choices)
    implements Serializable {

  /**
   * A column that tells a long table's indicators apart, with the values that {@code where} can
   * choose.
   */
  @Stable
  public record Choice(String column, List<String> values) implements Serializable {}

  /** The profile of a table that is not long. */
  public Profile(
      long rows,
      Format format,
      List<ColumnProfile> columns,
      List<KeyProfile> keys,
      List<Warning> warnings,
      List<List<String>> preview) {
    this(rows, format, columns, keys, warnings, preview, null);
  }

  /** Copies the lists. */
  public Profile {
    columns = List.copyOf(columns);
    keys = List.copyOf(keys);
    warnings = List.copyOf(warnings);
    preview = preview.stream().map(List::copyOf).toList();
  }
}
