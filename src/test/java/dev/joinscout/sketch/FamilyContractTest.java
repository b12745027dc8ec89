package dev.joinscout.sketch;

import static dev.joinscout.sketch.Tables.column;
import static dev.joinscout.sketch.Tables.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every family promises. */
class FamilyContractTest {
  private static final int SEEDS = 400;
  private static final int SIZE = 256;

  private static final Map<String, Long> GOLDEN_CHECKSUMS =
      Map.of(
          "priority", 4254206625L,
          "wmh", 2028717681L,
          "kmv", 160316298L,
          "jl", 155056554L,
          "minhash", 258532281L,
          "countsketch", 3096201813L,
          "simhash", 3869530885L,
          "minhash1", 3021410488L);

  private static final Map<String, List<JoinSums>> TRIALS = new HashMap<>();

  private enum Join {
    ITSELF(column(0, 600, Join::left), column(0, 600, Join::left)),
    DISJOINT(column(0, 600, Join::left), column(600, 1200, Join::right)),
    INSIDE_TEN_TIMES_ITS_SIZE(column(0, 300, Join::left), column(0, 3000, Join::right)),
    HALF(column(0, 1000, Join::left), column(500, 1500, Join::right));

    private final KeyedTable query;
    private final KeyedTable candidate;

    Join(KeyedTable query, KeyedTable candidate) {
      this.query = query;
      this.candidate = candidate;
    }

    private static double left(long key) {
      return 2 + normal(1, key);
    }

    private static double right(long key) {
      return -5 + 3 * (0.6 * normal(1, key) + 0.8 * normal(2, key));
    }

    /** The error scale of a linear sketch: the product of the presence vectors' norms. */
    double scale() {
      return Math.sqrt((double) query.size() * candidate.size());
    }
  }

  static List<String> families() {
    return Families.NAMES;
  }

  private static Family family(String name, long seed) {
    return new Families(new SketchSettings(seed, SIZE, SIZE, SIZE)).named(name);
  }

  private static JoinSums join(Family family, KeyedTable query, KeyedTable candidate) {
    return family.probe(query).join(family.sketch(candidate).column(0));
  }

  private static List<JoinSums> trials(String name, Join join) {
    return TRIALS.computeIfAbsent(
        name + join,
        unused ->
            IntStream.range(0, SEEDS)
                .parallel()
                .mapToObj(seed -> join(family(name, seed), join.query, join.candidate))
                .toList());
  }

  @ParameterizedTest
  @MethodSource("families")
  void sizeAndInnerProductAreUnbiasedOverSeeds(String name) {
    // SimHash shrinks a cosine by up to π² / (8 bits); the others are held to no bias at all.
    double admitted = name.equals("simhash") ? Math.PI * Math.PI / (8 * 4 * SIZE) : 1e-6;
    for (Join join : Join.values()) {
      Map<Statistic, Double> truth = Tables.exactJoin(join.query, join.candidate);
      List<JoinSums> trials = trials(name, join);
      assertUnbiased(
          trials, JoinSums::size, truth.get(Statistic.JOIN_SIZE), admitted * join.scale());
      if (family(name, 0).answers(Statistic.INNER_PRODUCT)) {
        double norms =
            trials.get(0).query().column().norm() * trials.get(0).candidate().column().norm();
        assertUnbiased(
            trials,
            t -> t.totals().product(),
            truth.get(Statistic.INNER_PRODUCT),
            admitted * norms);
      }
    }
  }

  private static void assertUnbiased(
      List<JoinSums> trials, ToDoubleFunction<JoinSums> estimate, double truth, double admitted) {
    double mean = trials.stream().mapToDouble(estimate).average().orElseThrow();
    double standardError = deviation(trials, estimate, mean) / Math.sqrt(SEEDS);
    assertThat(mean).isCloseTo(truth, within(4 * standardError + admitted));
  }

  private static double deviation(
      List<JoinSums> trials, ToDoubleFunction<JoinSums> estimate, double centre) {
    DoubleStream errors = trials.stream().mapToDouble(estimate).map(value -> value - centre);
    return Math.sqrt(errors.map(error -> error * error).average().orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("families")
  void sizeDeviatesNoMoreThanTheoryAllows(String name) {
    for (Join join : Join.values()) {
      double shared = Tables.exactJoin(join.query, join.candidate).get(Statistic.JOIN_SIZE);
      double larger = Math.max(join.query.size(), join.candidate.size());
      double union = join.query.size() + join.candidate.size() - shared;
      double norms = join.scale() * join.scale();
      double variance =
          switch (name) {
            case "priority", "wmh" -> 2 * shared * larger / (SIZE - 1);
            case "kmv" -> shared * larger / (SIZE - 1);
            case "minhash" -> shared * union / SIZE;
            case "jl" -> (norms + shared * shared) / SIZE;
            // The median of five varies 1.434 times as much as their mean.
            case "countsketch" -> 1.434 * (norms + shared * shared) / (SIZE - 1);
            case "simhash" -> norms * Math.PI * Math.PI / 4 / (4 * SIZE);
            case "minhash1" -> Math.pow(union + shared, 2) / (16 * SIZE);
            default -> throw new AssertionError("No bound is stated for " + name);
          };
      // A deviation measured from 400 trials is itself uncertain by 1/√800; allow three of those.
      assertThat(deviation(trials(name, join), JoinSums::size, shared))
          .as("%s", join)
          .isLessThanOrEqualTo(Math.sqrt(variance) * (1 + 3 / Math.sqrt(2 * SEEDS)) + 1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("families")
  void intervalsCoverTheExactJoinAtLeast93TimesIn100(String name) {
    var softly = new SoftAssertions();
    for (Statistic statistic : Statistic.values()) {
      // Ranks are correlated from the sampled pairs, not from a family's sums.
      if (statistic != Statistic.SPEARMAN && family(name, 0).answers(statistic)) {
        List<Boolean> covered = new ArrayList<>();
        for (Join join : List.of(Join.HALF, Join.INSIDE_TEN_TIMES_ITS_SIZE)) {
          double truth = Tables.exactJoin(join.query, join.candidate).get(statistic);
          trials(name, join).stream()
              .map(trial -> trial.statistics().get(statistic))
              .filter(Objects::nonNull)
              .forEach(estimate -> covered.add(estimate.covers(truth)));
        }
        softly.assertThat(covered).as("%s defined", statistic).hasSizeGreaterThan(SEEDS * 3 / 2);
        softly
            .assertThat((double) Collections.frequency(covered, true) / covered.size())
            .as("%s covered by %s", statistic, name)
            .isGreaterThanOrEqualTo(0.93);
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @MethodSource("families")
  void setsWithFewerKeysThanSlotsAreNotOvercounted(String name) {
    KeyedTable left = column(0, 40, Join::left);
    KeyedTable right = column(20, 60, Join::right);
    List<JoinStatistics> joins =
        IntStream.range(0, 100)
            .mapToObj(seed -> join(family(name, seed), left, right).statistics())
            .toList();
    assertThat(
            joins.stream().mapToDouble(join -> join.joinSize().estimate()).average().orElseThrow())
        .isCloseTo(20, within(1.0));
    assertThat(joins).allMatch(join -> join.matches() <= join.joinSize().estimate() + 0.5);
  }

  @ParameterizedTest
  @MethodSource("families")
  void aColumnsCorrelationWithItselfIsNeverInDoubt(String name) {
    KeyedTable table = column(0, 900, Join::left);
    for (int seed = 0; seed < 20; seed++) {
      Estimate r = join(family(name, seed), table, table).statistics().get(Statistic.CORRELATION);
      assertThat(r == null ? null : r.low() > 0)
          .isEqualTo(family(name, seed).answers(Statistic.CORRELATION) ? true : null);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wmh", "kmv", "jl", "countsketch", "simhash"})
  void aQuickEstimateHasTheSameCorrelationAndNeverScoresLower(String name) {
    for (int seed = 0; seed < 10; seed++) {
      Family family = family(name, seed);
      for (Join join : Join.values()) {
        var probe = (QuickProbe) family.probe(join.query);
        ColumnSketch candidate = family.sketch(join.candidate).column(0);
        Correlation full = probe.join(candidate).statistics().correlation();
        Correlation quick = probe.atBest(candidate);
        assertThat(quick.atLeast(2) + 1e-9)
            .isGreaterThanOrEqualTo(full == null ? 0 : full.atLeast(2));
        if (join == Join.HALF) {
          assertThat(quick.r()).isCloseTo(full.r(), within(1e-9));
        }
      }
    }
  }

  private static KeyedTable mixedTable() {
    long[] keys = LongStream.range(0, 2000).toArray();
    return new KeyedTable(
        keys,
        Arrays.stream(keys).map(key -> 1 + key % 3).toArray(),
        new double[][] {
          Arrays.stream(keys).mapToDouble(key -> (key * key % 1009) / 10.0 - 20).toArray(),
          Arrays.stream(keys).mapToDouble(key -> key % 7 == 0 ? Double.NaN : 1.0 / key).toArray()
        });
  }

  private static long checksum(Sketch sketch) {
    var crc = new java.util.zip.CRC32();
    crc.update(sketch.shared());
    sketch.columns().forEach(crc::update);
    return crc.getValue();
  }

  @ParameterizedTest
  @MethodSource("families")
  void bytesMatchTheGoldenChecksumAndReadBack(String name) {
    Family family = family(name, 7);
    Sketch sketch = family.sketch(mixedTable());
    assertThat(checksum(sketch)).isEqualTo(GOLDEN_CHECKSUMS.get(name));
    assertThat(family.verify(sketch)).map(ColumnSummary::count).containsExactly(2000L, 1714L);
  }

  @ParameterizedTest
  @MethodSource("families")
  void neitherRowOrderNorChunkingChangesAByte(String name) {
    Family family = family(name, 7);
    Sketch whole = family.sketch(mixedTable());
    for (int chunks : new int[] {1, 7, 32}) {
      assertThat(family.sketch(Tables.shuffled(mixedTable(), chunks, chunks)))
          .usingRecursiveComparison()
          .isEqualTo(whole);
    }
  }

  @ParameterizedTest
  @MethodSource("families")
  void anotherSeedOrFamilyIsRefused(String name) {
    Probe probe = family(name, 1).probe(mixedTable());
    ColumnSketch otherSeed = family(name, 2).sketch(mixedTable()).column(0);
    assertThatThrownBy(() -> probe.join(otherSeed)).hasMessageContaining("seed 2, but 1");
    ColumnSketch otherFamily =
        family(name.equals("jl") ? "wmh" : "jl", 1).sketch(mixedTable()).column(0);
    assertThatThrownBy(() -> probe.join(otherFamily)).isInstanceOf(SketchException.class);
  }

  @ParameterizedTest
  @MethodSource("families")
  void anotherSizeIsRefusedUnlessEachKeyCarriesItsProbability(String name) {
    Probe probe = family(name, 1).probe(mixedTable());
    Family larger = new Families(new SketchSettings(1, 512, 2000, 2000)).named(name);
    ColumnSketch candidate = larger.sketch(mixedTable()).column(0);
    if (name.equals("priority")) {
      assertThat(probe.join(candidate).size()).isEqualTo(2000);
    } else {
      assertThatThrownBy(() -> probe.join(candidate)).hasMessageContaining("has size");
    }
  }

  @ParameterizedTest
  @MethodSource("families")
  void awkwardColumnsJoinedWithThemselvesAreRightOrNull(String name) {
    Map<String, KeyedTable> tables =
        Map.of(
            "zeros", column(0, 100, key -> 0),
            "constant", column(0, 100, key -> 0.1),
            "negative", column(0, 100, key -> -1 - key),
            "one row", column(0, 1, key -> 42),
            "1e9 ± 1", column(0, 100, key -> 1e9 + (key % 2 == 0 ? 1 : -1)),
            "1e150", column(0, 100, key -> 1e150 * (2 + normal(1, key))));
    tables.forEach(
        (label, table) -> {
          Family family = family(name, 3);
          JoinStatistics statistics = join(family, table, table).statistics();
          Tables.exactJoin(table, table)
              .forEach(
                  (statistic, truth) -> {
                    if (family.answers(statistic)) {
                      assertRight(
                          label + " " + statistic + " by " + name,
                          statistics.get(statistic),
                          truth);
                    }
                  });
        });
  }

  private static void assertRight(String what, Estimate estimate, double truth) {
    boolean undefined = Double.isNaN(truth) || what.startsWith("constant CORRELATION");
    if (undefined) {
      assertThat(estimate).as(what).isNull();
      return;
    }
    assertThat(estimate).as(what).isNotNull();
    // Twice the 95% margin: this is one draw, checked for some 600 statistics.
    double margin =
        Math.max(estimate.high() - estimate.estimate(), estimate.estimate() - estimate.low());
    assertThat(estimate.estimate())
        .as(what)
        .isCloseTo(truth, within(2 * margin + 1e-9 * Math.abs(truth) + 1e-20))
        .isCloseTo(truth, within(0.5 * Math.abs(truth) + 1e-20));
  }

  @ParameterizedTest
  @MethodSource("families")
  void overflowIsNullAndAnEmptyColumnJoinsNothing(String name) {
    Family family = family(name, 3);
    KeyedTable huge = column(0, 100, key -> key % 2 == 0 ? 1.7e308 : -1e308);
    JoinStatistics statistics = join(family, huge, huge).statistics();
    assertThat(statistics.get(Statistic.INNER_PRODUCT)).isNull();
    assertThat(statistics.joinSize().estimate()).isCloseTo(100, within(1e-6));

    JoinStatistics empty = join(family, huge, column(0, 100, key -> Double.NaN)).statistics();
    assertThat(empty.joinSize()).isEqualTo(Estimate.exactly(0));
    assertThat(empty.get(Statistic.MEAN)).isNull();
  }

  @ParameterizedTest
  @MethodSource("families")
  void tableOfKeysAloneHasOnlyOverlap(String name) {
    KeyedTable keys = KeyedTable.of(LongStream.range(0, 100).toArray());
    JoinStatistics statistics = join(family(name, 3), keys, keys).statistics();
    assertThat(statistics.get(Statistic.JACCARD).estimate()).isCloseTo(1, within(1e-6));
    assertThat(statistics.get(Statistic.SUM)).isNull();
    assertThat(statistics.get(Statistic.QUERY_MEAN)).isNull();
  }
}
