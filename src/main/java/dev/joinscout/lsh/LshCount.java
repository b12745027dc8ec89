package dev.joinscout.lsh;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * LSH Count: estimates how many items lie within a range of angles of a query. It samples the bins
 * near the query's in several SimHash tables, and weighs each neighbour by the inverse of its
 * chance to lie there. Beside the tables it takes 4 × radius × bits × 2<sup>bits</sup> bytes for
 * each.
 */
public final class LshCount {
  /** The radius is the least at which the furthest neighbours are this likely to be in reach. */
  private static final double ENOUGH_REACH = 0.25;

  private final CountingTables tables;
  private final int mostRadius;
  private final List<HammingSampler> samplers;

  /** Prepares to sample up to this Hamming distance from any query. */
  public LshCount(CountingTables tables, int mostRadius) {
    Bounds.require("the radius", mostRadius, 0, tables.bits());
    this.tables = tables;
    this.mostRadius = mostRadius;
    samplers = tables.bins().stream().map(table -> new HammingSampler(table, mostRadius)).toList();
  }

  /**
   * Estimates from a number of samples. A narrow range is sampled from a smaller radius.
   *
   * @param cosines gives an item's cosine with the query, or NaN for an item that is not to count
   */
  public Count count(
      float[] query, AngleRange range, IntToDoubleFunction cosines, int samples, long seed) {
    Bounds.require("samples", samples, 1, Integer.MAX_VALUE);
    int radius = radiusFor(range);
    int[] addresses = tables.hash().signature(query).bins();
    int[] pools = new int[samplers.size()];
    Arrays.setAll(pools, table -> samplers.get(table).within(addresses[table], radius));
    long pool = Arrays.stream(pools).asLongStream().sum();
    long draws = Math.min(samples, pool);
    double stride = pool == 0 ? 1 : (double) pool / (double) draws;

    // One draw from each equal stretch of the pool: as unbiased as independent draws, with less
    // error, and a pool no larger than the sample is read whole.
    var random = new SplittableRandom(seed);
    var tally = new CountEvidence(tables.size(), range, cosines);
    double[] shares = new double[pools.length];
    int table = 0;
    long before = 0;
    for (int draw = 0; draw < draws; draw++) {
      long rank = Math.min(pool - 1, (long) ((draw + random.nextDouble()) * stride));
      while (rank >= before + pools[table]) {
        before += pools[table++];
      }
      double angle =
          tally.inspect(samplers.get(table).item(addresses[table], (int) (rank - before)));
      if (!Double.isNaN(angle)) {
        shares[table] += weight(angle, radius, stride);
      }
    }
    double estimate = Arrays.stream(shares).sum();
    double[] residuals = Arrays.stream(shares).map(s -> s - estimate / shares.length).toArray();
    return tally.count(estimate, residuals, weight(range.at(1), radius, stride));
  }

  private double weight(double angle, int radius, double stride) {
    return stride / (samplers.size() * Math.max(1e-30, reach(angle, radius)));
  }

  private int radiusFor(AngleRange range) {
    int radius = 0;
    while (radius < mostRadius && reach(range.at(1), radius) < ENOUGH_REACH) {
      radius++;
    }
    return radius;
  }

  /** The chance that at most {@code radius} bits differ, when each does with chance θ / π. */
  private double reach(double angle, int radius) {
    double flip = angle / Math.PI;
    double sum = 0;
    double ways = 1;
    for (int distance = 0; distance <= radius; distance++) {
      sum += ways * Math.pow(flip, distance) * Math.pow(1 - flip, tables.bits() - distance);
      ways = ways * (tables.bits() - distance) / (distance + 1);
    }
    return sum;
  }
}
