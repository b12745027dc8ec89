package dev.joinscout.table.cell;

/**
 * Rewrites a number as people print it, such as {@code (1.234,50 €)} or {@code 12.5 p}, to a sign,
 * digits and a point.
 */
final class DressedNumber {
  private static final Vocabulary CURRENCIES =
      new Vocabulary().with(0, "usd eur gbp chf jpy cny inr cad aud rs rs. kr kr.");
  private static final String MINUS_SIGNS = "-−–‒‐‑";
  private static final String EUROSTAT_FLAGS = "bcdefinprsuz";
  private static final String FOOTNOTE_MARKS = "*†‡%‰";
  private static final int LONGEST_UNIT = 8;

  private char[] plain = {};
  private int length;
  private char[] chars = {};
  private int at;
  private int end;
  private boolean negative;
  private boolean decorated;
  private boolean grouped;
  private boolean trailingMinus;
  private char mark;
  private long unit;
  private int power;
  private char currency;

  /** Says whether the text is a number, and if so leaves its plain form in {@link #plain}. */
  boolean undress(char[] text, int from, int to) {
    chars = text;
    at = from;
    end = to;
    negative = false;
    decorated = false;
    trailingMinus = false;
    unit = 0;
    power = 0;
    currency = 0;
    if (!readPrefix()) {
      return false;
    }
    if (plain.length <= to - from) {
      plain = new char[to - from + 16];
    }
    if (!(at == end ? readAccountingZero() : readDigits() && readSuffix())) {
      return false;
    }
    plain[0] = negative ? '-' : '+';
    return true;
  }

  private boolean readPrefix() {
    boolean signed = false;
    while (at < end && !Text.isDigit(chars[at]) && chars[at] != '.' && chars[at] != ',') {
      char c = chars[at];
      if (Character.isLetter(c)) {
        if (!readCurrencyCode()) {
          return false;
        }
      } else if (!signed && (c == '+' || MINUS_SIGNS.indexOf(c) >= 0)) {
        signed = true;
        negative = c != '+';
      } else if (!signed && c == '(' && chars[end - 1] == ')') {
        signed = true;
        negative = true;
        decorated = true;
        end--;
      } else if (readCurrencySign(c) || c == '%') {
        decorated = true;
      } else if (!Text.isBlank(c)) {
        return false;
      }
      at++;
    }
    return at < end || (at == end && currency != 0 && negative);
  }

  /** A spreadsheet's accounting format prints 0 as a currency sign and a dash. */
  private boolean readAccountingZero() {
    plain[1] = '0';
    length = 2;
    mark = 0;
    grouped = false;
    negative = false;
    return true;
  }

  /** Moves onto the sign of {@code US$}, or the space after {@code EUR}. */
  private boolean readCurrencyCode() {
    int start = at;
    while (at < end && at - start < 3 && (Character.isLetter(chars[at]) || chars[at] == '.')) {
      at++;
    }
    decorated = true;
    return at < end
        && (chars[at] == '$' || (Text.isBlank(chars[at]) && CURRENCIES.contains(chars, start, at)));
  }

  private boolean readDigits() {
    int start = at;
    int last = -1;
    int separators = 0;
    char first = 0;
    for (; at < end; at++) {
      if (!Text.isDigit(chars[at])) {
        if (!isSeparator(chars[at]) || at + 1 == end || !Text.isDigit(chars[at + 1])) {
          break;
        }
        first = separators++ == 0 ? chars[at] : first;
        last = at;
      }
    }
    boolean hasFraction =
        last >= 0
            && (chars[last] == '.' || chars[last] == ',')
            && (separators == 1 || chars[last] != first);
    grouped = separators > (hasFraction ? 1 : 0);
    if (at == start || (grouped && !isGrouping(start, hasFraction ? last : at, first))) {
      return false;
    }
    mark = hasFraction ? chars[last] : markImpliedBy(first);
    length = 1;
    for (int i = start; i < at; i++) {
      if (Text.isDigit(chars[i])) {
        plain[length++] = chars[i];
      } else if (hasFraction && i == last) {
        plain[length++] = '.';
      }
    }
    readExponent();
    return true;
  }

  private static char markImpliedBy(char thousands) {
    return switch (thousands) {
      case ',' -> '.';
      case '.' -> ',';
      default -> '\0';
    };
  }

  /** Groups of three, or the Indian groups of two before a last one of three. */
  private boolean isGrouping(int from, int to, char separator) {
    int size = 0;
    boolean leading = true;
    for (int i = from; i < to; i++) {
      if (Text.isDigit(chars[i])) {
        size++;
        continue;
      }
      boolean fits =
          leading ? size >= 1 && size <= 3 : size == 3 || (size == 2 && separator == ',');
      if (chars[i] != separator || !fits) {
        return false;
      }
      leading = false;
      size = 0;
    }
    return size == 3 && chars[from] != '0';
  }

  private void readExponent() {
    if (at + 1 >= end || (chars[at] | 0x20) != 'e') {
      return;
    }
    boolean minus = MINUS_SIGNS.indexOf(chars[at + 1]) >= 0;
    int i = minus || chars[at + 1] == '+' ? at + 2 : at + 1;
    if (i < end && Text.isDigit(chars[i])) {
      plain[length++] = 'e';
      plain[length++] = minus ? '-' : '+';
      for (at = i; at < end && Text.isDigit(chars[at]); at++) {
        plain[length++] = chars[at];
      }
    }
  }

  private boolean readSuffix() {
    for (; at < end; at++) {
      char c = chars[at];
      decorated = true;
      if (at == end - 1 && !negative && MINUS_SIGNS.indexOf(c) >= 0) {
        negative = true;
        trailingMinus = true;
      } else if (c == '(' || c == '[') {
        return isFootnote();
      } else if (Character.isLetter(c)
          || c == '°'
          || Character.getType(c) == Character.OTHER_SYMBOL) {
        return isFlag() || readUnit();
      } else if (!Text.isBlank(c) && !readCurrencySign(c) && FOOTNOTE_MARKS.indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }

  /** A reference such as {@code (r38234)}, {@code (p)} or {@code [2]}. */
  private boolean isFootnote() {
    int i = at + 1;
    while (i < end && Character.isLetter(chars[i]) && i - at <= 2) {
      i++;
    }
    while (i < end && Text.isDigit(chars[i])) {
      i++;
    }
    return i == end - 1 && i > at + 1 && chars[i] == (chars[at] == '(' ? ')' : ']');
  }

  /** Eurostat's flags follow a space, in alphabetical order. */
  private boolean isFlag() {
    for (int i = at; i < end; i++) {
      if (EUROSTAT_FLAGS.indexOf(chars[i]) < 0 || (i > at && chars[i] <= chars[i - 1])) {
        return false;
      }
    }
    // "bn" is a billion.
    boolean billion = end - at == 2 && chars[at] == 'b' && chars[at + 1] == 'n';
    return chars[at - 1] == ' ' && end - at <= 3 && !billion;
  }

  private boolean readUnit() {
    power = magnitude();
    // Any other capital straight after digits makes a code, such as 12A.
    if (end - at > LONGEST_UNIT
        || (power == 0 && Character.isUpperCase(chars[at]) && Text.isDigit(chars[at - 1]))) {
      return false;
    }
    for (int i = at; i < end; i++) {
      if (Text.isBlank(chars[i]) || (Text.isDigit(chars[i]) && chars[i - 1] != 'm')) {
        return false;
      }
    }
    unit = Text.fingerprint(chars, at, end);
    return true;
  }

  /** The power of ten that the rest of the text could stand for. Not so 5m, nor 273 K. */
  private int magnitude() {
    if (end - at == 2 && chars[at + 1] == 'n') {
      return chars[at] == 'm' ? 6 : chars[at] == 'b' ? 9 : 0;
    }
    return end - at == 1 && Text.isDigit(chars[at - 1])
        ? 3 * ("KMBT".indexOf(chars[at] == 'k' ? 'K' : chars[at]) + 1)
        : 0;
  }

  private static boolean isSeparator(char c) {
    return c == ',' || c == '.' || c == '\'' || c == '’' || Character.isSpaceChar(c);
  }

  private boolean readCurrencySign(char c) {
    boolean found = Character.getType(c) == Character.CURRENCY_SYMBOL;
    currency = found ? c : currency;
    return found;
  }

  char[] plain() {
    return plain;
  }

  int length() {
    return length;
  }

  char mark() {
    return mark;
  }

  boolean hasTrailingMinus() {
    return trailingMinus;
  }

  boolean isGrouped() {
    return grouped;
  }

  boolean isDecorated() {
    return decorated;
  }

  long unit() {
    return unit;
  }

  int power() {
    return power;
  }

  char currency() {
    return currency;
  }
}
