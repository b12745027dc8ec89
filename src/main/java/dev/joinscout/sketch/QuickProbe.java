package dev.joinscout.sketch;

import dev.joinscout.api.Internal;

/** A probe that can rule a candidate out for a fraction of what a full estimate costs. */
@Internal
public interface QuickProbe extends Probe {
  /**
   * The correlation that {@link #join} would give, with an error that is no larger than it would
   * be.
   *
   * @throws SketchException if the candidate is damaged, or of another family, seed or size
   */
  Correlation atBest(ColumnSketch candidate);

  /**
   * The correlation of the six {@link JoinSums} of standardised values, with the error of so many
   * keys. It is perfect where rounding could hide what a full estimate finds.
   */
  static Correlation correlation(double[] sums, double mostKeys) {
    double n = sums[JoinSums.N];
    double spreadA = sums[JoinSums.AA] - sums[JoinSums.A] * sums[JoinSums.A] / n;
    double spreadB = sums[JoinSums.BB] - sums[JoinSums.B] * sums[JoinSums.B] / n;
    double doubtA = 1e-6 * Math.abs(sums[JoinSums.AA]);
    double doubtB = 1e-6 * Math.abs(sums[JoinSums.BB]);
    if (n <= 1 || spreadA < -doubtA || spreadB < -doubtB) {
      return new Correlation(0, Double.POSITIVE_INFINITY, false);
    }
    double r =
        (sums[JoinSums.AB] - sums[JoinSums.A] * sums[JoinSums.B] / n)
            / Math.sqrt(spreadA * spreadB);
    boolean clear = spreadA > doubtA && spreadB > doubtB && Math.abs(r) < 1;
    return new Correlation(clear ? r : 1, Correlation.errorOver(mostKeys), false);
  }
}
