package dev.joinscout.table.plan;

import dev.joinscout.table.Grain;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One part of a key: a column, or one date or code that is spread over several.
 *
 * @param kind what the part holds as written
 * @param clock how many of the last columns add the time of day to the date in the others
 */
public record KeyPart(List<Integer> columns, Kind kind, Spread spread, int clock)
    implements Serializable {

  /** What the columns are, in their order. */
  public enum Spread {
    ONE_COLUMN,
    YEAR_MONTH,
    YEAR_MONTH_DAY,
    YEAR_DAY,
    YEAR_QUARTER,
    /** The FIPS codes of a state, a county and perhaps a tract. */
    PLACE,
    /** A latitude and a longitude, which stand for their county's FIPS code. */
    POINT_IN_COUNTY,
    /** A latitude and a longitude, which stand for their country's ISO 3 code. */
    POINT_IN_COUNTRY;

    boolean isPoint() {
      return this == POINT_IN_COUNTY || this == POINT_IN_COUNTRY;
    }
  }

  static KeyPart of(Column column) {
    return of(Spread.ONE_COLUMN, column.type().kind(), List.of(column));
  }

  static KeyPart of(Spread spread, Kind kind, List<Column> columns) {
    return new KeyPart(columns.stream().map(Column::index).toList(), kind, spread, 0);
  }

  /** This day at the time in one column, or in those of the hour and the minute. */
  KeyPart at(List<Column> time) {
    List<Integer> all = Stream.concat(columns.stream(), time.stream().map(Column::index)).toList();
    return new KeyPart(all, Kind.TIMESTAMP, spread, time.size());
  }

  /** This part without the columns that add a time of day. */
  KeyPart withoutClock() {
    return clock == 0
        ? this
        : new KeyPart(
            List.copyOf(columns.subList(0, columns.size() - clock)), Kind.DATE, spread, 0);
  }

  /** What the part holds once it is rolled up. */
  Kind kindAt(@Nullable Grain grain) {
    if (grain == null || !kind.isTime()) {
      return kind;
    }
    return switch (grain) {
      case DAY -> kind == Kind.MONTH ? Kind.MONTH : Kind.DATE;
      case WEEK -> kind == Kind.MONTH ? Kind.MONTH : Kind.TEXT;
      case MONTH -> Kind.MONTH;
      case QUARTER -> Kind.TEXT;
      case YEAR -> Kind.NUMBER;
    };
  }
}
