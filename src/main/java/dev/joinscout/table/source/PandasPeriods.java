package dev.joinscout.table.source;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells pandas' periods, which are stored as a count from 1970 in some frequency. */
final class PandasPeriods {
  private static final Pattern TYPE = Pattern.compile("period\\[\\d*([A-Za-z]+)(?:-([A-Z]{3}))?]");
  private static final String MONTHS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
  private static final String DAYS = "SUNMONTUEWEDTHUFRISAT";
  private static final YearMonth FIRST_MONTH = YearMonth.of(1970, 1);

  private PandasPeriods() {}

  /** How to spell a column of a type such as {@code period[Q-DEC]}, if it is one of periods. */
  static Optional<LongFunction<String>> spelling(String type) {
    Matcher parts = TYPE.matcher(type);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String anchor = Objects.requireNonNullElse(parts.group(2), "");
    return Optional.ofNullable(
        switch (parts.group(1)) {
          case "A", "Y", "YE" -> count -> Long.toString(1970 + count);
          case "Q", "QE" ->
              count -> quarter(count, anchor.isEmpty() ? 12 : MONTHS.indexOf(anchor) / 3 + 1);
          case "M", "ME" -> count -> FIRST_MONTH.plusMonths(count).toString();
          // A week is dated by its last day. Week 1 of those that end on Sunday ends on 4 January.
          case "W" ->
              count -> LocalDate.ofEpochDay(7 * count - 4 + DAYS.indexOf(anchor) / 3).toString();
          // The count starts on a Thursday, three working days into its week.
          case "B" ->
              count ->
                  LocalDate.ofEpochDay(
                          Math.floorDiv(count + 3, 5) * 7 + Math.floorMod(count + 3, 5) - 3)
                      .toString();
          case "D" -> count -> LocalDate.ofEpochDay(count).toString();
          case "h", "H" -> every(ChronoUnit.HOURS);
          case "min", "T" -> every(ChronoUnit.MINUTES);
          case "s", "S" -> every(ChronoUnit.SECONDS);
          case "ms", "L" -> every(ChronoUnit.MILLIS);
          case "us", "U" -> every(ChronoUnit.MICROS);
          case "ns", "N" -> every(ChronoUnit.NANOS);
          default -> null;
        });
  }

  private static LongFunction<String> every(ChronoUnit unit) {
    return count -> Instant.EPOCH.plus(count, unit).toString();
  }

  /**
   * A fiscal year's quarter is spelled as the calendar's, or by its middle month if it is none of
   * those.
   */
  private static String quarter(long count, int lastMonthOfYear) {
    YearMonth last = FIRST_MONTH.plusMonths(3 * count + 2 + lastMonthOfYear - 12);
    return last.getMonthValue() % 3 == 0
        ? last.getYear() + "Q" + last.getMonthValue() / 3
        : last.minusMonths(1).toString();
  }
}
