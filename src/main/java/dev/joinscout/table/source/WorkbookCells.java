package dev.joinscout.table.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.jspecify.annotations.Nullable;

/**
 * Spells a workbook's numbers as text. A date is stored as a number that only its format betrays.
 */
final class WorkbookCells {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|general");
  private static final long MILLIS_A_DAY = 86_400_000;
  private static final int LAST_SERIAL = 2_958_465;

  /** What a spreadsheet keeps of a number that is typed in. */
  private static final MathContext TYPED = new MathContext(15);

  /** What a cell's format shows its number as. */
  enum Shown {
    NUMBER,
    MONTH,
    DATE,
    TIME
  }

  private final boolean from1904;

  WorkbookCells(boolean from1904) {
    this.from1904 = from1904;
  }

  String number(String stored, Shown shown) {
    if (shown == Shown.NUMBER) {
      return asTyped(stored);
    }
    double serial = Double.parseDouble(stored);
    if (!(serial >= 0 && serial <= LAST_SERIAL)) {
      return asTyped(stored);
    }
    LocalDateTime time =
        epoch(serial).atStartOfDay().plus(Math.round(serial * MILLIS_A_DAY), ChronoUnit.MILLIS);
    return shown == Shown.TIME && serial < 1 ? time.toLocalTime().toString() : spelled(time, shown);
  }

  /** A strict workbook may write a date, a time or both as ISO 8601 does. */
  static String isoDate(String stored, Shown shown) {
    boolean local =
        stored.length() >= 10
            && stored.charAt(4) == '-'
            && stored.chars().skip(10).noneMatch(c -> c == '+' || c == '-');
    if (!local) {
      return stored;
    }
    LocalDateTime time =
        LocalDateTime.parse(stored.length() == 10 ? stored + "T00:00" : stored.replace("Z", ""));
    return shown == Shown.TIME && time.getYear() < 1901
        ? time.toLocalTime().toString()
        : spelled(time, shown);
  }

  private static String spelled(LocalDateTime time, Shown shown) {
    if (!time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return time.toString();
    }
    return shown == Shown.MONTH && time.getDayOfMonth() == 1
        ? YearMonth.from(time).toString()
        : time.toLocalDate().toString();
  }

  /**
   * Excel stores 1.1 as 1.1000000000000001, the same double in 17 digits. Long integers stay whole.
   */
  private static String asTyped(String stored) {
    if (stored.length() <= TYPED.getPrecision() && stored.indexOf('E') < 0) {
      return stored.endsWith(".0") ? stored.substring(0, stored.length() - 2) : stored;
    }
    if (stored.indexOf('.') < 0) {
      return stored;
    }
    var exact = new BigDecimal(stored);
    BigDecimal typed = exact.round(TYPED).stripTrailingZeros();
    BigDecimal chosen = typed.doubleValue() == exact.doubleValue() ? typed : exact;
    boolean plain =
        chosen.scale() < 0 && chosen.precision() - chosen.scale() <= TYPED.getPrecision();
    return plain ? chosen.toPlainString() : chosen.toString();
  }

  /** The 1900 system counts a 29 February 1900 that never was. */
  private LocalDate epoch(double serial) {
    return from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
  }

  /** What a format shows, by its number and, if the file defines it, its code. */
  static Shown shown(int id, @Nullable String defined) {
    boolean builtInDate =
        (id >= 14 && id <= 16) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    String format = defined == null ? BuiltinFormats.getBuiltinFormat(id) : defined;
    if (builtInDate || format == null || format.startsWith("reserved")) {
      return builtInDate ? Shown.DATE : Shown.NUMBER;
    }
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("d") || codes.contains("y")) {
      return codes.contains("m") && !codes.contains("d") ? Shown.MONTH : Shown.DATE;
    }
    return codes.contains("h") ? Shown.TIME : Shown.NUMBER;
  }
}
