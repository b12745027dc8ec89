package dev.joinscout.spark;

import dev.joinscout.lake.Opener;
import dev.joinscout.lake.Store;
import dev.joinscout.lake.Walk;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.format.Type;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Hadoop's file systems, from the driver or from an executor. */
record Storage(Broadcast<SerializableConfiguration> configuration)
    implements Store, Opener, Serializable {

  /**
   * The local one is used bare: its checksum files would litter folders and refuse edited tables.
   */
  FileSystem of(Path path) throws IOException {
    FileSystem system = path.getFileSystem(configuration.value().value());
    return system instanceof LocalFileSystem local ? local.getRaw() : system;
  }

  @Override
  public Entry find(String path) throws IOException {
    try {
      return entryOf(of(new Path(path)).getFileStatus(new Path(path)));
    } catch (FileNotFoundException e) {
      throw new IOException("It does not exist.", e);
    }
  }

  @Override
  public List<Entry> list(Entry folder) throws IOException {
    return Arrays.stream(of(pathOf(folder)).listStatus(pathOf(folder)))
        .map(Storage::entryOf)
        .toList();
  }

  @Override
  public SeekableByteChannel open(Entry file) throws IOException {
    return new HadoopChannel(of(pathOf(file)).open(pathOf(file)), file.bytes());
  }

  InputStream read(Walk.File file) throws IOException {
    return of(pathOf(file.entry())).open(pathOf(file.entry()));
  }

  private static Path pathOf(Entry entry) {
    return new Path(URI.create(entry.uri()));
  }

  private static Entry entryOf(FileStatus status) {
    Path path = status.getPath();
    return new Entry(
        path.toUri().toString(),
        path.toString(),
        path.getName(),
        status.isFile() ? Type.FILE : Type.FOLDER,
        status.getLen());
  }

  /** Copies a file to this machine, and returns its SHA-256. */
  String fetch(Walk.File file, Scratch copy) throws IOException {
    try (InputStream in = read(file);
        OutputStream out = copy.write()) {
      var digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(out);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
