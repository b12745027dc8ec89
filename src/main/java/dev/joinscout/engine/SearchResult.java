package dev.joinscout.engine;

import dev.joinscout.align.Folded;
import dev.joinscout.align.Unmatched;
import dev.joinscout.align.Via;
import dev.joinscout.sketch.Estimate;
import dev.joinscout.table.Grain;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One joinable column, and what its join with the query would show. A statistic is null where it is
 * undefined or beyond the method.
 *
 * @param lag the query at t pairs with the candidate at t − lag; null unless lags were tried
 * @param sharedTrend whether the correlation is mostly a trend that both columns follow
 * @param points matched pairs, each the query's value and then the candidate's
 * @param ref names the column in other requests
 * @param via null if equal keys made the join
 * @param folded null if each of the column's values is one row of its table
 * @param unmatched null unless keys were matched by meaning, and the join is exact
 * @param spearman null unless the search ranks by it
 * @param pointKeys the query's key for each of the points, where it is known
 */
public record SearchResult(
    DatasetRef dataset,
    List<String> key,
    @Nullable Grain grain,
    @Nullable String value,
    double score,
    boolean exact,
    int matches,
    @Nullable Integer lag,
    boolean sharedTrend,
    @Nullable Estimate joinSize,
    @Nullable Estimate joinRows,
    @Nullable Estimate containment,
    @Nullable Estimate jaccard,
    @Nullable Estimate sum,
    @Nullable Estimate mean,
    @Nullable Estimate variance,
    @Nullable Estimate querySum,
    @Nullable Estimate queryMean,
    @Nullable Estimate queryVariance,
    @Nullable Estimate innerProduct,
    @Nullable Estimate covariance,
    @Nullable Estimate correlation,
    @Nullable Estimate cosine,
    List<double[]> points,
    String ref,
    @Nullable String description,
    @Nullable Via via,
    @Nullable Folded folded,
    @Nullable Unmatched unmatched,
    @Nullable Estimate spearman,
    List<@Nullable String> pointKeys)
    implements Serializable {

  /** A result of equal keys, with no ref. */
  public SearchResult(
      DatasetRef dataset,
      List<String> key,
      @Nullable Grain grain,
      @Nullable String value,
      double score,
      boolean exact,
      int matches,
      @Nullable Integer lag,
      boolean sharedTrend,
      @Nullable Estimate joinSize,
      @Nullable Estimate joinRows,
      @Nullable Estimate containment,
      @Nullable Estimate jaccard,
      @Nullable Estimate sum,
      @Nullable Estimate mean,
      @Nullable Estimate variance,
      @Nullable Estimate querySum,
      @Nullable Estimate queryMean,
      @Nullable Estimate queryVariance,
      @Nullable Estimate innerProduct,
      @Nullable Estimate covariance,
      @Nullable Estimate correlation,
      @Nullable Estimate cosine,
      List<double[]> points) {
    this(
        dataset,
        key,
        grain,
        value,
        score,
        exact,
        matches,
        lag,
        sharedTrend,
        joinSize,
        joinRows,
        containment,
        jaccard,
        sum,
        mean,
        variance,
        querySum,
        queryMean,
        queryVariance,
        innerProduct,
        covariance,
        correlation,
        cosine,
        points,
        "",
        null,
        null,
        null,
        null,
        null,
        List.of());
  }

  /** Best first; ties by dataset name, key and value. */
  public static final Comparator<SearchResult> ORDER =
      Comparator.comparingDouble(SearchResult::score)
          .reversed()
          .thenComparing(result -> result.dataset().name())
          .thenComparing(result -> String.join(",", result.key()))
          .thenComparing(SearchResult::value, Comparator.nullsFirst(Comparator.naturalOrder()));
}
