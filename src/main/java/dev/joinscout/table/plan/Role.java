package dev.joinscout.table.plan;

import dev.joinscout.table.cell.Cell;
import dev.joinscout.table.cell.MissingValues;

/** What a column is for. Only measures are values, and neither measures nor counters are keys. */
enum Role {
  NONE,
  /** Dates, months or timestamps. */
  TIME,
  YEAR,
  MONTH_OF_YEAR,
  DAY_OF_MONTH,
  /** Another place in the calendar, such as the hour, the quarter or a decimal year. */
  CALENDAR,
  COUNTER,
  /** Integers that name things. */
  IDENTIFIER,
  /** Texts. */
  LABEL,
  MEASURE;

  /** The role that a column's cells and name show. */
  static Role of(int column, Name name, ColumnType type, ColumnCensus cells) {
    return switch (type.kind()) {
      case EMPTY -> NONE;
      case DATE, MONTH, TIMESTAMP -> TIME;
      case TEXT -> namesMonths(name, cells) ? MONTH_OF_YEAR : LABEL;
      case NUMBER -> ofNumbers(column, name, cells.numbers);
    };
  }

  private static boolean namesMonths(Name name, ColumnCensus cells) {
    var cell = new Cell(MissingValues.STANDARD);
    return (name.isPeriod() || name.isMonth() || name.isAbsent())
        && cells.texts > 0
        && cells.spellings().stream()
            .allMatch(
                example -> cell.read(example.text()) == Cell.Form.TEXT && cell.monthName() > 0);
  }

  private static Role ofNumbers(int column, Name name, NumberCensus numbers) {
    if (!numbers.isWhole()) {
      boolean years = (name.isDate() || name.isYear()) && numbers.isWithin(1000, 2200);
      return years
          ? CALENDAR
          : (name.endsInCode() || name.isOrder()) && numbers.least >= 0 ? IDENTIFIER : MEASURE;
    }
    if (holdsYears(column, name, numbers)) {
      return YEAR;
    }
    if (name.isMonth() && numbers.isWithin(1, 12)) {
      return MONTH_OF_YEAR;
    }
    if (name.isDayOfMonth() && numbers.isWithin(1, 31)) {
      return DAY_OF_MONTH;
    }
    if (isCalendar(name, numbers)) {
      return CALENDAR;
    }
    boolean counts = countsRows(numbers);
    // Row numbers that survived a filter have gaps.
    boolean rowNumbers =
        column == 0
            && name.isCounter()
            && numbers.padded == 0
            && numbers.isWithin(0, 3.0 * (double) numbers.count + 10);
    if (rowNumbers
        || name.isOrder()
        || (name.isRecord() && isRun(numbers))
        || (counts && (name.isCounter() || name.isBareId()))) {
      return COUNTER;
    }
    if (name.isIdentifier()
        || (numbers.padded > 0 && numbers.least >= 0 && 100 * numbers.padded >= numbers.count)
        || (name.isBareEntity() && numbers.least >= 0)) {
      return IDENTIFIER;
    }
    return column == 0 && counts ? COUNTER : MEASURE;
  }

  /** A plain name is believed. A longer one must be borne out by the numbers. */
  private static boolean isCalendar(Name name, NumberCensus numbers) {
    return (name.isCalendar() && numbers.isWithin(0, 366))
        || (name.isHour() && fillsDay(numbers))
        || (name.mentionsWeek()
            && numbers.isWithin(0, 53)
            && numbers.least <= 1
            && numbers.greatest >= 52)
        || (name.isCodedPeriod() && numbers.isWithin(0, 4));
  }

  private static boolean holdsYears(int column, Name name, NumberCensus numbers) {
    double count = (double) numbers.count;
    if (name.isYear()) {
      return numbers.greatest > 1000 && numbers.greatest <= 2500;
    }
    if (name.isTime()) {
      return numbers.greatest <= 2200 && numbers.sum > 1700 * count;
    }
    return (column == 0 || name.isOrder())
        && !name.isIdentifier()
        && numbers.isWithin(1750, 2100)
        && numbers.greatest - numbers.least <= 10 * count;
  }

  private static boolean fillsDay(NumberCensus numbers) {
    return numbers.isWithin(0, 24)
        && numbers.greatest - numbers.least == 23
        && Math.abs(numbers.sum / (double) numbers.count - 12) < 2;
  }

  private static boolean countsRows(NumberCensus numbers) {
    return (numbers.least == 0 || numbers.least == 1) && isRun(numbers);
  }

  /** Whether the numbers are consecutive, once each, as far as their ends and sum can tell. */
  private static boolean isRun(NumberCensus numbers) {
    double n = (double) numbers.count;
    double expected = n * (numbers.least + numbers.greatest) / 2;
    return n >= 3
        && numbers.greatest - numbers.least + 1 == n
        && Math.abs(numbers.sum - expected) <= 1e-9 * expected;
  }
}
