package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import dev.joinscout.sketch.priority.SampleProbe;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the correlations of a query's exact values with a band's 8-bit ones, with the weights that
 * the sample's own estimate has. For one thread.
 *
 * <p>A correlation is the cosine of an angle. Errors of length e turn a vector of length y by at
 * most asin(e / y), and centring or detrending only shortens them, so the bound always holds.
 */
@Internal
public final class FinePass {
  /** Covers the rounding of probabilities to floats, and of the sums. */
  private static final double SLACK = 1e-6;

  private final SampleProbe query;
  private final double[] standardised;
  private final double @Nullable [] times;
  private final Matches matches = new Matches();

  private double[] weights = new double[0];
  private double[] before = new double[1];
  private double[] values = new double[0];

  /** The weights times the query's values and its times, each centred and of length 1. */
  private double[] alongQuery = new double[0];

  private double[] alongTime = new double[0];
  private int size;
  private double squaredWeights;
  private boolean queryVaries;

  /**
   * A pass for one query.
   *
   * @param standardised its values, by entry
   * @param times by entry, for the partial correlation given them; null for the plain one
   */
  public FinePass(SampleProbe query, double[] standardised, double @Nullable [] times) {
    this.query = query;
    this.standardised = standardised;
    this.times = times;
  }

  /**
   * Finds the keys that the two share, and says how many keys of the join they stand for.
   *
   * @param shifted whether the query's blocks are at a lag
   */
  public double join(QueryBlocks blocks, Band band, boolean shifted) {
    size = matches.find(blocks, band);
    if (weights.length < size) {
      weights = new double[2 * size];
      before = new double[2 * size + 1];
      values = new double[2 * size];
      alongQuery = new double[2 * size];
      alongTime = new double[2 * size];
    }
    weigh(band, shifted);
    if (times != null) {
      direction(times, alongTime, false);
    }
    queryVaries = direction(standardised, alongQuery, times != null);
    return before[size];
  }

  private void weigh(Band band, boolean shifted) {
    boolean exact =
        (query.whole() && band.isWhole()) || size == query.summary().count() || size == band.keys();
    double calibration = query.whole() ? band.calibration() : 1;
    squaredWeights = 0;
    for (int j = 0; j < size; j++) {
      double weight =
          exact
              ? 1
              : 1
                  + calibration
                      * (1
                              / query.jointProbability(
                                  matches.entry(j), band.probability(matches.slot(j)), shifted)
                          - 1);
      weights[j] = weight;
      before[j + 1] = before[j] + weight;
      squaredWeights += weight * weight;
    }
  }

  /** Writes a variable's weighted unit vector, or zeros if it has none; says whether it has. */
  private boolean direction(double[] byEntry, double[] along, boolean detrend) {
    double sum = 0;
    double squares = 0;
    double trend = 0;
    for (int j = 0; j < size; j++) {
      values[j] = byEntry[matches.entry(j)] - byEntry[matches.entry(0)];
      sum += weights[j] * values[j];
      squares += weights[j] * values[j] * values[j];
      trend += alongTime[j] * values[j];
    }
    double mean = sum / before[size];
    trend = detrend ? trend : 0;
    double spread = squares - sum * mean - trend * trend;
    double perLength = spread > CoarsePass.NO_SPREAD * squares ? 1 / Math.sqrt(spread) : 0;
    for (int j = 0; j < size; j++) {
      along[j] = (weights[j] * (values[j] - mean) - trend * alongTime[j]) * perLength;
    }
    return perLength > 0;
  }

  /** The size of a plain sample that tells as much as the last join. */
  public double effectiveKeys() {
    return size == 0 ? 0 : before[size] * before[size] / squaredWeights;
  }

  /** The most that |r| can be in the last join, for one of the band's columns. */
  public double strongest(Band band, int member) {
    matches.read(band, member, values);
    double sum = 0;
    double squares = 0;
    double product = 0;
    double trend = 0;
    for (int j = 0; j < size; j++) {
      double y = values[j] - values[0];
      double weighted = weights[j] * y;
      sum += weighted;
      squares += weighted * y;
      product += alongQuery[j] * y;
      trend += alongTime[j] * y;
    }
    double spread = squares - sum * sum / before[size] - trend * trend;
    double error = matches.mostError(band, member, before);
    if (!(queryVaries && spread > error && spread > CoarsePass.NO_SPREAD * squares)) {
      return 1;
    }
    double cosine = Math.sqrt(1 - error / spread);
    double r = Math.abs(product) / Math.sqrt(spread);
    return r >= cosine
        ? 1
        : Math.min(1, r * cosine + Math.sqrt((1 - r * r) * error / spread) + SLACK);
  }
}
