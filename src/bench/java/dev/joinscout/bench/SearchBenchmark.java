package dev.joinscout.bench;

import static dev.joinscout.bench.Figures.row;

import dev.joinscout.support.Api;
import dev.joinscout.support.Clients;
import dev.joinscout.support.Reply;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import tools.jackson.databind.JsonNode;

/** Searches over HTTP beside both peers, on generated lakes of 10,000 and 100,000 columns. */
final class SearchBenchmark {
  static final GeneratedLake SMALL = new GeneratedLake("small", 10_000, 110_000);
  static final GeneratedLake LARGE = new GeneratedLake("large", 100_000, 0);

  private static final int QUERIES = 60;
  private static final int SHORT_QUERIES = 12;
  private static final int WARM_UP_ROUNDS = 6;

  private final Api api;
  private final GeneratedLake lake;
  private final List<byte[]> queries;

  private SearchBenchmark(Api api, GeneratedLake lake) {
    this.api = api;
    this.lake = lake;
    queries = IntStream.range(0, QUERIES).mapToObj(q -> lake.query(q).csv()).toList();
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      queries.forEach(query -> search(query));
      queries.forEach(query -> search(query, "refine=false"));
    }
  }

  /** The large catalog also holds the small lake, with which none of the large one joins. */
  static void run(Path work) throws Exception {
    try (var small = LoadedService.start(work.resolve("small"), "-Xmx2g", SMALL);
        var large = LoadedService.start(work.resolve("large"), "-Xmx6g", SMALL, LARGE)) {
      Figures.heading("10,000 columns");
      var alone = new SearchBenchmark(small.api(), SMALL);
      alone.besidePeers();

      Figures.heading("100,000 columns");
      var benchmark = new SearchBenchmark(large.api(), LARGE);
      benchmark.besidePeers();
      alone.beside(new SearchBenchmark(large.api(), SMALL));
      benchmark.concurrently();
      benchmark.otherMethods();
      benchmark.explanations();
      double perColumn = (large.heapBytes() - small.heapBytes()) / (double) LARGE.columns();
      row("heap for the index", "%.0f bytes a column", perColumn);
      row(
          "start to ready",
          "%.1f s; %.1f s at 10,000 columns",
          large.secondsToReady(),
          small.secondsToReady());
      double bandwidth = readBandwidth();
      row(
          "reading every joinable head once",
          "%.1f ms at one core's %.1f GB/s",
          1000 * perColumn * LARGE.columns() / 3 / bandwidth,
          bandwidth / 1e9);
    }
  }

  private Reply search(byte[] query, String... parameters) {
    Reply reply = api.post("/search", query, parameters);
    Figures.require(reply.status() == 200, "A search failed with status " + reply.status());
    return reply;
  }

  private void besidePeers() throws Exception {
    var ours = new Contender();
    var heads = new Contender();
    var scan = new Contender();
    var exact = new Timings();
    var tuples = new TupleSketchLake(lake);
    try (var duck = new DuckDbLake(lake)) {
      for (int q = 0; q < 6; q++) {
        duck.prepare(lake.query(q), "true").call();
        tuples.prepare(lake.query(q)).call();
      }
      System.gc();
      for (int q = 0; q < QUERIES; q++) {
        byte[] query = queries.get(q);
        List<Match> truth = exact.time(duck.prepare(lake.query(q), "true"));
        scan.check(scan.timings.time(tuples.prepare(lake.query(q))), truth);
        ours.check(Match.of(ours.timings.time(() -> search(query)).ok()), truth);
        heads.check(Match.of(heads.timings.time(() -> search(query, "refine=false")).ok()), truth);
      }
      Figures.require(ours.error() < 0.005 && scan.error() < 0.1, "The contenders disagree");
      row("DuckDB, exact", "%s", exact);
      row("default search", "%s", ours);
      row(
          "DuckDB over default",
          "%s; of the p95s %.2f×",
          exact.over(ours.timings),
          exact.quantile(0.95) / ours.timings.quantile(0.95));
      row("DataSketches scan", "%s", scan);
      row("refine=false", "%s", heads);
      row("scan over refine=false", "%s", scan.timings.over(heads.timings));
      shortQueries(duck, "90 days, whole lake", "true");
      shortQueries(duck, "90 days, series of 25,000 days", "l.t % 99 = 0", "tag=long");
    }
  }

  private void shortQueries(DuckDbLake duck, String name, String condition, String... parameters)
      throws Exception {
    var ours = new Contender();
    for (int q = 0; q < SHORT_QUERIES; q++) {
      GeneratedTable query = lake.shortQuery(q);
      Reply reply = ours.timings.time(() -> search(query.csv(), parameters));
      ours.check(Match.of(reply.ok()), duck.prepare(query, condition).call());
    }
    row(name, "%s", ours);
  }

  private void beside(SearchBenchmark crowded) throws Exception {
    var before = new Timings();
    var after = new Timings();
    for (int round = 0; round < 3; round++) {
      for (byte[] query : queries) {
        Reply alone = before.time(() -> search(query));
        Reply among = after.time(() -> crowded.search(query));
        Figures.require(
            Match.of(alone.ok()).equals(Match.of(among.ok())), "Other tables changed an answer");
      }
    }
    row("10,000 columns, with 100,000 added that do not join", "%s as long", after.over(before));
  }

  private void concurrently() throws Exception {
    double[] gains = new double[5];
    var four = new Timings();
    for (int round = 0; round < gains.length; round++) {
      double alone = throughput(1, new Timings());
      gains[round] = throughput(4, four) / alone;
    }
    row(
        "four clients' throughput over one's",
        "%.2f× (%.2f to %.2f); %s",
        Timings.quantile(gains, 0.5),
        Timings.quantile(gains, 0),
        Timings.quantile(gains, 1),
        four);
    var during = new Timings();
    var done = new AtomicBoolean();
    Clients.run(
        2,
        client -> {
          if (client == 0) {
            throughput(4, during);
            done.set(true);
          } else {
            uploadUntil(done);
          }
        });
    row("four clients while uploads run", "%s", during);
  }

  private void uploadUntil(AtomicBoolean done) {
    JsonNode dataset = LoadedService.upload(api, "passing", lake.table(0), "replace=true");
    for (int n = 1; !done.get(); n++) {
      LoadedService.upload(api, "passing", lake.table(n), "replace=true");
    }
    api.delete("/datasets/" + dataset.get("id").asString()).ok();
  }

  private double throughput(int clients, Timings timings) throws Exception {
    var next = new AtomicInteger();
    long start = System.nanoTime();
    Clients.run(
        clients,
        client -> {
          for (int q = next.getAndIncrement(); q < 2 * QUERIES; q = next.getAndIncrement()) {
            byte[] query = queries.get(q % QUERIES);
            timings.time(() -> search(query));
          }
        });
    return 2 * QUERIES / ((System.nanoTime() - start) / 1e9);
  }

  private void otherMethods() throws Exception {
    for (String method : List.of("method=wmh", "method=kmv", "method=jl")) {
      var timings = new Timings();
      search(queries.get(0), method);
      for (byte[] query : queries.subList(0, 5)) {
        timings.time(() -> search(query, method));
      }
      row(method, "%s", timings);
    }
  }

  private void explanations() throws Exception {
    var searches = new Timings();
    var explanations = new Timings();
    queries.subList(0, 3).forEach(query -> api.post("/explain", query).ok());
    for (byte[] query : queries.subList(0, 9)) {
      searches.time(() -> search(query));
      explanations.time(() -> api.post("/explain", query)).ok();
    }
    row("explanation", "%s; over a search %s", explanations, explanations.over(searches));
  }

  private static double readBandwidth() {
    long[] memory = LongStream.range(0, 1 << 26).toArray();
    long fastest = Long.MAX_VALUE;
    for (int round = 0; round < 8; round++) {
      long start = System.nanoTime();
      long sum = 0;
      for (long word : memory) {
        sum += word;
      }
      fastest = Math.min(fastest, System.nanoTime() - start);
      Figures.require(sum == (long) memory.length * (memory.length - 1) / 2, "The sum is wrong");
    }
    return Long.BYTES * (double) memory.length / (fastest / 1e9);
  }
}
