package dev.joinscout.engine;

import dev.joinscout.align.Alignment;
import dev.joinscout.align.Alignments;
import dev.joinscout.align.Folded;
import dev.joinscout.align.Grid;
import dev.joinscout.align.Link;
import dev.joinscout.align.Links;
import dev.joinscout.align.RollUp;
import dev.joinscout.align.StoredColumn;
import dev.joinscout.api.Internal;
import dev.joinscout.index.IndexedDataset;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.Family;
import dev.joinscout.sketch.priority.SampledColumn;
import dev.joinscout.table.Aggregate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stored columns, as one request reads them: aligned to its query. For one thread. */
@Internal
public final class Lake {
  /** About how many sampled values are read in one round trip. */
  private static final int BATCH_VALUES = 1 << 19;

  private final Snapshot index;
  private final Cores cores;
  private final DeepSamples samples;
  private final Alignments alignments;
  private final Families families;
  private final Findings findings = new Findings();

  /** A column, and the link by which it meets the query. */
  public record Linked(StoredColumn column, Link link) {}

  /** A column's deepest sample, as it is stored and in the frame of its link. */
  public record Aligned(
      StoredColumn column,
      Link link,
      Alignment alignment,
      SampledColumn stored,
      SampledColumn values) {
    /** The same column, rolled up by its sum if this is by its mean, and the other way round. */
    public Aligned rolledOtherwise() {
      return new Aligned(
          column,
          link,
          alignment,
          stored,
          alignment.apply(stored, link.rollUp() == RollUp.SUM ? RollUp.MEAN : RollUp.SUM));
    }

    /** How its rows were folded, if they were. */
    public @Nullable Folded folded() {
      return Folded.of(column, link, alignment, link.view()::hasValueAt);
    }
  }

  Lake(Snapshot index, Cores cores, DeepSamples samples, Alignments alignments, Families families) {
    this.index = index;
    this.cores = cores;
    this.samples = samples;
    this.alignments = alignments;
    this.families = families;
  }

  /** The links of a query's keys. */
  public Links links(List<Grid> grids, int maxLag) {
    return new Links(index, grids, alignments, maxLag);
  }

  /**
   * The columns of some datasets that meet the query, each by its best link, in a lasting order.
   */
  public Stream<Links.Chosen> linked(
      Predicate<IndexedDataset> wanted, Links links, Predicate<Link> suitable) {
    return index
        .<IndexedDataset>survey(
            IndexedDataset.class,
            () -> index.datasets().sorted(Comparator.comparing(IndexedDataset::name)).toList())
        .stream()
        .filter(wanted)
        .flatMap(dataset -> links.to(dataset, suitable).stream());
  }

  /** The cores over which the request may spread its work. */
  public Cores cores() {
    return cores;
  }

  Map<StoredColumn, SampledColumn> deepest(List<StoredColumn> columns) {
    return samples.deepest(columns, findings);
  }

  Map<IndexedKey, List<byte[]>> sketches(Family family, List<IndexedKey> tables) {
    return samples.sketches(family, tables, findings);
  }

  void forget(Family family, IndexedKey table) {
    samples.forget(family, table);
  }

  /** Notes what would mislead in a column that an answer shows. */
  public void noteShown(StoredColumn column, Link link) {
    IndexedKey table = column.table();
    if (alignments.foldsAggregates(table)) {
      findings.foldsAggregates(column.dataset());
    }
    boolean averaged = table.profile().agg() == null || table.profile().agg() == Aggregate.MEAN;
    if (link.view().grid().rollUp() == RollUp.SUM && averaged && column.isFolded()) {
      findings.averaged(column.dataset());
    }
  }

  /** What went wrong in reading so far. */
  public Findings findings() {
    return findings;
  }

  /** The catalog's families of sketches. */
  public Families families() {
    return families;
  }

  /**
   * Hands over some columns in their order, but for those that cannot be had, which become
   * findings.
   */
  public void read(List<Linked> columns, Consumer<Aligned> sink) {
    Link link = null;
    Alignment alignment = null;
    for (int from = 0, to = 0; from < columns.size(); from = to) {
      for (long values = 0; to < columns.size() && values < BATCH_VALUES; to++) {
        values += columns.get(to).column().table().keysKept();
      }
      List<Linked> batch = columns.subList(from, to);
      Map<StoredColumn, SampledColumn> deep = deepest(batch.stream().map(Linked::column).toList());
      for (Linked each : batch) {
        SampledColumn stored = deep.get(each.column());
        if (stored != null && !each.link().equals(link)) {
          link = each.link();
          alignment = link.align(stored.sample());
        }
        if (stored != null && alignment == null) {
          findings.onlySampled(each.column().dataset());
        } else if (stored != null && alignment != null) {
          sink.accept(
              new Aligned(
                  each.column(),
                  each.link(),
                  alignment,
                  stored,
                  alignment.apply(stored, each.link().rollUp())));
        }
      }
    }
  }
}
