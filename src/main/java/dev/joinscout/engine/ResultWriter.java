package dev.joinscout.engine;

import dev.joinscout.align.Folded;
import dev.joinscout.align.Link;
import dev.joinscout.align.Match;
import dev.joinscout.align.StoredColumn;
import dev.joinscout.align.Unmatched;
import dev.joinscout.sketch.Correlation;
import dev.joinscout.sketch.Estimate;
import dev.joinscout.sketch.JoinStatistics;
import dev.joinscout.sketch.Statistic;
import dev.joinscout.sketch.priority.Pairs;
import dev.joinscout.sketch.priority.SampleProbe;
import dev.joinscout.sketch.priority.SampledColumn;
import dev.joinscout.table.KeyProfile;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a measured column up as a result.
 *
 * @param texts the query's key as a person would write it, by its hash
 * @param firstKey the key that the answer names as the query's; null if it joins by equal keys
 *     alone
 */
record ResultWriter(
    Query query,
    SearchOptions options,
    Ranking ranking,
    Joiner joiner,
    LongFunction<@Nullable String> texts,
    @Nullable KeyProfile firstKey) {

  SearchResult result(Contender.Scored winner) {
    var column = new StoredColumn(winner.table(), winner.column());
    Link link = winner.candidate().link();
    Measured measured = winner.measured();
    JoinStatistics statistics = measured.statistics();
    boolean byRanks = ranking.statistic() == Statistic.SPEARMAN;
    SampledColumn values = Objects.requireNonNullElse(measured.sample(), column.head());
    Pairs pairs = joiner.pairs(joiner.overlap(values.sample()), values, measured.lag());
    // Pairs are taken at even steps, since the first of a sample are its outliers.
    int count =
        query.value() != null && column.head().summary().valued()
            ? Math.min(options.points(), pairs.size())
            : 0;
    int[] shown =
        IntStream.range(0, count).map(i -> (int) ((long) i * pairs.size() / count)).toArray();
    KeyProfile key = column.table().profile();
    return new SearchResult(
        DatasetRef.of(column.dataset()),
        key.columns(),
        key.grain(),
        column.name(),
        winner.score(),
        statistics.exact(),
        statistics.matches(),
        options.maxLag() > 0 ? measured.lag() : null,
        joiner.isSharedTrend(measured, pairs),
        statistics.get(Statistic.JOIN_SIZE),
        measured.sample() == null ? null : pairs.joinRows(),
        statistics.get(Statistic.CONTAINMENT),
        statistics.get(Statistic.JACCARD),
        statistics.get(Statistic.SUM),
        statistics.get(Statistic.MEAN),
        statistics.get(Statistic.VARIANCE),
        statistics.get(Statistic.QUERY_SUM),
        statistics.get(Statistic.QUERY_MEAN),
        statistics.get(Statistic.QUERY_VARIANCE),
        statistics.get(Statistic.INNER_PRODUCT),
        statistics.get(Statistic.COVARIANCE),
        interval(byRanks ? statistics.correlation() : measured.correlation()),
        statistics.get(Statistic.COSINE),
        Arrays.stream(shown)
            .mapToObj(pair -> new double[] {pairs.queryValue(pair), pairs.candidateValue(pair)})
            .toList(),
        column.ref(),
        column.description(),
        firstKey == null
            ? null
            : link.via(winner.alignment(), true, link.view().grid().key().equals(firstKey)),
        Folded.of(column, link, winner.alignment(), hash -> query.probe().find(hash) >= 0),
        options.match() == Match.MEANING && statistics.exact() ? unmatched(pairs) : null,
        byRanks ? interval(measured.correlation()) : null,
        Arrays.stream(shown)
            .mapToObj(pair -> texts.apply(query.probe().key(pairs.queryEntry(pair))))
            .toList());
  }

  private static @Nullable Estimate interval(@Nullable Correlation correlation) {
    return correlation == null ? null : correlation.interval();
  }

  private Unmatched unmatched(Pairs pairs) {
    var matched = new BitSet();
    IntStream.range(0, pairs.size()).map(pairs::queryEntry).forEach(matched::set);
    SampleProbe probe = query.probe();
    return Unmatched.of(
        probe.size() - pairs.size(),
        IntStream.range(0, probe.size())
            .filter(entry -> !matched.get(entry))
            .mapToObj(entry -> texts.apply(probe.key(entry))));
  }
}
