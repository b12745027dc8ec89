package dev.joinscout.engine;

import static dev.joinscout.engine.Days.FAMILIES;
import static dev.joinscout.engine.Days.days;
import static dev.joinscout.engine.Days.query;
import static dev.joinscout.sketch.Tables.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.align.Match;
import dev.joinscout.align.RollUp;
import dev.joinscout.dataset.DatasetSketches;
import dev.joinscout.dataset.Label;
import dev.joinscout.index.SketchStore;
import dev.joinscout.index.Snapshot;
import dev.joinscout.sketch.KeyedTable;
import dev.joinscout.sketch.Sketch;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.table.KeyStep;
import dev.joinscout.table.Profile;
import dev.joinscout.table.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Searches of a lake in which bounds from blocks, or from heads, rule most columns out. */
class ScreeningTest {
  private static final int TABLES = 420;
  private static final List<DatasetSketches> LAKE = new ArrayList<>();
  private static MemoryCatalog withBlocks;
  private static MemoryCatalog withoutBlocks;

  /**
   * Tables on both sides of the head's size and of the depth, with every awkward kind of column.
   */
  @BeforeAll
  static void buildLake() {
    var random = new SplittableRandom(1);
    for (int t = 0; t < TABLES; t++) {
      int size = (int) Math.min(6000, 30 + 700 * Math.exp(1.2 * random.nextGaussian()));
      int from = random.nextInt(100);
      int series = 10 + 3 * t;
      double loading = t % 10 == 0 ? random.nextDouble(-1, 1) : 0;
      int kind = random.nextInt(4);
      LongToDoubleFunction awkward =
          day ->
              switch (kind) {
                case 0 -> 7;
                case 1 -> day % 2 == 0 ? Double.NaN : following(series, loading, day);
                case 2 -> day > from + 40 ? Double.NaN : following(series, loading, day);
                default -> Math.exp(following(series, loading, day));
              };
      DatasetSketches fresh =
          Days.sketches(
              days(
                  from,
                  from + size,
                  awkward,
                  day -> following(series + 1, loading, day),
                  day -> normal(series + 2, day)));
      LAKE.add(new Stored(fresh.profile(), fresh.sketch(0, "priority"), sketch -> sketch));
    }
    withBlocks = catalog(1 << 26);
    withoutBlocks = catalog(0);
  }

  private static double following(int series, double loading, long day) {
    return loading * normal(1, day) + Math.sqrt(1 - loading * loading) * normal(series, day);
  }

  /** A dataset whose sketch passes through a function each time that it is read. */
  private record Stored(Profile profile, Sketch kept, UnaryOperator<Sketch> reading)
      implements DatasetSketches {
    @Override
    public List<String> methods() {
      return List.of("priority");
    }

    @Override
    public Sketch sketch(int key, String method) {
      return reading.apply(kept);
    }
  }

  private static MemoryCatalog catalog(
      long cacheBytes, long budget, UnaryOperator<Sketch> reading) {
    var catalog = new MemoryCatalog(FAMILIES, cacheBytes, budget);
    for (int t = 0; t < TABLES; t++) {
      DatasetSketches table = LAKE.get(t);
      catalog.add(
          Label.named("t" + t), new Stored(table.profile(), table.sketch(0, "priority"), reading));
    }
    return catalog;
  }

  private static MemoryCatalog catalog(long cacheBytes) {
    return catalog(cacheBytes, Searcher.DEFAULT_BUDGET, sketch -> sketch);
  }

  private static SearchResults search(MemoryCatalog catalog, int days, int limit, boolean refine) {
    return catalog.search(
        query(days(50, 50 + days, day -> normal(1, day))),
        new SearchOptions(
            "priority", null, limit, null, null, 0, DatasetFilter.ALL, refine, 0, 0, false));
  }

  private static List<String> ranked(SearchResults answer) {
    return answer.results().stream()
        .map(result -> result.dataset().name() + " " + result.value() + " " + result.score())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"90,true", "600,true", "5000,true", "200,false", "600,false", "5000,false"})
  void theTopTenAreThoseOfASearchWithRoomForEveryColumn(int days, boolean refine) {
    MemoryCatalog catalog = withBlocks;
    SearchResults answer = search(catalog, days, 10, refine);
    assertThat(answer.searched().joinable()).isGreaterThan(1200);
    assertThat(ranked(answer))
        .isEqualTo(ranked(search(catalog, days, 3 * TABLES, refine)).subList(0, 10));
  }

  @Test
  void aRepeatedSearchReadsNothingAndAnswersAsOneWithNoCacheDoes() {
    var reads = new AtomicInteger();
    MemoryCatalog cached =
        catalog(
            1 << 26,
            Searcher.DEFAULT_BUDGET,
            sketch -> {
              reads.incrementAndGet();
              return sketch;
            });
    List<String> cold = ranked(search(cached, 90, 10, true));
    assertThat(reads.getAndSet(0)).isGreaterThan(TABLES);
    assertThat(ranked(search(cached, 90, 10, true))).isEqualTo(cold);
    assertThat(reads).hasValue(0);
    assertThat(ranked(search(catalog(0), 90, 10, true))).isEqualTo(cold);
  }

  @Test
  void whatIsCachedDecidesNoPlaceEvenWhereAHeadMisleads() {
    LongToDoubleFunction asked = day -> Math.signum(normal(1, day));
    Sample order =
        FAMILIES.priority().open(FAMILIES.priority().sketch(days(0, 2000, asked))).get(0).sample();
    Set<Long> early = IntStream.range(0, 400).mapToObj(order::key).collect(Collectors.toSet());
    LongToDoubleFunction noiseInItsHead =
        day -> Math.signum(normal(early.contains(KeyStep.DAY.hash(day)) ? 2 : 1, day));
    var catalog = new MemoryCatalog(FAMILIES, 1 << 26);
    Days.add(catalog, "misleading", days(0, 2000, noiseInItsHead));
    Days.add(catalog, "plain", days(0, 2000, day -> asked.applyAsDouble(day) + normal(3, day)));
    List<String> cold = ranked(catalog.search(query(days(0, 2000, asked)), best()));
    assertThat(ranked(catalog.search(query(days(0, 2000, asked)), best()))).isEqualTo(cold);
  }

  @Test
  void aDamagedColumnIsReportedAndItsNeighboursAreStillRefined() {
    var reads = new AtomicInteger();
    MemoryCatalog damaged =
        catalog(
            1 << 26,
            Searcher.DEFAULT_BUDGET,
            sketch -> reads.incrementAndGet() <= TABLES ? sketch : withLastColumnCut(sketch));
    SearchResults answer = search(damaged, 600, 10, true);
    assertThat(answer.warnings()).map(Warning::code).contains("damaged-sketch");
    assertThat(ranked(answer)).isEqualTo(ranked(search(catalog(0), 600, 10, true)));
  }

  private static Sketch withLastColumnCut(Sketch sketch) {
    return new Sketch(
        sketch.shared(),
        IntStream.range(0, 3)
            .mapToObj(c -> c < 2 ? sketch.columns().get(c) : new byte[9])
            .toList());
  }

  @Test
  void aCorrelationThatThreeSpikesCarryIsNotLost() {
    var catalog = new MemoryCatalog(FAMILIES, 1 << 26);
    for (int t = 0; t < TABLES; t++) {
      int series = 10 + t;
      Days.add(catalog, "noise" + t, days(0, 200, day -> normal(series, day)));
    }
    // The spiky table has r = 0.81, and this one 0.74.
    Days.add(catalog, "rival", days(0, 250, day -> normal(1, day) + 0.9 * normal(2, day)));
    for (int first = 300; first < 1000; first += 20) {
      int spike = first;
      LongToDoubleFunction spikes = day -> day >= spike && day < spike + 3 ? 40 : 0;
      // Among many columns, one column's spikes hardly raise a key's chance to be sampled.
      var columns = new LongToDoubleFunction[100];
      Arrays.setAll(
          columns, c -> day -> normal(5000 + c, day) + (c == 0 ? spikes.applyAsDouble(day) : 0));
      Days.add(catalog, "spiky", days(0, 1100, columns));
      LongToDoubleFunction asked = day -> normal(1, day) + spikes.applyAsDouble(day);
      SearchResults answer = catalog.search(query(days(0, 1100, asked)), best());
      assertThat(answer.results().get(0).dataset().name()).as("day %d", spike).isEqualTo("spiky");
    }
  }

  static Stream<Arguments> questions() {
    Stream.Builder<Arguments> questions = Stream.builder();
    for (int series : new int[] {1, 5}) {
      for (int days : new int[] {90, 700}) {
        for (Match match : Match.values()) {
          questions.add(Arguments.of(series, days, match, 0, false));
        }
        questions.add(Arguments.of(series, days, Match.EXACT, 0, true));
      }
      questions.add(Arguments.of(series, 200, Match.EXACT, 3, false));
      questions.add(Arguments.of(series, 200, Match.MEANING, 3, true));
    }
    return questions.build();
  }

  /** Some columns follow series 1, and none follows series 5. */
  @ParameterizedTest
  @MethodSource("questions")
  void blocksChangeNoAnswerAndSpareMostReading(
      int series, int days, Match match, int maxLag, boolean detrend) {
    KeyedTable asked =
        days(50, 50 + days, day -> normal(series, day - maxLag) + (detrend ? day / 10.0 : 0));
    SearchOptions options =
        new SearchOptions(
                "priority", null, 10, null, null, 0, DatasetFilter.ALL, true, 0, maxLag, detrend)
            .matching(match, RollUp.MEAN);

    SearchResults quick = withBlocks.search(query(asked), options);
    SearchResults slow = withoutBlocks.search(query(asked), options);

    assertThat(ranked(quick)).hasSize(10).isEqualTo(ranked(slow));
    assertThat(quick.searched().refined())
        .isLessThanOrEqualTo(slow.searched().refined())
        .isLessThan(40);
  }

  @Test
  void theNumberOfThreadsChangesNothing() {
    Snapshot index = withBlocks.snapshot();
    SketchStore store =
        (method, parts) ->
            parts.stream()
                .collect(
                    Collectors.toMap(
                        part -> part,
                        part -> {
                          Sketch sketch = LAKE.get((int) part.revision()).sketch(0, method);
                          return part.column() < 0
                              ? sketch.shared()
                              : sketch.columns().get(part.column());
                        }));
    List<SearchResults> answers =
        Stream.of(1, 2, 7)
            .map(
                cores ->
                    new Searcher(FAMILIES, store, 0, Searcher.DEFAULT_BUDGET, new Cores(cores)))
            .map(
                searcher ->
                    searcher.search(
                        index, query(days(50, 400, day -> normal(5, day))), SearchOptions.DEFAULT))
            .toList();
    assertThat(answers.get(0).results()).hasSize(10);
    assertThat(answers).containsOnly(answers.get(0));
  }

  @Test
  void blocksKeepWithinTheBudgetAndGiveWayToOtherHolders() {
    MemoryCatalog catalog = catalog(1 << 20);
    List<String> answer = ranked(search(catalog, 600, 10, true));
    Searcher searcher = catalog.searcher();
    assertThat(searcher.blocks().bytes()).isBetween(600_000L, 900_000L);
    assertThat(searcher.blocks().bytes() + searcher.samples().bytes()).isLessThanOrEqualTo(1 << 20);

    searcher.memory().hold("other", 3 << 18);
    Days.add(catalog, "far", days(9000, 9050, day -> day));

    assertThat(ranked(search(catalog, 600, 10, true))).isEqualTo(answer);
    assertThat(searcher.blocks().bytes() + searcher.samples().bytes()).isLessThanOrEqualTo(1 << 18);
  }

  @Test
  void tablesWithNothingThatVariesAreNotRead() {
    var catalog = new MemoryCatalog(FAMILIES, 1 << 26);
    for (int t = 0; t < TABLES; t++) {
      int series = t;
      Days.add(
          catalog,
          "t" + t,
          t < 10 ? days(0, 200, day -> following(series + 2, 0.9, day)) : days(0, 2000, day -> 7));
    }
    SearchResults answer = search(catalog, 90, 10, true);
    assertThat(answer.searched().joinable()).isEqualTo(TABLES);
    assertThat(answer.searched().refined()).isZero();
  }

  private static SearchOptions best() {
    return new SearchOptions(
        "priority", null, 1, null, null, 0, DatasetFilter.ALL, true, 0, 0, false);
  }

  @Test
  void deepSamplesAreChargedToTheBudget() {
    SearchResults answer = search(catalog(0, 20_000, sketch -> sketch), 90, 10, true);
    assertThat(answer.searched().settled()).isFalse();
    assertThat(answer.searched().refined()).isLessThan(100);
    assertThat(answer.results()).hasSize(10);
  }
}
