package dev.joinscout.lake;

import dev.joinscout.api.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.parquet.format.Type;

/** This machine's files. Links are followed. */
@Internal
public final class Disk implements Store {
  /** The path of an entry of this store. */
  public static Path pathOf(Entry entry) {
    return Path.of(URI.create(entry.uri()));
  }

  /** The entry for a path. A URI reads a name's bytes as UTF-8, whatever the locale. */
  public static Entry entryOf(Path path) {
    URI uri = path.toAbsolutePath().normalize().toUri();
    Type type =
        Files.isRegularFile(path) ? Type.FILE : Files.isDirectory(path) ? Type.FOLDER : Type.OTHER;
    long bytes;
    try {
      bytes = type == Type.FILE ? Files.size(path) : 0;
    } catch (IOException gone) {
      bytes = 0;
      type = Type.OTHER;
    }
    String name = uri.getPath().replaceFirst("(?s).*/(?=.)", "").replace("/", "");
    return new Entry(
        uri.toString().replaceFirst("(?<=[^/])/$", ""), path.toString(), name, type, bytes);
  }

  @Override
  public Entry find(String path) throws IOException {
    Files.readAttributes(Path.of(path), BasicFileAttributes.class);
    return entryOf(Path.of(path));
  }

  @Override
  public List<Entry> list(Entry folder) throws IOException {
    Path path = pathOf(folder);
    for (Path above = path.getParent();
        Files.isSymbolicLink(path) && above != null;
        above = above.getParent()) {
      if (Files.isSameFile(above, path)) {
        throw new FileSystemLoopException(folder.shown());
      }
    }
    try (Stream<Path> all = Files.list(path)) {
      return all.map(Disk::entryOf)
          .map(
              entry ->
                  new Entry(
                      entry.uri(),
                      folder.shown() + "/" + entry.name(),
                      entry.name(),
                      entry.type(),
                      entry.bytes()))
          .toList();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }
}
