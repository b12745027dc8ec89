package dev.joinscout.table.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.joinscout.api.Internal;
import java.math.BigDecimal;
import java.util.stream.LongStream;

/**
 * A number as a cell spells it. {@code 1,234} and {@code 1.234} are ambiguous, so their value
 * depends on the decimal mark of the column; every other spelling has one reading.
 */
public final class Numeral {
  private static final int LONG_DIGITS = 18;
  private static final int MAX_EXPONENT_DIGITS = 3;
  private static final int MAX_LENGTH = 400;

  /**
   * From here on a spreadsheet shows an integer with an exponent, and so many characters before it.
   */
  private static final double LEAST_ROUNDED = 1e11;

  private static final int SHOWN_CHARS = 8;
  private static final long EXACT_IN_DOUBLE = 1L << 53;
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> power * 10).limit(LONG_DIGITS + 1).toArray();

  private final DressedNumber dressed = new DressedNumber();

  private char[] chars = {};
  private int from;
  private int to;
  private double value;
  private long digits;
  private int scale;
  private boolean compact;
  private boolean padded;
  private boolean bare;
  private char mark;
  private boolean ambiguous;
  private long unit;
  private char currency;

  /** Reads a number in any spelling, and says whether it is one. */
  boolean scan(char[] text, int start, int end) {
    return scanPlain(text, start, end) || scanDressed(text, start, end);
  }

  /** Reads a sign, digits, a point and an exponent: nearly every numeric cell there is. */
  boolean scanPlain(char[] text, int start, int end) {
    if (start == end) {
      return false;
    }
    boolean negative = text[start] == '-';
    int first = negative || text[start] == '+' ? start + 1 : start;
    long sum = 0;
    int i = first;
    for (; i < end && Text.isDigit(text[i]); i++) {
      sum = sum * 10 + (text[i] - '0');
    }
    int point = i < end && text[i] == '.' ? i++ : -1;
    for (; i < end && Text.isDigit(text[i]); i++) {
      sum = sum * 10 + (text[i] - '0');
    }
    int count = point < 0 ? i - first : i - first - 1;
    boolean exponent = i < end;
    if (count == 0 || count > MAX_LENGTH || (exponent && !isExponent(text, i, end))) {
      return false;
    }
    if (chars != text) {
      chars = text;
    }
    from = start;
    to = end;
    digits = negative ? -sum : sum;
    scale = point < 0 ? 0 : i - point - 1;
    compact = count <= LONG_DIGITS && !exponent;
    padded = point < 0 && count > 2 && text[start] == '0' && !exponent;
    // 0E8 is more often a code than a number.
    bare = !exponent || point >= 0 || !Text.isDigit(text[i + 1]);
    mark = point < 0 ? '\0' : '.';
    ambiguous = scale == 3 && count <= 6 && count > 3 && text[first] != '0' && !exponent;
    unit = 0;
    currency = 0;
    if (compact && sum < EXACT_IN_DOUBLE) {
      // Both operands are exact, so the quotient is correctly rounded.
      value = (double) digits / (double) POWERS_OF_TEN[scale];
      return true;
    }
    value = JavaDoubleParser.parseDouble(text, start, end - start) + 0.0;
    return Double.isFinite(value);
  }

  /** Reads a number with separators, a decimal comma, a currency, a flag or a unit. */
  boolean scanDressed(char[] text, int start, int end) {
    if (end - start > MAX_LENGTH
        || !dressed.undress(text, start, end)
        || !scanPlain(dressed.plain(), 0, dressed.length())) {
      return false;
    }
    mark = dressed.mark();
    ambiguous &= !dressed.isGrouped();
    bare &= !dressed.isDecorated();
    unit = dressed.unit();
    currency = dressed.currency();
    return true;
  }

  private static boolean isExponent(char[] text, int at, int end) {
    if ((text[at] | 0x20) != 'e' || at + 1 == end) {
      return false;
    }
    int first = text[at + 1] == '-' || text[at + 1] == '+' ? at + 2 : at + 1;
    int i = first;
    while (i < end && Text.isDigit(text[i])) {
      i++;
    }
    return i == end && i > first && i - first <= MAX_EXPONENT_DIGITS;
  }

  /** The value in a column with this decimal mark. */
  public double value(char decimal) {
    return ambiguous && mark != decimal ? (double) digits : value;
  }

  /** The decimal mark that the spelling implies, or the separator of an ambiguous one; else 0. */
  public char mark() {
    return mark;
  }

  /** Whether the one separator could be a decimal mark or stand between thousands. */
  public boolean isAmbiguous() {
    return ambiguous;
  }

  /** Whether it is digits around a point and nothing else, and no integer. */
  @Internal
  public boolean isPlainFraction() {
    return bare
        && mark == '.'
        && (unit | currency) == 0
        && value != (double) (long) value
        && compact;
  }

  /** Whether it is an integer of three digits or more with a leading zero, as codes are. */
  public boolean isPadded() {
    return padded;
  }

  /** Whether its minus follows it, as in {@code 1939-}. */
  @Internal
  public boolean hasTrailingMinus() {
    return !bare && chars == dressed.plain() && dressed.hasTrailingMinus();
  }

  /**
   * Whether it is a long integer that has lost digits to an exponent, as {@code 8.27599E+17} has.
   */
  @Internal
  public boolean isRounded() {
    if (compact || !bare || value < LEAST_ROUNDED) {
      return false;
    }
    int end = from;
    while (end < to && (chars[end] | 0x20) != 'e') {
      end++;
    }
    return end < to && (end - from <= SHOWN_CHARS || value > EXACT_IN_DOUBLE);
  }

  /** A fingerprint of the word after the number, such as {@code kg}; 0 if there is none. */
  public long unit() {
    return unit;
  }

  /** The factor that its unit could stand for, as {@code K} does for 1,000; otherwise 1. */
  public long magnitude() {
    return unit == 0 ? 1 : POWERS_OF_TEN[dressed.power()];
  }

  /** Its currency's sign; 0 if it has none. */
  public char currency() {
    return currency;
  }

  /** Whether the cell holds nothing but the number, so that it is a number as a key too. */
  boolean isBare() {
    return bare;
  }

  /** Sets a key to the exact value, which never passes through a double. */
  void writeTo(KeyAtom key, char decimal) {
    if (compact && (scale == 0 || (ambiguous && mark != decimal))) {
      key.setInteger(digits);
    } else if (compact && digits % POWERS_OF_TEN[scale] == 0) {
      key.setInteger(digits / POWERS_OF_TEN[scale]);
    } else {
      key.setDecimal(new BigDecimal(chars, from, to - from));
    }
  }
}
