package dev.joinscout.explain;

/** The sums over columns from which correlations are made. */
final class Vectors {
  private Vectors() {}

  static float[] narrowed(double[] values) {
    float[] narrow = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      narrow[i] = (float) values[i];
    }
    return narrow;
  }

  /** The inner product over a range. Four running sums keep the processor from waiting on one. */
  static double dot(float[] a, float[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      first += (double) a[i] * b[i];
      second += (double) a[i + 1] * b[i + 1];
      third += (double) a[i + 2] * b[i + 2];
      fourth += (double) a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += (double) a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  /** The inner product of a series with itself some steps later. */
  static double lagged(double[] series, int lag) {
    double sum = 0;
    for (int i = lag; i < series.length; i++) {
      sum += series[i] * series[i - lag];
    }
    return sum;
  }

  /**
   * Pearson's r over the places where neither is NaN, nor a value that stands for missing; 0 if
   * undefined.
   */
  static double correlation(double[] a, double[] b, double missing) {
    int count = 0;
    double originA = 0;
    double originB = 0;
    double[] sums = new double[5];
    for (int i = 0; i < a.length; i++) {
      if (a[i] != missing && b[i] != missing && !Double.isNaN(a[i] + b[i])) {
        originA = count == 0 ? a[i] : originA;
        originB = count++ == 0 ? b[i] : originB;
        double x = a[i] - originA;
        double y = b[i] - originB;
        sums[0] += x;
        sums[1] += y;
        sums[2] += x * y;
        sums[3] += x * x;
        sums[4] += y * y;
      }
    }
    double r =
        (sums[2] - sums[0] * sums[1] / count)
            / Math.sqrt(sums[3] - sums[0] * sums[0] / count)
            / Math.sqrt(sums[4] - sums[1] * sums[1] / count);
    return Double.isFinite(r) ? r : 0;
  }
}
