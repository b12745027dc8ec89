package dev.joinscout.lake;

import dev.joinscout.table.TableException;
import java.io.IOException;
import java.util.List;

/**
 * Recognises the formats in which only a log says which files are current, so that reading them all
 * would count old rows.
 */
final class TableLogs {
  private TableLogs() {}

  static void refuse(List<Store.Entry> folder, Store store) throws IOException {
    for (Store.Entry entry : folder) {
      String format =
          entry.type() != Store.Type.FOLDER
              ? null
              : switch (entry.name()) {
                case "_delta_log" -> "a Delta";
                case ".hoodie" -> "a Hudi";
                case "metadata" ->
                    store.list(entry).stream()
                            .anyMatch(file -> file.name().matches(".*\\.metadata\\.json(\\.gz)?"))
                        ? "an Iceberg"
                        : null;
                default -> null;
              };
      if (format != null) {
        throw TableException.unreadable(
            "unsupported-format",
            "It is %s table: only its log (%s) says which of its files are current. Write a snapshot as plain Parquet."
                .formatted(format, entry.name()));
      }
    }
  }
}
