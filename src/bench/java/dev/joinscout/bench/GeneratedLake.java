package dev.joinscout.bench;

import dev.joinscout.sketch.KeyRandom;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * A seeded lake of five-column tables in three key domains, so that a query joins a third of it.
 * Sizes are log-normal about 2,000 keys, from 100 to 100,000. Values have heavy tails (Student's t
 * with 4 degrees of freedom, and a fifth of them skewed); three columns in ten follow one of the
 * domain's hidden factors, at a correlation from 0.2 to 0.98.
 *
 * @param offset is added to every key, so that two lakes can be made not to join
 */
record GeneratedLake(String name, int columns, long offset) {
  static final int WIDTH = 5;
  static final int LONG_SERIES_DAYS = 25_000;

  /** Student's t with 4 degrees of freedom at evenly spaced quantiles, scaled to variance 1. */
  private static final float[] HEAVY = new float[1 << 16];

  static {
    for (int i = 0; i < HEAVY.length; i++) {
      double p = (i + 0.5) / HEAVY.length;
      double root = Math.sqrt(4 * p * (1 - p));
      double q = Math.cos(Math.acos(root) / 3) / root;
      HEAVY[i] = (float) (Math.signum(p - 0.5) * Math.sqrt(2 * (q - 1)));
    }
  }

  int tables() {
    return columns / WIDTH;
  }

  /** About 33 columns follow each factor of a domain. */
  private int factors() {
    return columns / 333;
  }

  String tableName(int number) {
    return String.format(Locale.ROOT, "%s-%05d", name, number);
  }

  /** One table in a hundred is a daily series of 25,000 days. */
  boolean isLongSeries(int number) {
    return number % 99 == 0;
  }

  GeneratedTable table(int number) {
    var random = new SplittableRandom(offset * 31 + number).split();
    Domain domain = Domain.values()[number % Domain.values().length];
    int size = size(random);
    long[] keys = keys(domain, isLongSeries(number) ? LONG_SERIES_DAYS : size, random);
    double[][] values = new double[WIDTH][];
    for (int c = 0; c < WIDTH; c++) {
      double loading = random.nextDouble() < 0.3 ? random.nextDouble(0.2, 0.98) : 0;
      values[c] = column(keys, random.nextBoolean() ? loading : -loading, random);
    }
    return new GeneratedTable(number, domain, keys, values);
  }

  /** A one-column table that is sized as the lake's are, and follows one of its factors. */
  GeneratedTable query(int number) {
    return query(number, 0.9);
  }

  /** The same keys with values that follow no factor, so that nothing stands out. */
  GeneratedTable noise(int number) {
    return query(number, 0);
  }

  private GeneratedTable query(int number, double loading) {
    var random = new SplittableRandom(~(offset * 31 + number)).split();
    Domain domain = Domain.values()[number % Domain.values().length];
    long[] keys = keys(domain, size(random), random);
    return new GeneratedTable(number, domain, keys, new double[][] {column(keys, loading, random)});
  }

  /** A query of 90 days, some way into the past. */
  GeneratedTable shortQuery(int number) {
    var random = new SplittableRandom(~(offset * 37 + number)).split();
    long[] keys = Arrays.copyOf(keys(Domain.DAYS, random.nextInt(2000, 20_000), random), 90);
    return new GeneratedTable(
        number, Domain.DAYS, keys, new double[][] {column(keys, 0.9, random)});
  }

  private static int size(SplittableRandom random) {
    return (int) Math.max(100, Math.min(100_000, 2000 * Math.exp(1.2 * random.nextGaussian())));
  }

  private long[] keys(Domain domain, int count, SplittableRandom random) {
    long shift = domain == Domain.DAYS ? offset : 10 * offset;
    return Arrays.stream(domain.keys(count, random)).map(key -> key + shift).toArray();
  }

  private double[] column(long[] keys, double loading, SplittableRandom random) {
    KeyRandom factor = KeyRandom.of(random.nextInt(factors()), "factor");
    double own = Math.sqrt(1 - loading * loading);
    boolean skewed = random.nextDouble() < 0.2;
    double scale = Math.pow(10, random.nextDouble(0, 3));
    double[] values = new double[keys.length];
    for (int i = 0; i < keys.length; i++) {
      double z = loading * heavy(factor.first(keys[i])) + own * heavy(random.nextLong());
      double shaped = skewed ? z + Math.sqrt(z * z + 1) : z + 3;
      values[i] = Math.rint(shaped * scale * 1000) / 1000;
    }
    return values;
  }

  static double heavy(long draw) {
    return HEAVY[(int) (draw >>> 48)];
  }
}
