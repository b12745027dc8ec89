package dev.joinscout.table.plan;

import dev.joinscout.table.Aggregate;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.TableException;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.Text;
import dev.joinscout.table.layout.ColumnNames;
import dev.joinscout.table.layout.Layout;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses a table's value columns: those that the user names, or else its measurements. */
final class ValueColumns {
  private final ReadOptions options;
  private final Layout layout;
  private final Columns described;
  private final List<Column> columns;
  private final List<Integer> named;
  private final List<Integer> given;

  /** For each named column of two words that may be a value, those words. */
  private final Map<Integer, TwoWords> words = new LinkedHashMap<>();

  ValueColumns(Layout layout, Columns described, ReadOptions options, Wanted wanted) {
    this.options = options;
    this.layout = layout;
    this.described = described;
    columns = described.all();
    named = ColumnNames.require(layout.names(), options.values());
    given =
        ColumnNames.require(layout.names(), Objects.requireNonNullElse(wanted.given(), List.of()));
    if (wanted.takesWords() && options.agg() != Aggregate.COUNT) {
      asked().forEach(c -> TwoWords.of(columns.get(c)).ifPresent(two -> words.put(c, two)));
    }
  }

  private Stream<Integer> asked() {
    return Stream.concat(named.stream(), given.stream());
  }

  /** The columns as key detection should see them: a value has no role in a key. */
  List<Column> leftForKeys() {
    return columns.stream().map(this::unlessValue).toList();
  }

  private Column unlessValue(Column column) {
    int index = column.index();
    return named.contains(index) || given.contains(index) || described.isUnpivoted(index)
        ? new Column(
            index, column.name(), column.meaning(), column.type(), Role.NONE, column.cells())
        : column;
  }

  /** The values of a table whose keys take some columns. */
  List<Integer> beside(Set<Integer> inKeys) {
    if (!named.isEmpty()) {
      return named;
    }
    if (layout.shape().unpivots() && columns.get(columns.size() - 1).role() == Role.MEASURE) {
      return List.of(columns.size() - 1);
    }
    List<Integer> measures = outside(inKeys, column -> column.role() == Role.MEASURE);
    if (measures.isEmpty()) {
      // With nothing else to measure, 1, 2, 3 under an ordinary name is a value.
      measures =
          outside(
              inKeys,
              column ->
                  column.role() == Role.COUNTER
                      && !column.meaning().isCounter()
                      && !column.meaning().isBareId());
    }
    return measures.isEmpty() && options.agg() == Aggregate.COUNT
        ? List.of(Plan.ROW_COUNT)
        : measures;
  }

  private List<Integer> outside(Set<Integer> inKeys, Predicate<Column> wanted) {
    return columns.stream()
        .filter(wanted)
        .map(Column::index)
        .filter(c -> !inKeys.contains(c))
        .toList();
  }

  /**
   * A query has the same columns under each of its keys: its value, and then those that are given.
   */
  List<Integer> ofQuery(Set<Integer> inKeys) {
    List<Integer> value =
        beside(inKeys).stream()
            .filter(column -> named.contains(column) || !given.contains(column))
            .limit(1)
            .toList();
    if (value.stream().anyMatch(given::contains)) {
      throw TableException.badRequest(
          "invalid-parameter",
          Text.listed(options.values()) + " is the column to explain, so it cannot be given too.");
    }
    return value.isEmpty() ? value : Stream.concat(value.stream(), given.stream()).toList();
  }

  /** For each column of two words, the fingerprint of the word that counts as 1. */
  Map<Integer, Long> ones() {
    Map<Integer, Long> ones = new HashMap<>();
    words.forEach((c, two) -> ones.put(c, columns.get(c).cells().fingerprint(two.one())));
    return ones;
  }

  /** Says which word counts as 1. */
  Stream<Warning> warnings() {
    return words.values().stream().map(TwoWords::warning);
  }

  /** Refuses a named column that holds no numbers. */
  void verify() {
    asked().filter(c -> !words.containsKey(c)).map(columns::get).forEach(this::requireNumbers);
  }

  private void requireNumbers(Column column) {
    ColumnCensus cells = column.cells();
    long numbers = cells.numbers.readable();
    boolean fewWords = cells.spellings().size() < ColumnCensus.SPELLINGS && cells.dates.count == 0;
    if (options.agg() == Aggregate.COUNT
        || (numbers > 0 && (2 * numbers >= cells.present() || fewWords))) {
      return;
    }
    List<String> numeric =
        columns.stream()
            .filter(other -> other.type().kind() == Kind.NUMBER)
            .map(Column::name)
            .toList();
    Example example =
        cells.firstText().orEarlier(cells.dates.first).orEarlier(cells.numbers.firstWithUnit);
    String holds = cells.present() == 0 ? " is empty. " : " is not numeric (" + example + "). ";
    String remedy =
        numeric.isEmpty()
            ? "The table has no numeric column: leave out value, or send agg=count."
            : "Send one of " + Text.listed(numeric) + " as value.";
    var refusal =
        TableException.unreadable(
                "value-not-numeric", "Column " + Text.quoted(column.name()) + holds + remedy)
            .inColumn(column.name());
    throw cells.present() == 0 ? refusal : refusal.atLine(example.line());
  }
}
