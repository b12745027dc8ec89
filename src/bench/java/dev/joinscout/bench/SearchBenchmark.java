package dev.joinscout.bench;

import static dev.joinscout.bench.Figures.row;

import dev.joinscout.support.Api;
import dev.joinscout.support.Reply;
import dev.joinscout.support.ServiceProcess;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Searches over HTTP beside both peers, on generated lakes of 10,000 and 100,000 columns. */
final class SearchBenchmark {
  static final GeneratedLake SMALL = new GeneratedLake("small", 10_000, 110_000);
  static final GeneratedLake LARGE = new GeneratedLake("large", 100_000, 0);

  private static final String HEAP = "-Xmx6g";
  private static final int QUERIES = 60;
  private static final int SHORT_QUERIES = 12;
  private static final int OTHER_QUERIES = 15;
  private static final int WARM_UP_ROUNDS = 6;

  private final Api api;
  private final GeneratedLake lake;
  private final List<byte[]> queries;

  /** DuckDB's time for each query. */
  private final Timings exact = new Timings();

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
  static void run(Path work, Optional<Path> release) throws Exception {
    Throughput clients;
    double rate;
    try (var small = LoadedService.start(work.resolve("small"), "-Xmx2g", SMALL);
        var large = LoadedService.start(work.resolve("large"), HEAP, SMALL, LARGE)) {
      Figures.heading("10,000 columns");
      double before = small.liveHeap();
      var alone = new SearchBenchmark(small.api(), SMALL);
      alone.besidePeers();
      Figures.heading("100,000 columns");
      row(
          "start to ready; to all blocks made",
          "%.0f s; %.0f s",
          large.secondsToReady(),
          large.secondsToAligned());
      var benchmark = new SearchBenchmark(large.api(), LARGE);
      benchmark.besidePeers();
      row(
          "heap, caches included",
          "%.0f bytes a column",
          (large.liveHeap() - before) / LARGE.columns());
      alone.beside(new SearchBenchmark(large.api(), SMALL));
      clients = new Throughput(large.api(), benchmark.queries);
      var four = new Timings();
      rate = clients.ofFour(four);
      row(
          "four clients",
          "%.0f a second, %.2f× one's; %s",
          rate,
          rate / clients.of(1, new Timings()),
          four);
      row("four clients while uploads run", "%s", clients.duringUploads(LARGE));
      benchmark.otherQuestions();
    }
    if (release.isPresent()) {
      try (var old = new ServiceProcess(release.get(), work.resolve("large"), List.of(HEAP))) {
        double oldRate =
            new Throughput(old.start().awaitReady().api(), clients.queries()).ofFour(new Timings());
        row("four clients' throughput over the earlier build's", "%.2f×", rate / oldRate);
      }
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
      noise(duck);
      shortQueries(duck, "90 days, whole lake", "true");
      shortQueries(duck, "90 days, series of 25,000 days", "l.t % 99 = 0", "tag=long");
    }
  }

  private void noise(DuckDbLake duck) throws Exception {
    var ours = new Contender();
    var theirs = new Timings();
    for (int q = 0; q < QUERIES; q++) {
      byte[] query = lake.noise(q).csv();
      List<Match> truth = theirs.time(duck.prepare(lake.noise(q), "true"));
      ours.check(Match.of(ours.timings.time(() -> search(query)).ok()), truth);
    }
    row(
        "queries that follow no factor, each asked once",
        "%s; DuckDB over them %s",
        ours,
        theirs.over(ours.timings));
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

  /** Each over DuckDB's plain search for the same queries, after a round that is not timed. */
  private void otherQuestions() throws Exception {
    for (String asked : List.of("method=wmh", "method=kmv", "method=jl", "match=meaning")) {
      time("/search", any -> true, asked);
    }
    for (String asked : List.of("maxLag=30", "detrend=true")) {
      time("/search", q -> lake.query(q).domain() != Domain.CODES, asked);
    }
    time("/explain", any -> true, "limit=10");
  }

  private void time(String route, IntPredicate suits, String parameter) throws Exception {
    int[] asked = IntStream.range(0, OTHER_QUERIES).filter(suits).toArray();
    for (int q : asked) {
      api.post(route, queries.get(q), parameter).ok();
    }
    var timings = new Timings();
    for (int q : asked) {
      timings.time(() -> api.post(route, queries.get(q), parameter)).ok();
    }
    row(route + "?" + parameter, "%s; DuckDB over it %s", timings, exact.only(asked).over(timings));
  }
}
