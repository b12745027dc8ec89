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
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.priority.SampledColumn;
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
      return Folded.of(
          column,
          alignment,
          link.rollsUp() ? link.rollUp() : null,
          key -> link.view().find(key) >= 0);
    }
  }

  Lake(DeepSamples samples, Alignments alignments, Families families) {
    this.samples = samples;
    this.alignments = alignments;
    this.families = families;
  }

  /** The links of a query's keys. */
  public Links links(List<Grid> grids, int maxLag) {
    return new Links(grids, alignments, maxLag);
  }

  /**
   * Every column of some datasets that meets the query, each by its best link, in a lasting order.
   */
  public static List<Linked> columns(
      Stream<IndexedDataset> datasets, Links links, Predicate<Link> suitable) {
    return datasets
        .sorted(Comparator.comparing(IndexedDataset::name))
        .flatMap(dataset -> links.to(dataset, suitable).stream())
        .flatMap(
            chosen -> chosen.columns().stream().map(column -> new Linked(column, chosen.link())))
        .toList();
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
        values +=
            Math.min(columns.get(to).column().table().mostKeys(), families.settings().depth());
      }
      List<Linked> batch = columns.subList(from, to);
      Map<StoredColumn, SampledColumn> deep =
          samples.deepest(batch.stream().map(Linked::column).toList(), findings);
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
