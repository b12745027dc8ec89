package dev.joinscout.engine;

import dev.joinscout.align.Alignment;
import dev.joinscout.align.Link;
import dev.joinscout.align.Match;
import dev.joinscout.align.StoredColumn;
import dev.joinscout.align.Via;
import dev.joinscout.index.IndexedDataset;
import dev.joinscout.sketch.priority.SampledColumn;
import dev.joinscout.table.KeyProfile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Ranks columns that are aligned to the query first: each gets an upper bound from its head, and
 * they are measured in the order of those bounds until no other could win. For one search.
 */
final class AlignedSearch {
  private static final int BATCH = 16;

  private final Query query;
  private final SearchOptions options;
  private final Lake lake;
  private final Function<Link, ResultWriter> writers;
  private final Ranking ranking;
  private final List<Scored> best = new ArrayList<>();
  private int refined;
  private boolean settled = true;

  private record Screened(Lake.Linked linked, double bound) {}

  private record Scored(Lake.Aligned aligned, Measured measured, double score) {
    static final Comparator<Scored> ORDER =
        Comparator.comparingDouble(Scored::score)
            .reversed()
            .thenComparing(scored -> scored.aligned.column().dataset().name())
            .thenComparing(
                scored -> String.join(",", scored.aligned.column().table().profile().columns()))
            .thenComparing(
                scored -> Objects.requireNonNullElse(scored.aligned.column().name(), ""));
  }

  /** A search whose writers hold the query in the frame of each link. */
  AlignedSearch(
      Query query,
      SearchOptions options,
      Ranking ranking,
      Lake lake,
      Function<Link, ResultWriter> writers) {
    this.query = query;
    this.options = options;
    this.ranking = ranking;
    this.lake = lake;
    this.writers = writers;
  }

  /** The results, best first, having read at most about so many values of deep samples. */
  List<SearchResult> run(List<Lake.Linked> columns, long budget) {
    Iterator<Screened> waiting = screen(columns).iterator();
    long spent = 0;
    for (List<Lake.Linked> batch = nextBatch(waiting);
        !batch.isEmpty();
        batch = nextBatch(waiting)) {
      if (spent > budget) {
        settled = false;
        break;
      }
      lake.read(batch, this::measure);
      refined += batch.size();
      spent +=
          batch.stream()
              .mapToLong(
                  each ->
                      Math.min(
                          each.column().table().mostKeys(), lake.families().settings().depth()))
              .sum();
    }
    return best.stream().map(this::result).toList();
  }

  int refined() {
    return refined;
  }

  boolean settled() {
    return settled;
  }

  /** Measures the columns whose heads are all that will be read, and bounds the others. */
  private List<Screened> screen(List<Lake.Linked> columns) {
    List<Screened> screened = new ArrayList<>();
    Link link = null;
    Alignment alignment = null;
    for (Lake.Linked each : columns) {
      StoredColumn column = each.column();
      if (!each.link().equals(link)) {
        link = each.link();
        alignment = link.align(column.table().head());
      }
      ResultWriter writer = writers.apply(each.link());
      SampledColumn head =
          alignment == null ? null : alignment.apply(column.head(), each.link().rollUp());
      if (options.refine() && column.table().partial()) {
        // The best of many lags in a head says little about the best lag in its table.
        double bound =
            head == null || options.maxLag() > 0
                ? Double.POSITIVE_INFINITY
                : writer.ranking().ceiling(head.summary(), writer.joiner().measure(head));
        screened.add(new Screened(each, bound));
      } else if (alignment != null && head != null) {
        measure(new Lake.Aligned(column, each.link(), alignment, column.head(), head));
      }
    }
    return screened.stream()
        .filter(each -> !Double.isNaN(each.bound()))
        .sorted(Comparator.comparingDouble(Screened::bound).reversed())
        .toList();
  }

  private List<Lake.Linked> nextBatch(Iterator<Screened> waiting) {
    List<Lake.Linked> batch = new ArrayList<>();
    while (batch.size() < BATCH && waiting.hasNext()) {
      Screened next = waiting.next();
      if (couldWin(next.linked().column().dataset(), next.bound())) {
        batch.add(next.linked());
      }
    }
    return batch;
  }

  private boolean couldWin(IndexedDataset dataset, double score) {
    if (best.size() == ranking.limit() && score < best.get(best.size() - 1).score()) {
      return false;
    }
    return best.stream()
            .filter(each -> each.aligned().column().dataset() == dataset && each.score() > score)
            .count()
        < ranking.perDataset();
  }

  private void measure(Lake.Aligned aligned) {
    ResultWriter writer = writers.apply(aligned.link());
    Measured measured = writer.joiner().measure(aligned.values());
    double score = writer.ranking().score(measured);
    IndexedDataset dataset = aligned.column().dataset();
    if (!Double.isNaN(score) && couldWin(dataset, score)) {
      best.add(new Scored(aligned, measured, score));
      best.sort(Scored.ORDER);
      best.removeAll(
          best.stream()
              .filter(each -> each.aligned().column().dataset() == dataset)
              .skip(ranking.perDataset())
              .toList());
      best.subList(Math.min(best.size(), ranking.limit()), best.size()).clear();
    }
  }

  private SearchResult result(Scored scored) {
    Lake.Aligned aligned = scored.aligned();
    Link link = aligned.link();
    KeyProfile key = link.view().grid().key();
    Via via =
        options.match() == Match.EXACT
            ? null
            : link.via(aligned.alignment(), true, key.equals(query.key()));
    return writers
        .apply(link)
        .result(
            new ResultWriter.Origin(aligned.column(), via, aligned.folded()),
            scored.measured(),
            scored.score());
  }
}
