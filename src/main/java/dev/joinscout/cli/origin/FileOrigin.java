package dev.joinscout.cli.origin;

import dev.joinscout.api.Internal;
import dev.joinscout.cli.console.Printable;
import dev.joinscout.dataset.Recipe;
import dev.joinscout.lake.Disk;
import dev.joinscout.lake.SplitReader;
import dev.joinscout.lake.SplitTable;
import dev.joinscout.lake.Store;
import dev.joinscout.lake.Walk;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.TableException;
import dev.joinscout.table.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file, or a folder of parts, on disk or in a bucket.
 *
 * @param bucket null on disk
 */
@Internal
public record FileOrigin(Walk.Table table, @Nullable Bucket bucket) implements Origin {
  private static final long LARGEST_PACKAGE = 64L << 20;

  /** The tables under a path of this machine. */
  public static Inventory onDisk(String path) {
    return list(new Disk(), path, null);
  }

  static Inventory list(Store store, String path, @Nullable Bucket bucket) {
    Walk lake = Walk.ofTables(store, List.of(path));
    Map<String, String> faults = new LinkedHashMap<>();
    lake.faults().forEach(fault -> faults.put(fault.shown(), Printable.cause(fault.cause())));
    List<Origin> tables =
        lake.tables().stream().<Origin>map(table -> new FileOrigin(table, bucket)).toList();
    return new Inventory(
        tables,
        List.copyOf(lake.skipped().keySet()),
        faults,
        isGone(store, path, lake),
        bucket == null ? () -> {} : bucket);
  }

  private static @Nullable Predicate<String> isGone(Store store, String path, Walk lake) {
    if (lake.tables().isEmpty()
        || lake.faults().stream().anyMatch(fault -> !(fault.cause() instanceof TableException))) {
      return null;
    }
    String root;
    try {
      root = store.find(path).uri();
    } catch (IOException vanished) {
      return null;
    }
    Set<String> present =
        lake.tables().stream().map(table -> table.entry().uri()).collect(Collectors.toSet());
    List<String> unread =
        Stream.concat(lake.skipped().values().stream(), lake.faults().stream().map(Walk.Fault::uri))
            .toList();
    return source ->
        isWithin(source, root)
            && !present.contains(source)
            && unread.stream().noneMatch(place -> isWithin(source, place));
  }

  private static boolean isWithin(String uri, String folder) {
    return uri.equals(folder) || uri.startsWith(folder + "/");
  }

  @Override
  public String name() {
    return table.name();
  }

  @Override
  public String shown() {
    return table.entry().shown();
  }

  @Override
  public String source() {
    return table.entry().uri();
  }

  @Override
  public boolean isDoubtful() {
    return table.doubtful();
  }

  @Override
  public String version() throws IOException {
    // A newer reader must look at the table again.
    List<String> versions = new ArrayList<>(List.of("reader " + Recipe.READER));
    for (Store.Entry file :
        Stream.concat(
                table.files().stream().map(Walk.File::entry), Stream.ofNullable(table.notes()))
            .toList()) {
      versions.add(
          file.uri()
              + " "
              + (bucket == null ? Checksums.of(Disk.pathOf(file)) : bucket.etag(file)));
    }
    return Checksums.of(versions);
  }

  @Override
  public Fetched fetch() throws IOException {
    var copies = new Copies(bucket);
    try {
      Descriptions descriptions = descriptions(copies);
      if (!table.folder()) {
        Path file = copies.of(table.entry());
        return new Fetched(
            file,
            Checksums.of(file),
            descriptions,
            options -> new TableReader(ReadLimits.defaults()).read(file, options),
            copies);
      }
      List<String> parts = new ArrayList<>();
      for (Walk.File part : table.files()) {
        parts.add(part.partition() + " " + Checksums.of(copies.of(part.entry())));
      }
      return new Fetched(
          null,
          Checksums.of(parts),
          descriptions,
          options ->
              new TableReader(SplitReader.limits())
                  .read(SplitTable.whole(table, copies, options), options),
          copies);
    } catch (IOException | RuntimeException e) {
      copies.close();
      throw e;
    }
  }

  private Descriptions descriptions(Copies copies) throws IOException {
    Store.Entry notes = table.notes();
    if (notes == null || !notes.isFile() || notes.bytes() > LARGEST_PACKAGE) {
      return Descriptions.NONE;
    }
    int folder = notes.shown().length() - notes.name().length();
    return Descriptions.ofPackage(
        Files.readAllBytes(copies.of(notes)),
        shown().substring(Math.min(folder, shown().length())));
  }
}
