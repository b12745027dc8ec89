package dev.joinscout.lsh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** What one count has seen of the items, and the interval that follows from it. */
final class CountEvidence {
  private static final double Z95 = 1.959964;

  private final int items;
  private final AngleRange range;
  private final IntToDoubleFunction cosines;
  private final BitSet seen = new BitSet();
  private int found;
  private int examined;

  CountEvidence(int items, AngleRange range, IntToDoubleFunction cosines) {
    this.items = items;
    this.range = range;
    this.cosines = cosines;
  }

  /** An item's angle to the query in radians, or NaN if it is not in the neighbourhood. */
  double inspect(int item) {
    double cosine = cosines.applyAsDouble(item);
    boolean inside = range.holdsCosine(cosine);
    if (!seen.get(item)) {
      seen.set(item);
      found += inside ? 1 : 0;
      examined += Double.isNaN(cosine) ? 0 : 1;
    }
    return inside ? Math.acos(Math.max(-1, Math.min(1, cosine))) : Double.NaN;
  }

  /**
   * The tables are independent, so their spread measures the error. A sum of rare, unequal weights
   * is skewed, and so gets the gamma interval of Fay and Feuer (1997), whose upper end allows for
   * one more of the heaviest weight. It is then widened to whole numbers, and held to what the
   * inspected items prove.
   *
   * @param residuals how far each table moved the estimate from what the others gave
   * @param heaviest the weight of an item at the far end of the range
   */
  Count count(double estimate, double[] residuals, double heaviest) {
    int tables = residuals.length;
    double widening = TDistribution.of(tables - 1).inverseSurvivalProbability(0.025) / Z95;
    double squares = Arrays.stream(residuals).map(residual -> residual * residual).sum();
    double variance = squares * tables / (tables - 1) * widening * widening;
    double extra = Math.min(heaviest, items);
    double most = items - seen.cardinality() + found;
    DoubleUnaryOperator possible = count -> Math.max(found, Math.min(most, count));
    return new Count(
        possible.applyAsDouble(estimate),
        possible.applyAsDouble(Math.floor(Math.min(estimate, quantile(estimate, variance, 0.025)))),
        possible.applyAsDouble(
            Math.ceil(
                Math.max(estimate, quantile(estimate + extra, variance + extra * extra, 0.975)))),
        found,
        examined);
  }

  private static double quantile(double mean, double variance, double probability) {
    if (mean == 0 || variance <= 1e-8 * mean * mean) {
      return mean;
    }
    return GammaDistribution.of(mean * mean / variance, variance / mean)
        .inverseCumulativeProbability(probability);
  }
}
