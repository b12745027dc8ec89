package dev.joinscout.table.source;

import dev.joinscout.api.Internal;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.TableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a program that gathers files needs to know of them before it reads them. */
@Internal
public final class Formats {
  /**
   * The usual endings of files that hold tables, in lower case. Text may have {@code .gz} after
   * them. A file is read by its content, whatever its ending.
   */
  public static final List<String> EXTENSIONS =
      List.of(
          "csv", "tsv", "tab", "psv", "txt", "dat", "json", "jsonl", "ndjson", "parquet", "pq",
          "xlsx", "xlsm", "xls");

  private Formats() {}

  /**
   * The names of a workbook's visible sheets that hold a table, each as the option {@code sheet}
   * takes it. The first is the one that is read without that option. Other formats have none.
   *
   * @throws TableException if the file would be refused whichever sheet is read
   */
  public static List<String> sheets(Path file, ReadLimits limits) throws IOException {
    return Signature.of(Content.of(() -> Files.newByteChannel(file), limits)) == Signature.ZIP
        ? WorkbookSource.tables(file, limits)
        : List.of();
  }
}
