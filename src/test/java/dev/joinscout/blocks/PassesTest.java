package dev.joinscout.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.joinscout.sketch.JoinStatistics;
import dev.joinscout.sketch.KeyedTable;
import dev.joinscout.sketch.Statistic;
import dev.joinscout.sketch.priority.PrioritySampling;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampleProbe;
import dev.joinscout.sketch.priority.SampledColumn;
import dev.joinscout.sketch.priority.Weighting;
import dev.joinscout.table.KeyRange;
import dev.joinscout.table.KeyStep;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bounds of both passes, held against correlations worked out from the values themselves. */
class PassesTest {
  private static final PrioritySampling SAMPLING =
      new PrioritySampling(0, 4096, Weighting.BALANCED);
  private static final KeyLine LINE = new KeyLine(KeyStep.INTEGER);
  private static final int PAIRS = 400;

  /** What a column makes of a normal draw at a position. */
  enum Shape {
    NORMAL((z, at) -> z),
    SKEWED((z, at) -> Math.exp(2 * z)),
    TREND((z, at) -> 1e9 + 5 * at + z),
    WEEKENDS((z, at) -> (at % 7 < 2 ? 30 : 0) + z),
    OUTLIER((z, at) -> at % 500 == 3 ? 1e12 : z),
    TWO_VALUES((z, at) -> z > 1 ? 1 : 0),
    MIDWAY((z, at) -> at % 64 == 0 ? 0 : at % 64 == 1 ? 7 : z > 0 ? 3.5 : 2.5),
    HUGE((z, at) -> 1e150 * z);

    private final DoubleBinaryOperator value;

    Shape(DoubleBinaryOperator value) {
      this.value = value;
    }
  }

  private record Series(long[] positions, double[] values) {
    static Series of(Shape shape, int size, double loading, SplittableRandom random) {
      double density = random.nextBoolean() ? 1 : random.nextDouble(0.3, 1);
      long[] positions =
          LongStream.iterate(random.nextInt(40), p -> p + 1)
              .filter(p -> random.nextDouble() < density)
              .limit(size)
              .toArray();
      double own = Math.sqrt(1 - loading * loading);
      return new Series(
          positions,
          Arrays.stream(positions)
              .mapToDouble(
                  p ->
                      shape.value.applyAsDouble(
                          loading * new SplittableRandom(p * p).nextGaussian()
                              + own * random.nextGaussian(),
                          p))
              .toArray());
    }

    KeyedTable table() {
      return KeyedTable.of(Arrays.stream(positions).map(LINE.step()::hash).toArray(), values);
    }

    Band band() {
      List<SampledColumn> columns = SAMPLING.open(SAMPLING.sketch(table()));
      var range = new KeyRange(LINE.step(), positions[0], positions[positions.length - 1]);
      return TableBlocks.of(LINE, KeyLine.positionsOf(columns.get(0).sample(), range), columns)
          .bands()
          .get(0);
    }

    double[] sharedWith(Series other) {
      return IntStream.range(0, values.length)
          .filter(i -> Arrays.binarySearch(other.positions, positions[i]) >= 0)
          .mapToDouble(i -> values[i])
          .toArray();
    }
  }

  private static double[] unit(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double length = Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum());
    return Arrays.stream(values).map(v -> length == 0 ? 0 : (v - mean) / length).toArray();
  }

  private record Bounds(double exact, double coarse, double fine) {
    static Bounds of(Series asked, Series stored) {
      double[] x = unit(asked.sharedWith(stored));
      double[] y = unit(stored.sharedWith(asked));
      SampleProbe probe = SAMPLING.probe(asked.table());
      QueryBlocks query = QueryBlocks.of(asked.positions(), probe);
      Band band = stored.band();
      var coarse = new CoarsePass();
      var fine =
          new FinePass(
              probe,
              Arrays.stream(asked.values()).map(probe.summary()::standardise).toArray(),
              null);
      assertThat(coarse.join(query, band)).isEqualTo(x.length);
      assertThat(fine.join(query, band, false)).isEqualTo(x.length);
      return new Bounds(
          Math.abs(IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum()),
          coarse.correlation(0).bound(),
          fine.strongest(band, 0));
    }
  }

  @ParameterizedTest
  @EnumSource
  void noCorrelationExceedsItsBounds(Shape shape) {
    var random = new SplittableRandom(shape.ordinal());
    for (int pair = 0; pair < PAIRS; pair++) {
      Shape other = pair % 2 == 0 ? shape : Shape.values()[random.nextInt(Shape.values().length)];
      Bounds bounds =
          Bounds.of(
              Series.of(other, 60 << random.nextInt(5), 0.95, random),
              Series.of(shape, 60 << random.nextInt(5), random.nextDouble(-1, 1), random));
      assertThat(bounds.exact())
          .as("%s with %s: %s", shape, other, bounds)
          .isLessThanOrEqualTo(Math.min(bounds.coarse(), bounds.fine()) + 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NORMAL", "TREND", "WEEKENDS", "TWO_VALUES"})
  void aThinnedJoinErrsAsAPlainSampleDoes(Shape shape) {
    var random = new SplittableRandom(shape.ordinal());
    double squares = 0;
    int trials = 200;
    for (int pair = 0; pair < trials; pair++) {
      Series asked = Series.of(Shape.NORMAL, 4000, 0.9, random);
      Series stored = Series.of(shape, 4000, random.nextDouble(-1, 1), random);
      var pass = new CoarsePass();
      int shared =
          pass.joinThinned(
              QueryBlocks.of(asked.positions(), SAMPLING.probe(asked.table())), stored.band());
      assertThat(shared).isBetween(100, 510);
      CoarsePass.Rough seen = pass.correlation(0);
      double shortfall = Math.max(0, Bounds.of(asked, stored).exact() - seen.r());
      squares += shortfall * shortfall / (1.0 / shared + seen.error() * seen.error());
    }
    // Half of a standard normal's mean square lies on each side.
    assertThat(squares / trials).isLessThan(0.5);
  }

  @Test
  void aThinnedJoinDoesNotSpeakForTwoSpikyColumns() {
    var random = new SplittableRandom(0);
    Series asked = Series.of(Shape.OUTLIER, 4000, 0, random);
    QueryBlocks query = QueryBlocks.of(asked.positions(), SAMPLING.probe(asked.table()));
    assertThat(
            new CoarsePass().joinThinned(query, Series.of(Shape.OUTLIER, 4000, 0, random).band()))
        .isZero();
    assertThat(new CoarsePass().joinThinned(query, Series.of(Shape.NORMAL, 4000, 0, random).band()))
        .isPositive();
  }

  @Test
  void theBoundsOfPlainNoiseAreClose() {
    var random = new SplittableRandom(0);
    Bounds bounds =
        Bounds.of(
            Series.of(Shape.NORMAL, 2000, 0, random), Series.of(Shape.NORMAL, 2000, 0, random));
    assertThat(bounds.coarse() - bounds.exact()).isLessThan(0.1);
    assertThat(bounds.fine() - bounds.exact()).isLessThan(0.015);
  }

  @Test
  void aShortStretchOfALongTrendKeepsItsOwnScale() {
    var random = new SplittableRandom(0);
    Bounds bounds =
        Bounds.of(Series.of(Shape.NORMAL, 200, 0, random), Series.of(Shape.TREND, 4000, 0, random));
    assertThat(bounds.fine() - bounds.exact()).isLessThan(0.01);
  }

  @Test
  void aSampleIsWeighedAsItsOwnEstimateIs() {
    var random = new SplittableRandom(0);
    Series stored = Series.of(Shape.SKEWED, 15_000, 0.7, random);
    Series asked = Series.of(Shape.NORMAL, 3000, 0.9, random);
    SampleProbe probe = SAMPLING.probe(asked.table());
    JoinStatistics estimate = probe.join(SAMPLING.sketch(stored.table()).column(0)).statistics();
    var fine = new FinePass(probe, asked.values(), null);
    Band band = stored.band();

    assertThat(fine.join(QueryBlocks.of(asked.positions(), probe), band, false))
        .isCloseTo(estimate.get(Statistic.JOIN_SIZE).estimate(), withinPercentage(0.01));
    assertThat(fine.strongest(band, 0) - Math.abs(estimate.correlation().r())).isBetween(0.0, 0.03);
  }

  @Test
  void aDictionaryKeepsUnrelatedCodesInBlocksOfTheirOwn() {
    var dictionary = new KeyDictionary();
    long[] last = {};
    for (int size = 10; size <= 640; size += 10) {
      dictionary.add(sampleOf(LongStream.range(5000, 5000 + size)));
      last = dictionary.add(sampleOf(LongStream.range(0, size)));
    }
    assertThat(Arrays.stream(last).distinct()).hasSize(640);
    assertThat(Arrays.stream(last).map(position -> position / 64).distinct()).hasSize(10);
  }

  private static Sample sampleOf(LongStream keys) {
    return SAMPLING.openSample(
        SAMPLING.sketch(KeyedTable.of(keys.map(LINE.step()::hash).toArray())).shared());
  }
}
