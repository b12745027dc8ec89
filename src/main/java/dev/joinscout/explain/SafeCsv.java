package dev.joinscout.explain;

import dev.joinscout.api.Internal;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes CSV in which no text can become a formula in a spreadsheet. */
@Internal
public final class SafeCsv {
  private static final Pattern FORMULA =
      Pattern.compile("[\\s\\p{Z}]*[-+=@\\x{ff0b}\\x{ff0d}\\x{ff1d}\\x{ff20}]");

  /** A signed number, or a dash that stands for none, is no formula. */
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[-+][$€£]?[\\d.,' ]*(?:(?<=\\d)[eE][-+]?\\d+)?%?\\s*");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");

  private SafeCsv() {}

  /** The text with an apostrophe before whatever a spreadsheet would take for a formula. */
  public static String defused(String text) {
    // Where the list separator is a semicolon, a spreadsheet starts a new cell after each.
    return Arrays.stream(text.split(";", -1))
        .map(part -> FORMULA.matcher(part).lookingAt() ? "'" + part : part)
        .collect(Collectors.joining(";"));
  }

  /** One record of a table's own cells, with its line break. */
  static String line(Stream<String> cells) {
    String line =
        cells
            .map(cell -> NUMBER.matcher(cell).matches() ? cell : defused(cell))
            .map(
                cell ->
                    NEEDS_QUOTES.matcher(cell).find()
                        ? '"' + cell.replace("\"", "\"\"") + '"'
                        : cell)
            .collect(Collectors.joining(","));
    return (line.isEmpty() ? "\"\"" : line) + "\n";
  }

  /** The shortest digits that give a number back; nothing for NaN. */
  static String number(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    BigDecimal shortest = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(shortest.scale()) > 20 ? shortest.toString() : shortest.toPlainString();
  }
}
