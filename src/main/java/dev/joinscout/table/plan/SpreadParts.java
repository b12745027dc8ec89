package dev.joinscout.table.plan;

import dev.joinscout.table.cell.Cell;
import dev.joinscout.table.cell.MissingValues;
import dev.joinscout.table.plan.KeyPart.Spread;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds among some columns those that spell one date or code between them, so that it hashes as it
 * would in one column. Detected and named keys go by the same rules.
 */
record SpreadParts(List<Column> columns) {

  /** A day, a month or a quarter that has its year in a column of its own. */
  Optional<KeyPart> period() {
    Optional<Column> year = withRole(Role.YEAR);
    Optional<Column> month = withRole(Role.MONTH_OF_YEAR);
    Optional<Column> quarter = first(SpreadParts::holdsQuarters);
    return part(Spread.YEAR_MONTH_DAY, Kind.DATE, List.of(year, month, withRole(Role.DAY_OF_MONTH)))
        .or(() -> part(Spread.YEAR_DAY, Kind.DATE, List.of(year, calendar(Name::isDayOfYear))))
        .or(() -> part(Spread.YEAR_MONTH, Kind.MONTH, List.of(year, month)))
        .or(() -> part(Spread.YEAR_QUARTER, Kind.TEXT, List.of(year, quarter)));
  }

  /** A day as a timestamp, if a column holds its time, or its hour. */
  Optional<KeyPart> timed(KeyPart day) {
    if (day.kind() != Kind.DATE) {
      return Optional.empty();
    }
    Optional<Column> hour = calendar(Name::isHour);
    Optional<Column> minute = calendar(Name::isMinute).filter(unused -> hour.isPresent());
    List<Column> time =
        first(SpreadParts::holdsClock)
            .map(List::of)
            .orElseGet(() -> Stream.concat(hour.stream(), minute.stream()).toList());
    return time.isEmpty() ? Optional.empty() : Optional.of(day.at(time));
  }

  /** The FIPS code of a county or a tract in the United States, from the codes within it. */
  Optional<KeyPart> place() {
    Optional<Column> state = code(Name::isState, 78);
    Optional<Column> county = code(Name::isCounty, 999);
    return part(Spread.PLACE, Kind.NUMBER, List.of(state, county, code(Name::isTract, 999_999)))
        .or(() -> part(Spread.PLACE, Kind.NUMBER, List.of(state, county)));
  }

  /** Whether a column holds times of day, such as {@code 14:30}. */
  static boolean holdsClock(Column column) {
    return column.type().kind() == Kind.TEXT
        && spells(column, cell -> cell.timeOfDay() != Cell.NO_TIME);
  }

  private static boolean holdsQuarters(Column column) {
    return column.type().kind() == Kind.TEXT
        ? spells(column, cell -> cell.quarterName() > 0)
        : column.role() == Role.CALENDAR
            && column.meaning().isQuarter()
            && column.cells().numbers.isWithin(1, 4);
  }

  private static boolean spells(Column column, Predicate<Cell> test) {
    var cell = new Cell(MissingValues.STANDARD);
    cell.read(column.cells().firstText().text());
    return test.test(cell);
  }

  private static Optional<KeyPart> part(Spread spread, Kind kind, List<Optional<Column>> wanted) {
    List<Column> found = wanted.stream().flatMap(Optional::stream).toList();
    return Optional.of(KeyPart.of(spread, kind, found))
        .filter(all -> found.size() == wanted.size());
  }

  private Optional<Column> withRole(Role role) {
    return first(column -> column.role() == role);
  }

  private Optional<Column> calendar(Predicate<Name> named) {
    return first(column -> column.role() == Role.CALENDAR && named.test(column.meaning()));
  }

  private Optional<Column> code(Predicate<Name> named, int greatest) {
    return first(
        column ->
            column.role() == Role.IDENTIFIER
                && named.test(column.meaning())
                && column.cells().numbers.isWithin(0, greatest));
  }

  private Optional<Column> first(Predicate<Column> test) {
    return columns.stream().filter(test).findFirst();
  }
}
