package dev.joinscout.table.cell;

import dev.joinscout.domain.Texts;
import java.util.List;
import java.util.stream.Collectors;

/** The forms of a text: trimmed, canonical for comparing, and safe for showing and storing. */
public final class Text {
  private static final int QUOTED_LENGTH = 60;
  private static final int LISTED = 30;

  private Text() {}

  /** Whether a character is white space, a control character, or a space without width. */
  public static boolean isBlank(char c) {
    return Texts.isBlank(c);
  }

  /** The text without blanks at its ends, and with one space for each run of them inside. */
  public static String collapse(String text) {
    return Texts.collapse(text);
  }

  /**
   * The form in which texts are compared: NFKC, with plain quotes and dashes, collapsed, and case
   * folded.
   */
  public static String canonical(String text) {
    return Texts.canonical(text);
  }

  /** The text clipped to a length, free of lone surrogates and of controls but tabs and breaks. */
  public static String printable(String text, int maxLength) {
    var printable = new StringBuilder();
    int i = 0;
    while (i < text.length() && i < maxLength) {
      int c = text.codePointAt(i);
      boolean control = Character.isISOControl(c) && c != '\n' && c != '\r' && c != '\t';
      printable.appendCodePoint(
          control || Character.getType(c) == Character.SURROGATE ? 0xFFFD : c);
      i += Character.charCount(c);
    }
    return printable.append(i < text.length() ? "…" : "").toString();
  }

  /** The text as a message quotes it. */
  public static String quoted(String text) {
    return '"' + printable(collapse(text), QUOTED_LENGTH) + '"';
  }

  /** The first few texts as a message lists them. */
  public static String listed(List<String> texts) {
    String first = texts.stream().limit(LISTED).map(Text::quoted).collect(Collectors.joining(", "));
    return texts.size() > LISTED ? first + " and " + (texts.size() - LISTED) + " more" : first;
  }

  /** A count with its noun, as in "1 row" and "2 rows". */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static boolean isDigit(char c) {
    return (char) (c - '0') <= 9;
  }

  /** A hash of a short word that ignores case. It is never stored. */
  static long fingerprint(char[] chars, int from, int to) {
    long fingerprint = 0;
    for (int i = from; i < to; i++) {
      fingerprint = fingerprint * 1_000_003 + Character.toLowerCase(chars[i]);
    }
    return fingerprint;
  }
}
