package dev.joinscout.sketch;

import static dev.joinscout.sketch.JoinSums.A;
import static dev.joinscout.sketch.JoinSums.AA;
import static dev.joinscout.sketch.JoinSums.AB;
import static dev.joinscout.sketch.JoinSums.B;
import static dev.joinscout.sketch.JoinSums.BB;
import static dev.joinscout.sketch.JoinSums.COUNT;
import static dev.joinscout.sketch.JoinSums.N;

import dev.joinscout.sketch.JoinSums.Noise;
import dev.joinscout.sketch.JoinSums.Side;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Turns the six sums of a join into statistics, the same way for every method. An interval comes
 * from the statistic's gradient in the sums (the delta method), widened for what one unseen key
 * could change, and clamped to what is known exactly about the two columns.
 */
public final class JoinStatistics {
  private static final double[] STUDENT_95 =
      IntStream.rangeClosed(1, 120)
          .mapToDouble(freedom -> TDistribution.of(freedom).inverseCumulativeProbability(0.975))
          .toArray();

  /** With no event seen, the rate is below 3 at 95%. */
  private static final double RULE_OF_THREE = 3;

  /** A variance this small, in a side's units, is rounding error. */
  private static final double NO_VARIANCE = 1e-13;

  private final JoinSums join;
  private final Side a;
  private final Side b;
  private final double[] sums;
  private final double n;
  private final @Nullable Noise noise;

  JoinStatistics(JoinSums join) {
    this.join = join;
    a = join.query();
    b = join.candidate();
    sums = join.sums();
    n = join.size();
    noise = join.noise();
  }

  /** Whether every statistic is that of the whole join. */
  public boolean exact() {
    return noise == null;
  }

  /** How many sampled keys are behind the estimates. */
  public int matches() {
    return join.matches();
  }

  /** One statistic, or null where it is undefined, overflows, or is beyond the method. */
  public @Nullable Estimate get(Statistic statistic) {
    if ((statistic.needsQueryValue() && !a.column().valued())
        || (statistic.needsCandidateValue() && !b.column().valued())) {
      return null;
    }
    Estimate e = compute(statistic);
    boolean finite =
        e != null
            && Double.isFinite(e.estimate())
            && Double.isFinite(e.low())
            && Double.isFinite(e.high());
    return finite ? e : null;
  }

  private @Nullable Estimate compute(Statistic statistic) {
    double queryKeys = (double) a.column().count();
    double bothKeys = queryKeys + (double) b.column().count();
    return switch (statistic) {
      case JOIN_SIZE -> joinSize();
      case JOIN_ROWS -> join.rows();
      case CONTAINMENT -> joinSize().map(size -> size / queryKeys);
      case JACCARD -> joinSize().map(size -> size / (bothKeys - size));
      case SUM -> sum(b, B, join.totals().candidate());
      case MEAN -> mean(b, B, join.totals().candidate());
      case VARIANCE -> variance(b, B, BB);
      case QUERY_SUM -> sum(a, A, join.totals().query());
      case QUERY_MEAN -> mean(a, A, join.totals().query());
      case QUERY_VARIANCE -> variance(a, A, AA);
      case INNER_PRODUCT -> innerProduct();
      case COVARIANCE -> covariance();
      case CORRELATION ->
          Optional.ofNullable(correlation()).map(Correlation::interval).orElse(null);
      case COSINE -> cosine();
      case SPEARMAN -> null;
    };
  }

  /** The number of keys in the join. */
  public Estimate joinSize() {
    if (noise == null) {
      return Estimate.exactly(n);
    }
    double margin = Correlation.Z95 * Math.sqrt(Math.max(0, noise.covariance()[N][N]));
    double share = Math.max(0, Math.min(1, n / Math.max(1, (double) b.column().count())));
    double unseen = RULE_OF_THREE * noise.step();
    double size = feasibleSize();
    return new Estimate(size, size - margin - unseen * share, size + margin + unseen * (1 - share))
        .within(leastSize(), mostSize());
  }

  /** Pearson's r over the join, or null where either side is constant there. */
  public @Nullable Correlation correlation() {
    double varianceA = comoment(A, A, AA);
    double varianceB = comoment(B, B, BB);
    if (!(n > 1 && varianceA > NO_VARIANCE && varianceB > NO_VARIANCE)) {
      return null;
    }
    double spread = Math.sqrt(varianceA * varianceB);
    double r = Math.max(-1, Math.min(1, comoment(A, B, AB) / spread));
    if (noise == null) {
      return new Correlation(r, Correlation.errorOver(n), true);
    }
    double[] gradient = new double[COUNT];
    addComomentGradient(gradient, A, B, AB, 1 / spread);
    addComomentGradient(gradient, A, A, AA, -r / (2 * varianceA));
    addComomentGradient(gradient, B, B, BB, -r / (2 * varianceB));
    double linearised =
        onFisherScale(Math.abs(r), Math.sqrt(Math.max(0, noise.between(gradient, gradient))));
    double floor = Correlation.errorOver(Math.min(noise.effectiveKeys(), mostSize()));
    return new Correlation(r, Math.max(linearised, floor), false);
  }

  /**
   * Near 1 the slope of atanh is endless, so there the error is read off the interval's lower end.
   */
  private static double onFisherScale(double r, double error) {
    double margin = Correlation.Z95 * error;
    if (!(margin < 1)) {
      return Double.POSITIVE_INFINITY;
    }
    double inner = Math.min(r, 1 - margin);
    double low = Math.copySign(Correlation.strength(r - margin), r - margin);
    return Math.max(
        error / Math.max(1 - inner * inner, 2e-4),
        (Correlation.strength(r) - low) / Correlation.Z95);
  }

  private Estimate sum(Side side, int index, double total) {
    ColumnSummary column = side.column();
    double unit = Math.max(column.magnitude(), Double.MIN_NORMAL);
    double[] gradient = new double[COUNT];
    gradient[N] = side.centre() / unit;
    gradient[index] = side.scale() / unit;
    Estimate sum = total(total, gradient, unit);
    return exact()
        ? sum
        : sum.within(
            Math.min(0, column.min() * mostSize()), Math.max(0, column.max() * mostSize()));
  }

  private Estimate innerProduct() {
    double unitA = Math.max(a.column().magnitude(), Double.MIN_NORMAL);
    double unitB = Math.max(b.column().magnitude(), Double.MIN_NORMAL);
    double[] gradient = new double[COUNT];
    gradient[N] = a.centre() / unitA * (b.centre() / unitB);
    gradient[A] = a.scale() / unitA * (b.centre() / unitB);
    gradient[B] = a.centre() / unitA * (b.scale() / unitB);
    gradient[AB] = a.scale() / unitA * (b.scale() / unitB);
    Estimate product = total(join.totals().product(), gradient, unitA * unitB);
    double most = a.column().norm() * b.column().norm();
    boolean neverNegative = a.column().min() >= 0 && b.column().min() >= 0;
    return exact() ? product : product.within(neverNegative ? 0 : -most, most);
  }

  private @Nullable Estimate cosine() {
    Estimate product = get(Statistic.INNER_PRODUCT);
    return product == null
        ? null
        : product.map(sum -> sum / a.column().norm() / b.column().norm()).within(-1, 1);
  }

  /** A total whose gradient is in units of one typical key's term. */
  private Estimate total(double value, double[] gradient, double unit) {
    if (noise == null) {
      return Estimate.exactly(value);
    }
    // Where the join size came out impossible, a total sheds its share of the excess.
    double[] size = {1, 0, 0, 0, 0, 0};
    double sizeVariance = noise.between(size, size);
    double slope = sizeVariance > NO_VARIANCE ? noise.between(gradient, size) / sizeVariance : 0;
    double adjusted = value - unit * (slope * (n - feasibleSize()));
    return Estimate.around(adjusted, unit * margin(noise, gradient, 1.5 * noise.step()));
  }

  private @Nullable Estimate mean(Side side, int index, double total) {
    if (n < 0.5) {
      return null;
    }
    double offset = sums[index] / n;
    double mean = Double.isFinite(total) ? total / n : side.centre() + side.scale() * offset;
    double[] gradient = new double[COUNT];
    gradient[N] = -offset / n;
    gradient[index] = 1 / n;
    ColumnSummary column = side.column();
    return Estimate.around(mean, ratioMargin(gradient, side.scale(), column.deviation()))
        .within(column.min(), column.max());
  }

  private @Nullable Estimate variance(Side side, int index, int squareIndex) {
    double halfRange = side.column().max() / 2 - side.column().min() / 2;
    Estimate variance = comoment(side, side, index, index, squareIndex);
    return variance == null ? null : variance.within(0, halfRange * halfRange);
  }

  private @Nullable Estimate covariance() {
    double most =
        (a.column().max() / 2 - a.column().min() / 2)
            * (b.column().max() / 2 - b.column().min() / 2);
    Estimate covariance = comoment(a, b, A, B, AB);
    return covariance == null ? null : covariance.within(-most, most);
  }

  private @Nullable Estimate comoment(Side left, Side right, int x, int y, int xy) {
    if (n < 0.5) {
      return null;
    }
    double[] gradient = new double[COUNT];
    addComomentGradient(gradient, x, y, xy, 1);
    double unit = left.scale() * right.scale();
    double typical = left.column().deviation() * right.column().deviation();
    double value = comoment(x, y, xy) * unit;
    double margin = ratioMargin(gradient, unit, typical);
    // A sample that misses the keys which make a moment large also understates its own error.
    double far = margin > 0 ? margin + margin / (Math.abs(value) / margin + 1) : 0;
    return new Estimate(
        value, value - (value < 0 ? far : margin), value + (value < 0 ? margin : far));
  }

  private double comoment(int x, int y, int xy) {
    return sums[xy] / n - sums[x] / n * (sums[y] / n);
  }

  private void addComomentGradient(double[] gradient, int x, int y, int xy, double factor) {
    double meanX = sums[x] / n;
    double meanY = sums[y] / n;
    gradient[N] += factor * (2 * meanX * meanY - sums[xy] / n) / n;
    gradient[x] -= factor * meanY / n;
    gradient[y] -= factor * meanX / n;
    gradient[xy] += factor / n;
  }

  /** The margin of a mean over the join, of terms that typically vary by {@code typical}. */
  private double ratioMargin(double[] gradient, double unit, double typical) {
    if (noise == null) {
      return 0;
    }
    if (noise.freedom() < 1 || joinSize().low() < 1) {
      return Double.POSITIVE_INFINITY;
    }
    double unseen = student(noise) * typical * Math.min(1, noise.step() / n);
    return Math.hypot(unit * margin(noise, gradient, 0), unseen);
  }

  private static double margin(Noise noise, double[] gradient, double unseen) {
    double variance = Math.max(0, noise.between(gradient, gradient));
    return student(noise) * Math.sqrt(variance + unseen * unseen);
  }

  private static double student(Noise noise) {
    return STUDENT_95[Math.max(1, Math.min(STUDENT_95.length, noise.freedom())) - 1];
  }

  /** Where every sampled key joins, the weights add up to the column's count but for rounding. */
  private double feasibleSize() {
    return n > mostSize() * (1 - 1e-11) ? mostSize() : Math.max(leastSize(), n);
  }

  private double leastSize() {
    return Math.min(noise == null ? n : noise.certainKeys(), mostSize());
  }

  private double mostSize() {
    return (double) Math.min(a.column().count(), b.column().count());
  }
}
