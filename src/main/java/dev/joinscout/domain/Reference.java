package dev.joinscout.domain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** Reads the tables that ship beside this class. CREDITS.txt says where they come from. */
final class Reference {
  private Reference() {}

  /** The cells of each line that is no comment. */
  static List<List<String>> rows(String file) {
    try (InputStream stored =
            Objects.requireNonNull(Reference.class.getResourceAsStream(file), file);
        InputStream in = file.endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> List.of(line.split("\t", -1)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The names in a cell that lists several. */
  static List<String> names(String cell) {
    return List.of(cell.split("\\|", -1));
  }
}
