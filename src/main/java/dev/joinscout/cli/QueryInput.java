package dev.joinscout.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A query's file. A pipe is kept in one, because a busy service has to be sent it again. */
record QueryInput(Path file, boolean temporary) implements AutoCloseable {
  /** Opens a file, a pipe, or standard input for {@code -}. */
  static QueryInput of(Path given) throws IOException {
    if (Files.isRegularFile(given)) {
      return new QueryInput(given, false);
    }
    if (given.toString().equals("-")) {
      return copyOf(System.in);
    }
    try (InputStream pipe = Files.newInputStream(given)) {
      return copyOf(pipe);
    }
  }

  private static QueryInput copyOf(InputStream pipe) throws IOException {
    var copy = new QueryInput(Files.createTempFile("joinscout-", ".query"), true);
    try (OutputStream out = Files.newOutputStream(copy.file())) {
      pipe.transferTo(out);
      return copy;
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.deleteIfExists(file);
    }
  }
}
