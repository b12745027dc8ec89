package dev.joinscout.explain;

import dev.joinscout.engine.Lake;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Judges the one column that best follows a season of two or three years. So few years cannot tell
 * a season from its cause, but a cause also follows the target where that departs from its season.
 *
 * @param strict the target without its season
 */
record ShortSeason(Target strict, Lake lake, ExplainOptions options) {
  /** The column must account for half of the target's changes, season included. */
  private static final double CLOSE = Math.sqrt(0.5);

  /**
   * It was chosen partly for those same departures, so it is tested as if it were one of this many.
   */
  private static final double TESTS = 10;

  /** The step with the p of this test, if it passes. */
  Stream<Stepwise.Step> confirmed(Stepwise.Step step) {
    int lag = step.lead().lag();
    var reader = new ColumnReader(strict, Math.abs(lag));
    List<AdjustedColumn> again = new ArrayList<>();
    lake.read(
        List.of(Objects.requireNonNull(step.lead().source())),
        column ->
            again.add(
                new AdjustedColumn(
                    step.lead().source(),
                    lag,
                    Vectors.narrowed(
                        strict.adjustment().apply(reader.at(reader.read(column), lag))))));
    double strength = step.strength().estimate();
    return again.stream()
        .map(
            contender ->
                Evidence.of(
                    strict,
                    new Regression(strict, new Products(strict, again), Products.NO_FOLD),
                    contender,
                    0))
        .filter(
            evidence ->
                Math.abs(strength) >= CLOSE && evidence.strength().estimate() * strength > 0)
        .map(evidence -> evidence.plainP() / 2 * TESTS * (2 * options.maxLag() + 1))
        .filter(p -> p <= options.alpha())
        .map(
            p ->
                new Stepwise.Step(
                    step.lead(),
                    step.strength(),
                    p,
                    step.explained(),
                    step.similar(),
                    step.targetLeft(),
                    step.leadLeft()));
  }
}
