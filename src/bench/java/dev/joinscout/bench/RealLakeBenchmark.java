package dev.joinscout.bench;

import static dev.joinscout.bench.Figures.row;

import dev.joinscout.sketch.ChunkedTable;
import dev.joinscout.sketch.KeyedTable;
import dev.joinscout.support.Api;
import dev.joinscout.support.Reply;
import dev.joinscout.support.ServiceProcess;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.Table;
import dev.joinscout.table.TableReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.springframework.util.FileSystemUtils;

/**
 * A folder of real tables, uploaded with no hints. DuckDB gets the same tables already read and
 * grouped, as one long table sorted by key hash.
 */
final class RealLakeBenchmark {
  private static final String TOP =
      """
      with joined as (
        select c, count(*) n, corr(l.v, q.v) r from lake l join q using (k) group by c having n >= %d)
      select dataset, value, n, r, %s score from joined join names using (c)
      where isfinite(r) and dataset <> ?
      qualify row_number() over (partition by dataset order by score desc, c) <= %d
      order by score desc, dataset, c limit %d
      """
          .formatted(Match.MIN_JOIN, Match.SCORE, Match.PER_DATASET, Match.TOP);

  private final TableReader reader = new TableReader(ReadLimits.defaults());
  private final DuckDBConnection duck = DuckDbLake.open();
  private final Path lake;
  private final Api api;
  private int columns;

  private RealLakeBenchmark(Path lake, Api api) {
    this.lake = lake;
    this.api = api;
  }

  static void run(Path work, Path lake) throws Exception {
    FileSystemUtils.deleteRecursively(work.resolve("real"));
    try (var service = ServiceProcess.ready(work.resolve("real"), "-Xmx2g");
        Stream<Path> tree = Files.walk(lake)) {
      Figures.heading("The real lake");
      var benchmark = new RealLakeBenchmark(lake, service.api());
      List<Path> files =
          tree.filter(file -> Files.isRegularFile(file) && !file.toString().endsWith(".md"))
              .sorted()
              .toList();
      List<Path> stored = benchmark.load(files);
      benchmark.search(stored);
      benchmark.besideExact(stored);
      benchmark.duck.close();
    }
  }

  private String name(Path file) {
    return lake.relativize(file).toString();
  }

  private List<Path> load(List<Path> files) throws Exception {
    DuckDbLake.execute(duck, "create table raw (k BIGINT, c INTEGER, v DOUBLE)");
    DuckDbLake.execute(duck, "create table names (c INTEGER, dataset VARCHAR, value VARCHAR)");
    List<Path> stored = new ArrayList<>();
    long input = 0;
    long sketches = 0;
    for (Path file : files) {
      Reply reply = api.post("/datasets", Files.readAllBytes(file), "name=" + name(file));
      if (reply.status() == 201) {
        stored.add(file);
        input += Files.size(file);
        sketches += reply.ok().get("sketchBytes").asLong();
        loadPeer(file);
      }
    }
    DuckDbLake.execute(duck, "create table lake as from raw order by k");
    row("tables stored", "%d of %d, with %d columns", stored.size(), files.size(), columns);
    row(
        "stored over input bytes",
        "%.2f (%.1f MB of %.1f MB)",
        sketches / (double) input,
        sketches / 1e6,
        input / 1e6);
    return stored;
  }

  private void loadPeer(Path file) throws SQLException {
    try (Table table = reader.read(file, ReadOptions.DEFAULT);
        DuckDBAppender names = duck.createAppender("names")) {
      for (int key = 0; key < table.keyed().size(); key++) {
        List<String> values = table.profile().keys().get(key).values();
        append("raw", table.keyed().get(key), columns);
        for (String value : values) {
          names.beginRow().append(columns++).append(name(file)).append(value).endRow();
        }
      }
    }
  }

  private void append(String target, ChunkedTable table, int firstColumn) throws SQLException {
    try (DuckDBAppender rows = duck.createAppender(target)) {
      for (int chunk = 0; chunk < table.chunks(); chunk++) {
        KeyedTable part = table.chunk(chunk);
        for (int c = 0; c < part.width(); c++) {
          for (int i = 0; i < part.size(); i++) {
            if (!Double.isNaN(part.columns()[c][i])) {
              rows.beginRow()
                  .append(part.keys()[i])
                  .append(firstColumn + c)
                  .append(part.columns()[c][i])
                  .endRow();
            }
          }
        }
      }
    }
  }

  private void search(List<Path> files) throws Exception {
    var ours = new Contender();
    var exact = new Timings();
    List<Path> queries =
        IntStream.range(0, files.size()).filter(i -> i % 4 == 0).mapToObj(files::get).toList();
    for (int round = 0; round < 4; round++) {
      for (Path file : queries) {
        api.post("/search", Files.readAllBytes(file)).ok();
      }
    }
    for (Path file : queries) {
      DuckDbLake.execute(duck, "create or replace table q (k BIGINT, c INTEGER, v DOUBLE)");
      append("q", reader.readQuery(file, ReadOptions.DEFAULT).table(), 0);
      DuckDbLake.execute(duck, "alter table q drop c");
      if (exactTop(file).size() == Match.TOP) {
        byte[] query = Files.readAllBytes(file);
        String[] parameters = {"exclude=" + name(file), "minJoinSize=" + Match.MIN_JOIN};
        Reply reply = ours.timings.time(() -> api.post("/search", query, parameters));
        ours.check(Match.of(reply.ok()), exact.time(() -> exactTop(file)));
      }
    }
    row("DuckDB, exact, with the query already read", "%s", exact);
    row("default search, " + exact.count() + " queries", "%s", ours);
    row("DuckDB over default", "%s", exact.over(ours.timings));
  }

  /** What it costs to join by meaning, and to explain, over every query that can be explained. */
  private void besideExact(List<Path> files) throws Exception {
    List<byte[]> queries = new ArrayList<>();
    for (int i = 0; i < files.size(); i += 4) {
      byte[] query = Files.readAllBytes(files.get(i));
      if (api.post("/explain", query).status() == 200) {
        queries.add(query);
      }
    }
    for (int round = 0; round < 3; round++) {
      var exact = new Timings();
      var meaning = new Timings();
      var explain = new Timings();
      for (byte[] query : queries) {
        exact.time(() -> api.post("/search", query)).ok();
        meaning.time(() -> api.post("/search", query, "match=meaning")).ok();
        explain.time(() -> api.post("/explain", query)).ok();
      }
      if (round == 2) {
        row("exact search, " + exact.count() + " queries", "%s", exact);
        row("match=meaning", "%s; over exact %s", meaning, meaning.over(exact));
        row("explanation", "%s; over exact %s", explain, explain.over(exact));
      }
    }
  }

  private List<Match> exactTop(Path query) throws SQLException {
    List<Match> top = new ArrayList<>();
    try (PreparedStatement statement = duck.prepareStatement(TOP)) {
      statement.setString(1, name(query));
      ResultSet rows = statement.executeQuery();
      while (rows.next()) {
        top.add(
            new Match(rows.getString(1), rows.getString(2), rows.getLong(3), rows.getDouble(4)));
      }
    }
    return top;
  }
}
