package dev.joinscout.cli.console;

import dev.joinscout.engine.DatasetFilter;
import dev.joinscout.engine.SearchOptions;
import dev.joinscout.sketch.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a search asks for. */
public final class RankingOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "The sketches that answer: priority (default), wmh, kmv, jl, or another that is stored.")
  String method = SearchOptions.DEFAULT.method();

  @Option(
      names = "--rank-by",
      paramLabel = "STATISTIC",
      description =
          "correlation (default), joinSize, containment, jaccard, innerProduct, cosine, sum, mean, spearman.")
  @Nullable String rankBy;

  @Option(names = "--limit", paramLabel = "N", description = "Results in all. Default: 10.")
  int limit = SearchOptions.DEFAULT.limit();

  @Option(
      names = "--per-dataset",
      paramLabel = "N",
      description = "Results from one dataset, at most.")
  @Nullable Integer perDataset;

  @Option(names = "--min-join-size", paramLabel = "N", description = "The fewest keys in a join.")
  @Nullable Double minJoinSize;

  @Option(
      names = "--min-containment",
      paramLabel = "SHARE",
      description = "The least share of the query's keys in a join.")
  double minContainment;

  @Option(names = "--tag", paramLabel = "TAG", description = "Only datasets with this tag.")
  List<String> tags = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "DATASET",
      description = "Not the dataset with this name or id.")
  List<String> excluded = new ArrayList<>();

  @Option(names = "--no-refine", description = "Answers from the small samples alone.")
  boolean noRefine;

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "Matched pairs to return with each result.")
  int points;

  @Option(
      names = "--max-lag",
      paramLabel = "STEPS",
      description = "Finds each column's best lag within this many steps either way.")
  int maxLag;

  @Option(names = "--detrend", description = "Removes the linear trend before correlating.")
  boolean detrend;

  /**
   * What was given.
   *
   * @throws IllegalArgumentException if no ranking has the given name
   */
  public SearchOptions get() {
    var filter = new DatasetFilter(Set.copyOf(tags), Set.copyOf(excluded));
    return new SearchOptions(
        method,
        rankBy == null ? null : ranking(rankBy),
        limit,
        perDataset,
        minJoinSize,
        minContainment,
        filter,
        !noRefine,
        points,
        maxLag,
        detrend);
  }

  private static Statistic ranking(String name) {
    List<String> known = SearchOptions.RANKINGS.stream().map(Statistic::label).toList();
    return SearchOptions.RANKINGS.stream()
        .filter(statistic -> statistic.label().equalsIgnoreCase(name.replace("-", "")))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "--rank-by cannot be \""
                        + name
                        + "\". Use one of: "
                        + String.join(", ", known)
                        + "."));
  }
}
