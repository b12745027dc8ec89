package dev.joinscout.cli.console;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Pattern;

/** Makes text from users' files fit for a terminal. */
public final class Printable {
  /** Controls, line breaks, and the marks that reverse the direction of writing. */
  private static final Pattern UNSAFE =
      Pattern.compile(
          "[\\p{Cc}\\p{Zl}\\p{Zp}\\x{061c}\\x{200e}\\x{200f}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]");

  private Printable() {}

  /** The text on one line, with what a terminal would obey spelled out as JSON spells it. */
  public static String line(String text) {
    return UNSAFE
        .matcher(text)
        .replaceAll(match -> "\\\\u" + HexFormat.of().toHexDigits(match.group().charAt(0)));
  }

  /** Why something failed, on one line. */
  public static String cause(Throwable failure) {
    Throwable cause =
        failure instanceof UncheckedIOException wrapper
            ? Objects.requireNonNull(wrapper.getCause())
            : failure;
    String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    if (cause instanceof NoSuchFileException) {
      return line(message + " does not exist.");
    }
    if (cause instanceof AccessDeniedException) {
      return line("Permission is denied for " + message + ".");
    }
    if (cause instanceof FileAlreadyExistsException) {
      return line(message + " is a file, where a folder is needed.");
    }
    if (cause instanceof FileSystemLoopException) {
      return line(message + " links to a folder that holds it.");
    }
    return line(Flags.translate(message));
  }
}
