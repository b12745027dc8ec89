package dev.joinscout.engine;

import dev.joinscout.align.Match;
import dev.joinscout.align.RollUp;
import dev.joinscout.sketch.Statistic;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search asks for. A null takes the default, which may depend on the query.
 *
 * @param rankBy one of {@link #RANKINGS}
 * @param refine whether to read deep samples, or to answer from the heads alone
 * @param points how many matched pairs to return with each result
 * @param maxLag how many steps the keys may be shifted either way
 * @param detrend whether the correlation is the partial one, given the key as a number
 * @param rollUp how the finer side is folded, where keys are matched by meaning
 */
public record SearchOptions(
    String method,
    @Nullable Statistic rankBy,
    int limit,
    @Nullable Integer perDataset,
    @Nullable Double minJoinSize,
    double minContainment,
    DatasetFilter filter,
    boolean refine,
    int points,
    int maxLag,
    boolean detrend,
    Match match,
    RollUp rollUp)
    implements Serializable {

  /** The statistics by which results can be ranked. */
  public static final List<Statistic> RANKINGS =
      List.of(
          Statistic.CORRELATION,
          Statistic.JOIN_SIZE,
          Statistic.CONTAINMENT,
          Statistic.JACCARD,
          Statistic.INNER_PRODUCT,
          Statistic.COSINE,
          Statistic.SUM,
          Statistic.MEAN,
          Statistic.SPEARMAN);

  /** The ten best by the default method and ranking. */
  public static final SearchOptions DEFAULT =
      new SearchOptions("priority", null, 10, null, null, 0, DatasetFilter.ALL, true, 0, 0, false);

  /** A search that joins equal keys. */
  public SearchOptions(
      String method,
      @Nullable Statistic rankBy,
      int limit,
      @Nullable Integer perDataset,
      @Nullable Double minJoinSize,
      double minContainment,
      DatasetFilter filter,
      boolean refine,
      int points,
      int maxLag,
      boolean detrend) {
    this(
        method,
        rankBy,
        limit,
        perDataset,
        minJoinSize,
        minContainment,
        filter,
        refine,
        points,
        maxLag,
        detrend,
        Match.EXACT,
        RollUp.MEAN);
  }

  /** The same search, with keys that join in another way. */
  public SearchOptions matching(Match how, RollUp folding) {
    return new SearchOptions(
        method,
        rankBy,
        limit,
        perDataset,
        minJoinSize,
        minContainment,
        filter,
        refine,
        points,
        maxLag,
        detrend,
        how,
        folding);
  }
}
