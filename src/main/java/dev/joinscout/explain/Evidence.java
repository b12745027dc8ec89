package dev.joinscout.explain;

import dev.joinscout.align.Frame;
import dev.joinscout.sketch.Correlation;
import dev.joinscout.sketch.Estimate;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * How surely what is left of a column goes with what is left of the target. Neighbouring days, a
 * country's years and a state's counties are not independent, so the less favourable of two tests
 * counts: the plain one with Bartlett's correction for memory, and one with cluster-robust errors
 * (CR2 of Bell and McCaffrey).
 *
 * @param strength the correlation over the keys that the two share
 * @param p the two-sided chance of so strong a one, for this column alone
 * @param plainP the same by the plain test alone
 */
record Evidence(Estimate strength, double p, double plainP) {
  private static final Evidence NONE = new Evidence(new Estimate(0, -1, 1), 1, 1);

  /** A statistic that follows Student's t if nothing is there. */
  private record Test(double t, double freedom) {
    double p() {
      return freedom > 0 && !Double.isNaN(t)
          ? 2 * TDistribution.of(freedom).survivalProbability(Math.min(Math.abs(t), 1e6))
          : 1;
    }
  }

  /** Weighs a column against a fit. */
  static Evidence of(Target target, Regression fit, AdjustedColumn contender, int column) {
    double[] x = fit.leftOf(column);
    double[] y = fit.residual().clone();
    int shared = 0;
    double xy = 0;
    for (int key = 0; key < x.length; key++) {
      boolean both = contender.adjusted()[key] != 0 && target.adjusted()[key] != 0;
      x[key] = both ? x[key] : 0;
      y[key] = both ? y[key] : 0;
      xy += x[key] * y[key];
      shared += both ? 1 : 0;
    }
    double xx = Vectors.lagged(x, 0);
    double yy = Vectors.lagged(y, 0);
    double freedom =
        shared - fit.steps() - 1.0 - Math.min(target.adjustment().parameters(), shared / 2);
    if (freedom < 2 || xx * yy == 0) {
      return NONE;
    }
    double r = Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy)));
    double independent = freedom / bartlett(x, y, target.memory());
    var plain = new Test(r * Math.sqrt(independent / (1 - r * r)), independent);
    Frame frame =
        contender.source() == null ? target.axis().frame() : contender.source().link().frame();
    Test robust = clustered(x, y, xy / xx, target.clusters(frame), shared / freedom);
    double error =
        Math.max(1, Math.abs(plain.t() / robust.t())) / Math.sqrt(Math.max(1, independent - 1));
    return new Evidence(
        new Correlation(r, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error, false)
            .interval(),
        Math.max(plain.p(), robust.p()),
        plain.p());
  }

  /** By how much the memory of two series raises the variance of their product. */
  private static double bartlett(double[] x, double[] y, int memory) {
    double scale = Vectors.lagged(x, 0) * Vectors.lagged(y, 0);
    double factor = 1;
    for (int lag = 1; lag <= memory; lag++) {
      factor += 2 * Vectors.lagged(x, lag) * Vectors.lagged(y, lag) / scale;
    }
    return Math.max(1, factor);
  }

  /** A few clusters that hold most of a column's variation leave few degrees of freedom. */
  private static Test clustered(
      double[] x, double[] y, double slope, int[] clusters, double overfit) {
    int count = Arrays.stream(clusters).max().orElse(0) + 1;
    double[] scores = new double[count];
    double[] squares = new double[count];
    for (int key = 0; key < x.length; key++) {
      scores[clusters[key]] += x[key] * (y[key] - slope * x[key]);
      squares[clusters[key]] += x[key] * x[key];
    }
    double total = Arrays.stream(squares).sum();
    double variance = 0;
    double concentration = 0;
    for (int cluster = 0; cluster < count; cluster++) {
      double leverage = squares[cluster] / total;
      variance += scores[cluster] * scores[cluster] / (1 - leverage);
      concentration += leverage * leverage;
    }
    return new Test(slope * total / Math.sqrt(variance * overfit), 1 / concentration - 1);
  }
}
