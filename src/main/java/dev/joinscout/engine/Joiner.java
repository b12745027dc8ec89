package dev.joinscout.engine;

import dev.joinscout.sketch.Correlation;
import dev.joinscout.sketch.JoinStatistics;
import dev.joinscout.sketch.Statistic;
import dev.joinscout.sketch.priority.Overlap;
import dev.joinscout.sketch.priority.Pairs;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampleProbe;
import dev.joinscout.sketch.priority.SampledColumn;
import org.jspecify.annotations.Nullable;

/** Joins the query with priority samples: at the best lag and without the trend, where asked. */
final class Joiner {
  /** A weaker correlation is not worth calling a shared trend. */
  private static final double NOTABLE = 0.3;

  private final Query query;
  private final SampleProbe probe;
  private final @Nullable Timeline timeline;
  private final double @Nullable [] times;
  private final @Nullable Lags lags;
  private final boolean detrend;
  private final boolean byRanks;

  Joiner(Query query, Ranking ranking, SearchOptions options) {
    this.query = query;
    probe = query.probe();
    timeline = Timeline.of(query);
    times = timeline == null ? null : timeline.times();
    detrend = options.detrend();
    byRanks = ranking.statistic() == Statistic.SPEARMAN;
    if (detrend && byRanks) {
      throw new QueryException(
          "unsupported-ranking",
          "detrend removes a straight line, which ranks do not have. Leave out detrend or rankBy.");
    }
    if (detrend || options.maxLag() > 0) {
      requireSeries(query, options);
    }
    lags =
        timeline == null || options.maxLag() == 0
            ? null
            : new Lags(probe, timeline, ranking, options.maxLag(), detrend);
  }

  private void requireSeries(Query query, SearchOptions options) {
    String asked = options.maxLag() > 0 ? "maxLag" : "detrend";
    if (!options.method().equals(SearchOptions.DEFAULT.method())) {
      throw new QueryException(
          "unsupported-method",
          asked + " needs the sampled keys of method=priority, not " + options.method() + ".");
    }
    if (query.key().range() == null) {
      throw new QueryException(
          "key-not-ordered",
          "%s needs a key of days, months or integers, but the key %s is %s. Send another key, or"
                  .formatted(asked, query.key().columns(), query.key().kind())
              + " grain=day for timestamps.");
    }
    if (timeline == null) {
      throw new QueryException(
          "key-not-ordered",
          "The stored key spans too wide a range for " + asked + ". Send the file instead.");
    }
    if (query.value() == null) {
      throw new QueryException(
          "no-numeric-column", asked + " needs a numeric column in the query, and it has none.");
    }
    if (query.summary().deviation() == 0) {
      throw new QueryException(
          "constant-column",
          "%s needs a column that varies, but \"%s\" is constant. Send another value."
              .formatted(asked, query.value()));
    }
  }

  @Nullable Timeline timeline() {
    return timeline;
  }

  /** The keys that the query meets, at one lag or another. */
  long[] keys() {
    return lags == null ? query.hashes() : lags.keys();
  }

  /** The keys of a sample that the query meets, at one lag or another. */
  Overlap overlap(Sample sample) {
    return lags == null ? probe.overlap(sample) : lags.near(sample);
  }

  Measured measure(Overlap overlap, SampledColumn column) {
    int lag = lags == null ? 0 : lags.best(overlap, column);
    Pairs pairs = pairs(overlap, column, lag);
    JoinStatistics statistics = pairs.sumsWithoutRows().statistics();
    Correlation correlation =
        detrend && times != null
            ? pairs.correlationGiven(times)
            : byRanks ? pairs.rankCorrelation() : statistics.correlation();
    return new Measured(statistics, correlation, lag, column);
  }

  Pairs pairs(Overlap overlap, SampledColumn column, int lag) {
    return probe.pairs(lags == null ? overlap : lags.at(overlap, lag), column);
  }

  /** Whether less than half of a notable correlation is left once the trend is removed. */
  boolean isSharedTrend(Measured measured, Pairs pairs) {
    Correlation whole = measured.statistics().correlation();
    if (detrend || times == null || whole == null || Math.abs(whole.r()) < NOTABLE) {
      return false;
    }
    Correlation partial = pairs.correlationGiven(times);
    return pairs.size() > 4 && (partial == null || partial.r() / whole.r() < 0.5);
  }
}
