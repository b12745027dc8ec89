package dev.joinscout.support;

import dev.joinscout.dataset.Bundle;
import dev.joinscout.dataset.DatasetSketches;
import dev.joinscout.dataset.Label;
import dev.joinscout.sketch.Families;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.Table;
import dev.joinscout.table.TableReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bundles made as a client makes them. */
public final class Bundles {
  private Bundles() {}

  /** The bundle of a table, in every family. */
  public static byte[] of(String name, String table, Families families, Path folder)
      throws IOException {
    return of(name, table, ReadOptions.DEFAULT, families, folder);
  }

  /** The same, read with some options. */
  public static byte[] of(
      String name, String table, ReadOptions options, Families families, Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("table.csv"), table);
    var out = new ByteArrayOutputStream();
    try (Table read = new TableReader(ReadLimits.defaults()).read(file, options)) {
      Bundle.write(Label.named(name), DatasetSketches.of(read, families.all()), out);
    }
    return out.toByteArray();
  }
}
