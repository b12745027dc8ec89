package dev.joinscout.cli;

import dev.joinscout.cli.console.Printable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Breaks text into lines that fit a terminal. */
final class Lines {
  /** The widest line that a command prints for people. */
  static final int WIDTH = 100;

  private Lines() {}

  /** Prints text after a lead-in, and its further lines as far in as that reaches. */
  static void print(PrintWriter out, String leadIn, String text) {
    String start = leadIn;
    for (String line : wrap(Printable.line(text), WIDTH - leadIn.length())) {
      out.println(start + line);
      start = " ".repeat(leadIn.length());
    }
  }

  /**
   * Breaks after a space or a slash where there is one, and anywhere otherwise. Nothing is cut off.
   */
  static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (width(rest) > width) {
      int end = 0;
      for (int used = width(rest.codePointAt(0));
          used <= width;
          used += width(rest.codePointAt(end))) {
        end = rest.offsetByCodePoints(end, 1);
      }
      int soft = Math.max(rest.lastIndexOf(' ', end), rest.lastIndexOf('/', end - 1)) + 1;
      end = soft > end / 3 ? soft : end;
      lines.add(rest.substring(0, end).stripTrailing());
      rest = rest.substring(end);
    }
    lines.add(rest);
    return lines;
  }

  static int width(String text) {
    return text.codePoints().map(Lines::width).sum();
  }

  /** Accents take no place in a terminal, and East Asian characters two. */
  private static int width(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean kana = c >= 0x3000 && c <= 0x30ff;
    boolean hangul = c >= 0xac00 && c <= 0xd7a3;
    return kana || hangul || Character.isIdeographic(c) ? 2 : 1;
  }
}
