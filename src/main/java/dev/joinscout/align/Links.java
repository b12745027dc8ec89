package dev.joinscout.align;

import dev.joinscout.api.Internal;
import dev.joinscout.index.IndexedDataset;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The links by which a query meets a lake. Each column takes the one that loses least. For one
 * thread.
 */
@Internal
public final class Links {
  /** A table whose keys stand for more rows than this has been folded. */
  private static final double FOLDED = 1.5;

  private final List<Grid> grids;
  private final List<Linker> linkers;
  private final Alignments alignments;

  /** A link, with the columns for which it is the best. */
  public record Chosen(Link link, List<StoredColumn> columns) {
    /** Whether a column of the link's table is one of them. */
    public boolean takes(int column) {
      return columns.size() == link.table().width()
          || Collections.binarySearch(
                  columns,
                  new StoredColumn(link.table(), column),
                  Comparator.comparingInt(StoredColumn::number))
              >= 0;
    }
  }

  /**
   * What a link loses.
   *
   * @param dropsPart whether the query joins by less than what tells its rows apart
   * @param folded whether the table's keys that join each stand for several rows
   * @param misfolded whether that spoils them: a sum is asked for, or they count sums among their
   *     parts
   * @param shared about how many of the query's cells it has
   */
  private record Loss(
      Link link, boolean dropsPart, boolean folded, boolean misfolded, double shared, int grid) {
    static final Comparator<Loss> LEAST =
        Comparator.comparing(Loss::dropsPart)
            .thenComparing(loss -> loss.link.frame(), Frame.FINEST_FIRST)
            .thenComparing(Loss::misfolded)
            .thenComparing(loss -> loss.link.rollsUp())
            .thenComparing(Loss::folded)
            .thenComparingDouble(loss -> -loss.shared)
            .thenComparingInt(Loss::grid)
            .thenComparingInt(loss -> loss.link.table().number());
  }

  /** The links of a query's keys, best first, to tables that lie within some steps of them. */
  public Links(Snapshot index, List<Grid> grids, Alignments alignments, int maxLag) {
    this.grids = grids;
    this.alignments = alignments;
    linkers = grids.stream().map(grid -> new Linker(index, grid, alignments, maxLag)).toList();
  }

  /** The best link to one table. */
  public Optional<Link> to(IndexedKey table) {
    return all(table).map(this::loss).min(Loss.LEAST).map(Loss::link);
  }

  /** A dataset's columns, each by its best link among those that suit. */
  public List<Chosen> to(IndexedDataset dataset, Predicate<Link> suitable) {
    List<Link> links = dataset.keys().stream().flatMap(this::all).filter(suitable).toList();
    if (links.size() > 1 || links.stream().anyMatch(this::dropsPart)) {
      // The mean of my countries in each year has nothing to do with the mean of your states.
      links =
          links.stream()
              .map(this::loss)
              .filter(
                  loss -> !(loss.dropsPart() && loss.folded() && loss.link().table().number() > 0))
              .sorted(Loss.LEAST)
              .map(Loss::link)
              .toList();
    }
    List<Chosen> chosen = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Link link : links) {
      boolean exact = link.view().grid().match() == Match.EXACT;
      List<StoredColumn> columns =
          StoredColumn.of(link.table())
              .filter(
                  column ->
                      (exact || !column.mixesIndicators())
                          && taken.add(Objects.requireNonNullElse(column.name(), "")))
              .toList();
      if (!columns.isEmpty()) {
        chosen.add(new Chosen(link, columns));
      }
    }
    return chosen;
  }

  /**
   * The tables so far that got no link by the first key, although their heads do not rule one out.
   */
  public List<IndexedKey> unread() {
    return linkers.get(0).unread();
  }

  private Stream<Link> all(IndexedKey table) {
    return linkers.stream().map(linker -> linker.link(table)).filter(Objects::nonNull);
  }

  private boolean dropsPart(Link link) {
    Grid grid = link.view().grid();
    return (grid.frame().isPanel() && !link.frame().isPanel())
        || FOLDED * grid.table().size() < grids.get(0).table().size();
  }

  private Loss loss(Link link) {
    var head = link.aligner().apply(link.table().head()).aligned();
    double rows =
        link.rollsUp()
            ? Folded.rowsPerKey(link.table().head(), any -> true)
            : Folded.rowsPerKey(head, key -> link.view().find(key) >= 0);
    return new Loss(
        link,
        dropsPart(link),
        rows > FOLDED,
        rows > FOLDED
            && (link.view().grid().rollUp() == RollUp.SUM
                || alignments.foldsAggregates(link.table())),
        Linker.shared(link) * (double) link.table().mostKeys(),
        grids.indexOf(link.view().grid()));
  }
}
