package dev.joinscout.engine;

import dev.joinscout.sketch.Correlation;

/**
 * A weighted correlation given a third variable, in one pass: enough to choose between lags, or to
 * rule a column out.
 */
final class QuickCorrelation {
  private double n;
  private double squaredWeights;
  private double a;
  private double b;
  private double t;
  private double aa;
  private double ab;
  private double at;
  private double bb;
  private double bt;
  private double tt;

  /** Takes in a pair, and the third variable there; pass a constant for a plain correlation. */
  void add(double weight, double x, double y, double time) {
    n += weight;
    squaredWeights += weight * weight;
    a += weight * x;
    b += weight * y;
    t += weight * time;
    aa += weight * x * x;
    ab += weight * x * y;
    at += weight * x * time;
    bb += weight * y * y;
    bt += weight * y * time;
    tt += weight * time * time;
  }

  /** The estimated size of the join. */
  double keys() {
    return n;
  }

  /** The error of the correlation on Fisher's scale, as of a plain sample that tells as much. */
  double error() {
    return Correlation.errorOver(n * n / squaredWeights);
  }

  /** The strength of the correlation less 1.96 errors; very low where there is none. */
  double lowerBound() {
    double lowerBound = Correlation.strength(r()) - Correlation.Z95 * error();
    return Double.isFinite(lowerBound) ? lowerBound : -1e300;
  }

  /** The correlation, or NaN where rounding or overflow may have spoilt it. */
  double r() {
    double spreadT = tt - t * t / n;
    double perT = spreadT > 0 ? 1 / spreadT : 0;
    double withA = at - a * t / n;
    double withB = bt - b * t / n;
    double spreadA = aa - a * a / n - withA * withA * perT;
    double spreadB = bb - b * b / n - withB * withB * perT;
    double r = (ab - a * b / n - withA * withB * perT) / Math.sqrt(spreadA) / Math.sqrt(spreadB);
    return spreadA > 1e-13 * aa && spreadB > 1e-13 * bb ? r : Double.NaN;
  }
}
