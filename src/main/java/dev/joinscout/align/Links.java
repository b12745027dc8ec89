package dev.joinscout.align;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import dev.joinscout.index.IndexedDataset;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.api.Internal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.Set;
import java.util.stream.Stream;

/** The links by which a query meets a lake. Each column takes the one that loses least. For one thread. */
@Internal
public final class Links {
  /** A table whose keys stand for more rows than this has been folded. */
  private static final double FOLDED = 1.5;

  private final List<Grid> grids;
  private final List<Linker> linkers;

  /** A link, with the columns for which it is the best. */
  public record Chosen(Link link, List<StoredColumn> columns) {}

  /** The links of a query's keys, best first, to tables that lie within some steps of them. */
  public Links(List<Grid> grids, Alignments alignments, int maxLag) {
    this.grids = grids;
    linkers = grids.stream().map(grid -> new Linker(grid, alignments, maxLag)).toList();
  }

  /** The best link to one table. */
  public Optional<Link> to(IndexedKey table) { return all(table).min(fidelity()); }

  /** A dataset's columns, each by its best link among those that suit. */
  public List<Chosen> to(IndexedDataset dataset, Predicate<Link> suitable) {
    List<Link> links = dataset.keys().stream().flatMap(this::all).filter(link -> !isFoldedTwice(link)).filter(suitable).sorted(fidelity()).toList();
    List<Chosen> chosen = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Link link : links) {
      boolean exact = link.view().grid().match() == Match.EXACT;
      List<StoredColumn> columns = StoredColumn.of(link.table()).filter(column -> (exact || !column.mixesIndicators()) && taken.add(Objects.requireNonNullElse(column.name(), ""))).toList();
      if (!columns.isEmpty()) { chosen.add(new Chosen(link, columns)); }
    }
    return chosen;
  }

  private Stream<Link> all(IndexedKey table) { return linkers.stream().map(linker -> linker.link(table)).filter(Objects::nonNull); }

  /** The mean of my countries in each year has nothing to do with the mean of your states. */
  private boolean isFoldedTwice(Link link) { return dropsPart(link) && link.table().number() > 0 && isFolded(link); }

  /** Whether the query joins by less than what tells its rows apart. */
  private boolean dropsPart(Link link) {
    Grid grid = link.view().grid();
    return (grid.frame().isPanel() && !link.frame().isPanel()) || FOLDED * grid.table().size() < grids.get(0).table().size();
  }

  private static boolean isFolded(Link link) { return Folded.rowsPerKey(link.table().head()) > FOLDED; }

  private Comparator<Link> fidelity() {
    return Comparator.comparing(this::dropsPart)
        .thenComparing(Link::frame, Frame.FINEST_FIRST)
        .thenComparing(link -> link.view().grid().rollUp() == RollUp.SUM && isFolded(link))
        .thenComparing(Link::rollsUp)
        .thenComparingDouble(link -> Folded.rowsPerKey(link.table().head()) > FOLDED ? 1 : 0)
        .thenComparingDouble(link -> -Linker.shared(link) * (double) link.table().mostKeys())
        .thenComparingInt(link -> grids.indexOf(link.view().grid()))
        .thenComparingInt(link -> link.table().number());
  }
}
