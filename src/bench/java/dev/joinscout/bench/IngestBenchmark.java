package dev.joinscout.bench;

import static dev.joinscout.bench.Figures.row;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.joinscout.support.ServiceProcess;
import java.io.IOException;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/** Uploads of large files over HTTP, with all four default families, until they are searchable. */
final class IngestBenchmark {
  /** About 200 MB of an id and five numbers. */
  private static final int ROWS = 4_000_000;

  private static final int WIDTH = GeneratedLake.WIDTH;
  private static final int ROUNDS = 5;

  private IngestBenchmark() {}

  static void againstDuckDb(Path work) throws Exception {
    Figures.heading("Ingestion");
    try (ServiceProcess service = start(work, "-Xmx6g");
        Connection duck = DuckDbLake.open()) {
      DuckDbLake.execute(duck, "set preserve_insertion_order = false");
      Path fewKeys = generate(work, ROWS, 5000);
      for (Path file : List.of(fewKeys, generate(work, ROWS, ROWS), asParquet(duck, fewKeys))) {
        int keys = file.toString().contains("keys-5000.") ? 5000 : ROWS;
        var ours = new Timings();
        var theirs = new Timings();
        upload(service, file);
        upload(service, file);
        group(duck, file);
        for (int round = 0; round < ROUNDS; round++) {
          long grouped = theirs.time(() -> group(duck, file));
          long sketched = ours.time(() -> upload(service, file));
          Figures.require(grouped == keys && sketched == keys, "The contenders count other keys");
        }
        row(
            String.format(
                Locale.ROOT,
                "%d MB of %s, %,d keys, over DuckDB",
                Files.size(file) / 1_000_000,
                isParquet(file) ? "Parquet" : "CSV",
                keys),
            "%s; %.0f ms against %.0f ms",
            ours.over(theirs),
            ours.quantile(0.5),
            theirs.quantile(0.5));
      }
    }
  }

  static void growth(Path work) throws Exception {
    Figures.heading("Ten times the rows, under -Xmx1g");
    Path small = generate(work, ROWS, ROWS / 2);
    Path large = generate(work, 10 * ROWS, 5 * ROWS);
    try (ServiceProcess service = start(work, "-Xmx1g")) {
      var once = new Timings();
      var tenfold = new Timings();
      upload(service, small);
      for (int round = 0; round < 2; round++) {
        once.time(() -> upload(service, small));
        Figures.require(tenfold.time(() -> upload(service, large)) == 5 * ROWS, "Keys were lost");
      }
      row(
          Files.size(large) / 1_000_000 + " MB with 20 million keys, over a tenth of it",
          "%s; %.1f s",
          tenfold.over(once),
          tenfold.quantile(0.5) / 1000);
    }
  }

  private static ServiceProcess start(Path work, String heap) throws IOException {
    FileSystemUtils.deleteRecursively(work.resolve("ingest"));
    return ServiceProcess.ready(work.resolve("ingest"), heap);
  }

  private static long upload(ServiceProcess service, Path file) throws Exception {
    URI route = service.api().root().resolve("/api/v1/datasets?name=large&key=id&replace=true");
    // The JDK's client would take one of the two cores to send the file; the kernel does it for
    // less.
    try (var socket = SocketChannel.open(new InetSocketAddress(route.getHost(), route.getPort()));
        FileChannel content = FileChannel.open(file)) {
      String head =
          "POST %s?%s HTTP/1.0\r\nHost: localhost\r\nContent-Length: %s\r\n\r\n"
              .formatted(route.getPath(), route.getQuery(), content.size());
      socket.write(UTF_8.encode(head));
      for (long sent = 0; sent < content.size(); ) {
        sent += content.transferTo(sent, content.size() - sent, socket);
      }
      String reply = new String(socket.socket().getInputStream().readAllBytes(), UTF_8);
      Figures.require(reply.startsWith("HTTP/1.1 20"), reply);
      return new JsonMapper()
          .readTree(reply.substring(reply.indexOf('{')))
          .at("/keys/0/distinct")
          .asLong();
    }
  }

  /** DuckDB is told the columns' types, and keeps no result but the count and a checksum. */
  private static long group(Connection duck, Path file) throws SQLException {
    String sql =
        """
        select count(*), sum(n %s) from (
          select id, count(*) n %s
          from %s group by id)
        """
            .formatted(
                DuckDbLake.each(WIDTH, " + m#"),
                DuckDbLake.each(WIDTH, ", avg(v#) m#"),
                isParquet(file)
                    ? "read_parquet(?)"
                    : "read_csv(?, header = true, auto_detect = false, columns = {id: 'BIGINT' "
                        + DuckDbLake.each(WIDTH, ", v#: 'DOUBLE'")
                        + "})");
    try (PreparedStatement statement = duck.prepareStatement(sql)) {
      statement.setString(1, file.toString());
      ResultSet result = statement.executeQuery();
      result.next();
      return result.getLong(1);
    }
  }

  private static boolean isParquet(Path file) {
    return file.toString().endsWith(".parquet");
  }

  private static Path asParquet(Connection duck, Path csv) throws SQLException {
    Path parquet = Path.of(csv + ".parquet");
    DuckDbLake.execute(duck, "copy (from '" + csv + "') to '" + parquet + "'");
    return parquet;
  }

  private static Path generate(Path work, int rows, int keys) throws IOException {
    Path file = work.resolve("rows-" + rows + "-keys-" + keys + ".csv");
    if (Files.exists(file)) {
      return file;
    }
    Path partial = work.resolve("partial.csv");
    var random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(partial)) {
      var lines = new StringBuilder(GeneratedTable.header("id", WIDTH));
      for (long row = 0; row < rows; row++) {
        // A prime stride visits every key, in no order.
        lines.append(100_000_000 + row * 2_654_435_761L % keys);
        for (int c = 0; c < WIDTH; c++) {
          GeneratedTable.append(lines, 300 + 100 * GeneratedLake.heavy(random.nextLong()));
        }
        if (lines.append('\n').length() > 1 << 16) {
          out.append(lines);
          lines.setLength(0);
        }
      }
      out.append(lines);
    }
    return Files.move(partial, file);
  }
}
