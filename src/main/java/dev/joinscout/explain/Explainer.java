package dev.joinscout.explain;

import dev.joinscout.align.Frame;
import dev.joinscout.align.Grid;
import dev.joinscout.align.Links;
import dev.joinscout.align.StoredColumn;
import dev.joinscout.align.View;
import dev.joinscout.api.Internal;
import dev.joinscout.api.Stable;
import dev.joinscout.domain.Period;
import dev.joinscout.engine.Lake;
import dev.joinscout.engine.Query;
import dev.joinscout.engine.QueryException;
import dev.joinscout.engine.QuerySummary;
import dev.joinscout.engine.Searcher;
import dev.joinscout.engine.ThinSamples;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers what in a lake accounts for a column. Safe for many threads. */
@Stable
public final class Explainer {
  /**
   * Of the chance of a false lead, the share that goes to tables at coarser grains, if there are
   * any.
   */
  private static final double COARSER_SHARE = 0.2;

  private final Searcher searcher;

  /** An explainer that reads what a searcher does, through its caches. */
  public Explainer(Searcher searcher) {
    this.searcher = searcher;
  }

  /**
   * Explains a query's column by the first of its keys that meets another table.
   *
   * @throws QueryException if the column cannot be explained, or the options do not suit it
   */
  public Explanation explain(Snapshot index, Query query, ExplainOptions options) {
    return explain(index, query, options, bytes -> {});
  }

  /** The same, having told {@code reserve} of the memory that it is about to take. */
  @Internal
  public Explanation explain(
      Snapshot index, Query query, ExplainOptions options, LongConsumer reserve) {
    if (query.value() == null) {
      throw new QueryException(
          "no-numeric-column",
          "The query has no numeric column beside its key. Send value with a column of numbers, or of two words.");
    }
    var request = new Request(index, query, options, searcher.lake(index), reserve);
    List<Grid> grids = query.grids(options.match(), options.rollUp());
    Attempt attempt = request.attempt(grids.get(0));
    for (int i = 1;
        i < grids.size() && attempt.outcome().compared() == 0 && options.givenRefs().isEmpty();
        i++) {
      attempt =
          request
              .attemptIfSuitable(grids.get(i))
              .filter(other -> other.outcome().compared() > 0)
              .orElse(attempt);
    }
    return request.explanation(attempt);
  }

  /**
   * The outcome by one key.
   *
   * @param untried the columns at coarser grains that it did not come to
   * @param unread the large tables that could join, and got no link
   */
  private record Attempt(
      Inquiry.Outcome outcome, int joinable, List<Lake.Linked> untried, List<IndexedKey> unread) {}

  private record Request(
      Snapshot index, Query query, ExplainOptions options, Lake lake, LongConsumer reserve) {
    Optional<Attempt> attemptIfSuitable(Grid grid) {
      Grid ordered = ordered(grid);
      return target(ordered.view(ordered.frame()))
          .filter(target -> options.maxLag() == 0 || ordered.frame().unit() != null)
          .map(unused -> attempt(grid));
    }

    private Optional<Target> target(View view) {
      try {
        return Optional.of(new Target(view, options.basis()));
      } catch (QueryException unsuitable) {
        return Optional.empty();
      }
    }

    /** Integers are steps in time if their name, or what is asked of them, says so. */
    private Grid ordered(Grid grid) {
      return options.maxLag() > 0
              || options.basis() == Basis.CHANGES
              || grid.key().hints().saysStep()
          ? grid.asSteps()
          : grid;
    }

    Attempt attempt(Grid written) {
      Grid grid = ordered(written);
      var target = new Target(grid.view(grid.frame()), options.basis());
      if (options.maxLag() > 0 && grid.frame().unit() == null) {
        throw new QueryException(
            "key-not-ordered",
            "maxLag needs a key with a period, and %s has none. Send another key."
                .formatted(Text.listed(grid.key().columns())));
      }
      Set<StoredColumn> ignored =
          Stream.concat(options.ignored().stream(), options.givenRefs().stream())
              .map(ref -> Requested.of(index, ref).column())
              .collect(Collectors.toSet());
      Links links = lake.links(List.of(grid), options.maxLag());
      List<Lake.Linked> columns =
          lake.linked(options.filter().test(query), links, link -> true)
              .flatMap(
                  chosen ->
                      chosen.columns().stream()
                          .map(column -> new Lake.Linked(column, chosen.link())))
              .filter(each -> each.column().name() != null && !ignored.contains(each.column()))
              .toList();
      reserve.accept(Screening.bytes(target, columns.size(), options.limit()));
      List<Lake.Linked> coarser =
          columns.stream()
              .filter(
                  each ->
                      target.basis() == Basis.CHANGES
                          && each.link().frame().unit() != null
                          && !target.admits(each.link().frame()))
              .toList();
      List<Target> coarserTargets =
          !options.givenRefs().isEmpty()
              ? List.of()
              : coarser.stream()
                  .map(each -> each.link().frame().unit())
                  .distinct()
                  .sorted()
                  .flatMap(
                      unit -> target(grid.view(new Frame(grid.frame().domain(), unit))).stream())
                  .toList();
      double share = coarserTargets.isEmpty() || options.alpha() == 1 ? 0 : COARSER_SHARE;
      Inquiry.Outcome outcome = inquire(target, columns, (1 - share) * options.alpha());
      if (outcome.leads().isEmpty()) {
        outcome =
            target
                .withSeason()
                .map(seasonal -> inquire(seasonal, columns, 1))
                .filter(other -> !other.leads().isEmpty())
                .orElse(outcome);
      }
      for (int i = 0; i < coarserTargets.size() && outcome.leads().isEmpty(); i++) {
        Inquiry.Outcome other =
            inquire(
                coarserTargets.get(i),
                coarser,
                COARSER_SHARE * options.alpha() / coarserTargets.size());
        outcome = other.leads().isEmpty() ? outcome : other;
      }
      Target last = outcome.target();
      boolean allTried = outcome.leads().isEmpty() && !coarserTargets.isEmpty();
      return new Attempt(
          outcome,
          columns.size(),
          allTried || last.view() != target.view() ? List.of() : coarser,
          links.unread());
    }

    private Inquiry.Outcome inquire(Target target, List<Lake.Linked> columns, double alpha) {
      return new Inquiry(index, query, options, lake, target)
          .run(columns.stream().filter(each -> target.admits(each.link().frame())).toList(), alpha);
    }

    Explanation explanation(Attempt attempt) {
      Inquiry.Outcome outcome = attempt.outcome();
      Grid grid = outcome.target().view().grid();
      Period unit = outcome.target().axis().frame().unit();
      List<Warning> warnings =
          Stream.of(
                  query.warnings(),
                  grid.warnings(),
                  outcome.warnings(),
                  Advice.on(query, outcome, attempt.joinable(), attempt.untried()),
                  lake.findings().warnings("priority"),
                  options.filter().warnings(index))
              .flatMap(List::stream)
              .toList();
      var summary =
          new QuerySummary(
              grid.key().columns(),
              grid.key().grain(),
              query.value(),
              query.describe().rows(),
              grid.key().distinct());
      return new Explanation(
          summary,
          outcome.target().basis().label(),
          unit == null ? null : unit.label(),
          outcome.given(),
          outcome.leads(),
          outcome.copies(),
          options.filter().searched(index, attempt.joinable(), outcome.compared(), true),
          new ThinSamples(index, options.filter().test(query), grid.key())
              .mend(warnings, attempt.unread(), true));
    }
  }
}
