package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import java.util.Arrays;

/**
 * Bounds the correlations of a query with a band from their bit planes: 15 population counts for 64
 * keys. Every shared key counts once, so it serves whole tables and whole queries. For one thread.
 *
 * <p>Rounding at random leaves independent errors with mean 0, each within an interval one step
 * wide. By Hoeffding's inequality their effect on Σxy has tails no heavier than a normal variable's
 * of variance Σ (x² · stepY² + y² · stepX²) / 4, whatever the data are.
 */
@Internal
public final class CoarsePass {
  /**
   * How many of those deviations a bound allows. It fails with a chance below 0.2% if every value
   * lies midway between two levels, and near one in a million if they lie anywhere.
   */
  private static final double DEVIATIONS = 3.5;

  /** A sample of fewer keys rules out no correlation below 0.6, and the whole join is short. */
  static final int FEWEST_THINNED = 64;

  /** A spread below this share of the sum of squares may be the arithmetic's own error. */
  static final double NO_SPREAD = 1e-10;

  // The sums of each column. V is its squared step, and W the query's.
  private static final int Y = 0;
  private static final int YY = 1;
  private static final int XY = 2;
  private static final int V = 3;
  private static final int VX = 4;
  private static final int VXX = 5;
  private static final int WY = 6;
  private static final int WYY = 7;
  private static final int SUMS = 8;

  private double[] sums = new double[0];
  private int keys;
  private double sumX;
  private double sumXx;
  private double sumW;

  /** A correlation's strength as the planes show it, and the deviation that rounding gives it. */
  public record Rough(double r, double error) {
    private static final Rough UNKNOWN = new Rough(1, 0);

    /** The most that |r| can be over the keys that were summed. */
    public double bound() {
      double bound = r + DEVIATIONS * error;
      return bound < 1 ? bound : 1;
    }
  }

  /** Sums over the keys that the two share, and says how many those are. */
  public int join(QueryBlocks query, Band band) {
    return join(query.values(), band.values());
  }

  /**
   * Sums over a uniform sample of those keys, and says how many it has; 0 if it cannot stand for
   * them.
   */
  public int joinThinned(QueryBlocks query, Band band) {
    Thinned own = query.thinned();
    Thinned theirs = band.thinned();
    if (own == null || theirs == null || own.values().layout().size() < FEWEST_THINNED) {
      return 0;
    }
    int shared = own.canStandFor(theirs) ? join(own.values(), theirs.values()) : 0;
    return shared < FEWEST_THINNED ? 0 : shared;
  }

  private int join(Quantised left, Quantised right) {
    if (sums.length < SUMS * right.width()) {
      sums = new double[SUMS * right.width()];
    }
    Arrays.fill(sums, 0, SUMS * right.width(), 0);
    keys = 0;
    sumX = 0;
    sumXx = 0;
    sumW = 0;
    long[] leftIds = left.layout().ids();
    long[] rightIds = right.layout().ids();
    for (int i = 0, j = 0; i < leftIds.length && j < rightIds.length; ) {
      if (leftIds[i] == rightIds[j]) {
        long shared = left.layout().masks()[i] & right.layout().masks()[j];
        add(
            shared,
            left.planes(),
            Quantised.WORDS * i++,
            right.planes(),
            right.at(j++, 0),
            right.width());
      } else if (leftIds[i] < rightIds[j]) {
        i = left.layout().seek(i, rightIds[j]);
      } else {
        j = right.layout().seek(j, leftIds[i]);
      }
    }
    return keys;
  }

  private void add(long shared, long[] query, int from, long[] planes, int first, int width) {
    long q0 = query[from + 1] & shared;
    long q1 = query[from + 2] & shared;
    long q2 = query[from + 3] & shared;
    double leastX = Quantised.least(query[from]);
    double stepX = Quantised.range(query[from]) * Quantised.COARSE_STEP;
    double n = Long.bitCount(shared);
    double w = stepX * stepX;
    double levelsX = stepX * total(q0, q1, q2);
    double x = n * leastX + levelsX;
    double xx = leastX * (x + levelsX) + w * (total(q0, q1, q2) + squaresBeyondTotal(q0, q1, q2));
    keys += Long.bitCount(shared);
    sumX += x;
    sumXx += xx;
    sumW += w * n;
    double[] into = sums;
    for (int c = 0; c < width; c++) {
      int at = first + Quantised.WORDS * c;
      long p0 = planes[at + 1] & shared;
      long p1 = planes[at + 2] & shared;
      long p2 = planes[at + 3] & shared;
      int total = total(p0, p1, p2);
      int squares = total + squaresBeyondTotal(p0, p1, p2);
      int products =
          total(p0 & q0, p1 & q0, p2 & q0)
              + 2 * total(p0 & q1, p1 & q1, p2 & q1)
              + 4 * total(p0 & q2, p1 & q2, p2 & q2);
      double least = Quantised.least(planes[at]);
      double step = Quantised.range(planes[at]) * Quantised.COARSE_STEP;
      double v = step * step;
      double levels = step * total;
      double y = n * least + levels;
      double yy = least * (y + levels) + v * squares;
      into[SUMS * c + Y] += y;
      into[SUMS * c + YY] += yy;
      into[SUMS * c + XY] += least * x + leastX * levels + step * stepX * products;
      into[SUMS * c + V] += v * n;
      into[SUMS * c + VX] += v * x;
      into[SUMS * c + VXX] += v * xx;
      into[SUMS * c + WY] += w * y;
      into[SUMS * c + WYY] += w * yy;
    }
  }

  /** The sum of the levels whose bits three planes hold. */
  private static int total(long low, long middle, long high) {
    return Long.bitCount(low) + 2 * Long.bitCount(middle) + 4 * Long.bitCount(high);
  }

  /** The sum of level² − level, from (a + 2b + 4c)² with each bit its own square. */
  private static int squaresBeyondTotal(long low, long middle, long high) {
    return 2 * Long.bitCount(middle)
        + 12 * Long.bitCount(high)
        + 4 * total(low & middle, low & high, middle & high);
  }

  /** The correlation over the keys that were last summed, with one of the band's columns. */
  public Rough correlation(int member) {
    int at = SUMS * member;
    double perKey = 1.0 / keys;
    double meanX = sumX * perKey;
    double meanY = sums[at + Y] * perKey;
    // Rounding adds to each sum of squares, on average at most a quarter of a squared step a key.
    double spreadX = sumXx - sumX * meanX - sumW / 4;
    double spreadY = sums[at + YY] - sums[at + Y] * meanY - sums[at + V] / 4;
    if (!(spreadX > NO_SPREAD * sumXx && spreadY > NO_SPREAD * sums[at + YY])) {
      return Rough.UNKNOWN;
    }
    double variance =
        sums[at + VXX]
            - meanX * (2 * sums[at + VX] - meanX * sums[at + V])
            + sums[at + WYY]
            - meanY * (2 * sums[at + WY] - meanY * sumW);
    double product = Math.abs(sums[at + XY] - sumX * meanY);
    double perSpread = 1 / Math.sqrt(spreadX * spreadY);
    return new Rough(product * perSpread, Math.sqrt(Math.abs(variance)) / 2 * perSpread);
  }
}
