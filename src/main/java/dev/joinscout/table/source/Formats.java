package dev.joinscout.table.source;

import dev.joinscout.api.Internal;
import dev.joinscout.table.ReadLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a program that gathers files needs to know of them before it reads them. */
@Internal
public final class Formats {
  private Formats() {}

  /**
   * The names of a workbook's visible sheets that hold a table. The first is the one that is read
   * without the option {@code sheet}. Other formats have none.
   *
   * @throws TableException if the file would be refused whichever sheet is read
   */
  public static List<String> sheets(Path file, ReadLimits limits) throws IOException {
    FileSignature signature =
        FileSignature.of(Content.of(() -> Files.newByteChannel(file), limits));
    return signature.isWorkbook() ? WorkbookSource.tables(file, signature, limits) : List.of();
  }
}
