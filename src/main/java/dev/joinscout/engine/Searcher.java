package dev.joinscout.engine;

import dev.joinscout.align.Alignment;
import dev.joinscout.align.Alignments;
import dev.joinscout.align.Grid;
import dev.joinscout.align.Link;
import dev.joinscout.align.Links;
import dev.joinscout.align.Match;
import dev.joinscout.align.StoredColumn;
import dev.joinscout.align.View;
import dev.joinscout.api.Internal;
import dev.joinscout.index.BlockIndex;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.MemoryBudget;
import dev.joinscout.index.SketchStore;
import dev.joinscout.index.Snapshot;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.Family;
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
  private final Cores cores;
  private final DeepSamples samples;
  private final Alignments alignments;
  private final MemoryBudget memory;
  private final BlockIndex blocks;
  private final long budget;

  /**
   * The tables that may join.
   *
   * @param joinable how many columns are known to share a key with the query
   * @param unread the tables that could join, and are not tried
   */
  private record Listed(
      List<Candidate> candidates, int joinable, List<IndexedKey> unread, List<Warning> warnings) {}

  /**
   * A searcher over one store.
   *
   * @param cacheBytes the memory for blocks and caches
   * @param budget how many sampled values one search may read from deep samples
   */
  public Searcher(Families families, SketchStore store, long cacheBytes, long budget) {
    this(families, store, cacheBytes, budget, Cores.ALL);
  }

  Searcher(Families families, SketchStore store, long cacheBytes, long budget, Cores cores) {
    this.families = families;
    this.cores = cores;
    this.budget = budget;
    samples = new DeepSamples(store, families.priority(), cacheBytes);
    alignments = new Alignments(cacheBytes);
    memory = new MemoryBudget(this::resizeCaches);
    memory.resize(cacheBytes);
    blocks = new BlockIndex(store, families, memory);
  }

  /** The cache of deep samples, for its counters. */
  public DeepSamples samples() {
    return samples;
  }

  /** The memory for its blocks and caches, on which other derived data may draw. */
  @Internal
  public MemoryBudget memory() {
    return memory;
  }

  /** The blocks by which it rules most columns out, once they are brought level with an index. */
  @Internal
  public BlockIndex blocks() {
    return blocks;
  }

  private void resizeCaches(long cacheBytes) {
    alignments.resize(cacheBytes / ALIGNMENT_SHARE);
    samples.resize(cacheBytes - cacheBytes / ALIGNMENT_SHARE);
  }

  /** The stored columns, for one request to read. */
  @Internal
  public Lake lake(Snapshot index) {
    return new Lake(index, cores, samples, alignments, families);
  }

  /**
   * Ranks the columns that join with a query.
   *
   * @throws QueryException if the options do not suit the query or the method
   */
  public SearchResults search(Snapshot index, Query query, SearchOptions options) {
    Family family = families.named(options.method());
    var ranking = new Ranking(query, family, options);
    Lake lake = lake(index);
    boolean byMeaning = options.match() == Match.MEANING;
    if (byMeaning && !(family instanceof PrioritySampling)) {
      throw new QueryException(
          "unsupported-method",
          "match=meaning needs the sampled keys of method=priority, not " + family.name() + ".");
    }
    Listed found =
        byMeaning && query.isWhole()
            ? byMeaning(query, options, lake)
            : byEqualKeys(index, query, options, ranking, lake);
    Outcome outcome =
        family instanceof PrioritySampling
            ? new SampleSearch(query, ranking, options, lake, affordable(options))
                .run(found.candidates())
            : new FamilyScan(family, query, ranking, lake).run(found.candidates());
    List<SearchResult> results =
        List.copyOf(
            cores.map(
                outcome.winners(),
                () -> (Contender.Scored winner) -> winner.candidate().writer().result(winner)));
    for (Contender.Scored winner : outcome.winners()) {
      lake.noteShown(new StoredColumn(winner.table(), winner.column()), winner.candidate().link());
    }
    SearchResults.Searched searched =
        options.filter().searched(index, found.joinable(), outcome.refined(), outcome.settled());
    List<Warning> warnings = new ArrayList<>(query.warnings());
    warnings.addAll(lake.findings().warnings(family.name()));
    warnings.addAll(new Report(query, options, ranking).warnings(results, searched));
    warnings.addAll(found.warnings());
    warnings.addAll(options.filter().warnings(index));
    Set<UUID> shown =
        results.stream().map(result -> result.dataset().id()).collect(Collectors.toSet());
    return new SearchResults(
        query.describe(),
        family.name(),
        ranking.statistic().label(),
        searched,
        results,
        new ThinSamples(
                index,
                options.filter().test(query).and(dataset -> !shown.contains(dataset.id())),
                query.key())
            .mend(warnings, found.unread(), byMeaning || isDeep(options)));
  }

  private boolean isDeep(SearchOptions options) {
    return options.refine() && families.named(options.method()) instanceof PrioritySampling;
  }

  private Listed byMeaning(Query query, SearchOptions options, Lake lake) {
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
                      key -> view.text(view.find(key)),
                      query.key());
                });
    // This refuses lags and trends on a key that is no series.
    Objects.requireNonNull(writer.apply(grids.get(0).view(grids.get(0).frame())));
    Map<View, Boolean> varies = new HashMap<>();
    Links links = lake.links(grids, options.maxLag());
    List<Links.Chosen> linked =
        lake.linked(
                options.filter().test(query),
                links,
                link ->
                    !ordered
                        || (link.frame().isSeries()
                            && varies.computeIfAbsent(link.view(), Searcher::varies)))
            .toList();
    return new Listed(
        linked.stream()
            .map(
                each ->
                    Candidate.of(each.link(), writer.apply(each.link().view()), each::takes, query))
            .toList(),
        linked.stream().mapToInt(each -> each.columns().size()).sum(),
        links.unread(),
        grids.get(0).warnings());
  }

  private static boolean varies(View view) {
    return Arrays.stream(view.table().values(0))
            .filter(Double::isFinite)
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  private Listed byEqualKeys(
      Snapshot index, Query query, SearchOptions options, Ranking ranking, Lake lake) {
    var joiner = new Joiner(query, ranking, options);
    Grid grid = query.grids(Match.EXACT, options.rollUp()).get(0);
    var joinable =
        new JoinableTables(index, query, grid.meaning(), options, joiner, isDeep(options));
    var writer = new ResultWriter(query, options, ranking, joiner, grid::text, null);
    View view = grid.view(grid.frame());
    return new Listed(
        joinable.tables().stream()
            .map(
                table ->
                    Candidate.of(
                        new Link(table, view, false, true, Alignment::identity),
                        writer,
                        column -> true,
                        query))
            .toList(),
        joinable.joinable(),
        joinable.unread(),
        new ExactAdvice(index, query, options, grid, lake).warnings(joinable));
  }

  /** Trying a lag costs about a tenth of what reading a value does. */
  private long affordable(SearchOptions options) {
    return budget / (1 + options.maxLag() / 5);
  }
}
