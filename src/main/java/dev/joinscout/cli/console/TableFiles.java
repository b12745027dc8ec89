package dev.joinscout.cli.console;

import dev.joinscout.lake.FileNames;
import java.util.List;
import java.util.stream.Collectors;

/** Says which files of a walked folder were left out. */
public final class TableFiles {
  private static final int NAMES_SHOWN = 10;

  private TableFiles() {}

  /** Whether a file or folder is hidden, or is another program's bookkeeping. */
  public static boolean isHidden(String name) {
    return FileNames.isHidden(name);
  }

  /** Whether a file is named as a document, a picture, settings or source code are. */
  public static boolean isDocument(String name) {
    return FileNames.isDocument(name);
  }

  /** A sentence that says what was left out. */
  public static String describeSkipped(List<String> names) {
    String shown = names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "));
    String rest =
        names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "";
    return Printable.line(
        "Skipped as hidden or not a table: "
            + shown
            + rest
            + ". Name a file itself to have it read.");
  }
}
