package dev.joinscout.engine;

import dev.joinscout.align.Alignment;
import dev.joinscout.align.Alignments;
import dev.joinscout.align.Grid;
import dev.joinscout.align.Link;
import dev.joinscout.align.Match;
import dev.joinscout.align.StoredColumn;
import dev.joinscout.align.View;
import dev.joinscout.api.Internal;
import dev.joinscout.index.SketchStore;
import dev.joinscout.index.Snapshot;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.Family;
import dev.joinscout.sketch.Statistic;
import dev.joinscout.sketch.priority.PrioritySampling;
import dev.joinscout.table.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Answers searches against an index and the store behind it. Safe for many threads. */
public final class Searcher {
  /** How many sampled values one search reads from deep samples, unless told otherwise. */
  public static final long DEFAULT_BUDGET = 200_000_000;

  /** Of the memory for caches, the alignments of samples get one part in this many. */
  private static final int ALIGNMENT_SHARE = 4;

  private final Families families;
  private final SketchStore store;
  private final DeepSamples samples;
  private final Alignments alignments;
  private final long budget;

  /** What a search found, before its warnings are added. */
  private record Found(
      List<SearchResult> results,
      int joinable,
      int refined,
      boolean settled,
      List<Warning> warnings) {}

  /**
   * A searcher over one store.
   *
   * @param cacheBytes the memory for deep samples that searches have read, and for where their keys
   *     lie
   * @param budget how many sampled values one search may read from deep samples
   */
  public Searcher(Families families, SketchStore store, long cacheBytes, long budget) {
    this.families = families;
    this.store = store;
    this.samples = new DeepSamples(store, families.priority(), cacheBytes);
    this.alignments = new Alignments(cacheBytes);
    this.budget = budget;
    resize(cacheBytes);
  }

  /** The cache of deep samples, for its counters. */
  public DeepSamples samples() {
    return samples;
  }

  /** Changes how much memory its caches may take. */
  @Internal
  public void resize(long cacheBytes) {
    alignments.resize(cacheBytes / ALIGNMENT_SHARE);
    samples.resize(cacheBytes - cacheBytes / ALIGNMENT_SHARE);
  }

  /** The stored columns, for one request to read. */
  @Internal
  public Lake lake() {
    return new Lake(samples, alignments, families);
  }

  /**
   * Ranks the columns that join with a query.
   *
   * @throws QueryException if the options do not suit the query or the method
   */
  public SearchResults search(Snapshot index, Query query, SearchOptions options) {
    Family family = families.named(options.method());
    var ranking = new Ranking(query, family, options);
    Lake lake = lake();
    boolean byMeaning = options.match() == Match.MEANING;
    if (byMeaning && !(family instanceof PrioritySampling)) {
      throw new QueryException(
          "unsupported-method",
          "match=meaning needs the sampled keys of method=priority, not " + family.name() + ".");
    }
    Found found =
        byMeaning && query.isWhole()
            ? byMeaning(index, query, options, ranking, lake)
            : byEqualKeys(index, query, options, ranking, lake);
    SearchResults.Searched searched =
        options.filter().searched(index, found.joinable(), found.refined(), found.settled());
    List<Warning> warnings = new ArrayList<>(query.warnings());
    warnings.addAll(lake.findings().warnings(family.name()));
    warnings.addAll(new Report(query, options, ranking).warnings(found.results(), searched));
    warnings.addAll(found.warnings());
    warnings.addAll(options.filter().warnings(index));
    Set<UUID> shown =
        found.results().stream().map(result -> result.dataset().id()).collect(Collectors.toSet());
    return new SearchResults(
        query.describe(),
        family.name(),
        ranking.statistic().label(),
        searched,
        found.results(),
        ThinSamples.mend(
            warnings,
            index,
            options.filter().test(query).and(dataset -> !shown.contains(dataset.id())),
            query.key(),
            families.settings().depth()));
  }

  private Found byMeaning(
      Snapshot index, Query query, SearchOptions options, Ranking ranking, Lake lake) {
    boolean ordered = options.maxLag() > 0 || options.detrend();
    List<Grid> grids =
        query.grids(Match.MEANING, options.rollUp()).stream()
            .map(grid -> ordered ? grid.asSteps() : grid)
            .toList();
    Map<View, ResultWriter> writers = new HashMap<>();
    Function<View, ResultWriter> writer =
        view ->
            writers.computeIfAbsent(
                view,
                unused -> {
                  Query framed = query.in(view, families);
                  var own = new Ranking(framed, query, families.priority(), options);
                  return new ResultWriter(
                      framed,
                      options,
                      own,
                      new Joiner(framed, own, options),
                      key -> view.text(view.find(key)));
                });
    // This refuses lags and trends on a key that is no series.
    Objects.requireNonNull(writer.apply(grids.get(0).view(grids.get(0).frame())));
    List<Lake.Linked> columns =
        Lake.columns(
            index.datasets().filter(options.filter().test(query)),
            lake.links(grids, options.maxLag()),
            link ->
                !ordered
                    || (link.frame().isSeries()
                        && Arrays.stream(link.view().table().values(0))
                                .filter(Double::isFinite)
                                .distinct()
                                .limit(2)
                                .count()
                            > 1));
    var search =
        new AlignedSearch(query, options, ranking, lake, link -> writer.apply(link.view()));
    return new Found(
        search.run(columns, affordable(options)),
        columns.size(),
        search.refined(),
        search.settled(),
        grids.get(0).warnings());
  }

  private Found byEqualKeys(
      Snapshot index, Query query, SearchOptions options, Ranking ranking, Lake lake) {
    Family family = families.named(options.method());
    boolean sampled = family instanceof PrioritySampling;
    var joiner = new Joiner(query, ranking, options);
    Grid grid = query.grids(Match.EXACT, options.rollUp()).get(0);
    var candidates =
        new Candidates(index, query, grid.meaning(), options, joiner, sampled && options.refine());
    var writer = new ResultWriter(query, options, ranking, joiner, grid::text);
    List<Warning> warnings =
        new ExactAdvice(index, query, options, grid, lake).warnings(candidates);
    if (ranking.statistic() == Statistic.SPEARMAN) {
      View view = grid.view(grid.frame());
      var search = new AlignedSearch(query, options, ranking, lake, link -> writer);
      List<Lake.Linked> columns =
          candidates.tables().stream()
              .map(table -> new Link(table, view, false, Alignment::identity))
              .flatMap(
                  link ->
                      StoredColumn.of(link.table()).map(column -> new Lake.Linked(column, link)))
              .toList();
      return new Found(
          search.run(columns, affordable(options)),
          candidates.joinable(),
          search.refined(),
          search.settled(),
          warnings);
    }
    var ceilings =
        new Ceilings(
            query, ranking, candidates.tables(), sampled && joiner.isPlain(), options.refine());
    Outcome outcome =
        sampled
            ? new Refinement(
                    ranking,
                    joiner,
                    ceilings,
                    options.refine() ? samples : null,
                    lake.findings(),
                    families.settings().depth(),
                    affordable(options))
                .run()
            : new FamilyScan(store, family, ranking, lake.findings())
                .run(query, ceilings.candidates());
    return new Found(
        outcome.winners().stream().map(writer::result).toList(),
        candidates.joinable(),
        outcome.refined(),
        outcome.settled(),
        warnings);
  }

  /** Trying a lag costs about a tenth of what reading a value does. */
  private long affordable(SearchOptions options) {
    return budget / (1 + options.maxLag() / 5);
  }
}
