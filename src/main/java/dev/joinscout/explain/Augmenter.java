package dev.joinscout.explain;

import dev.joinscout.align.Grid;
import dev.joinscout.align.Link;
import dev.joinscout.align.Match;
import dev.joinscout.api.Internal;
import dev.joinscout.api.Stable;
import dev.joinscout.engine.Lake;
import dev.joinscout.engine.Query;
import dev.joinscout.engine.QueryException;
import dev.joinscout.engine.Searcher;
import dev.joinscout.index.Snapshot;
import dev.joinscout.sketch.priority.KeyLookup;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampledColumn;
import dev.joinscout.table.QueryFile;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds stored columns to a user's table. Safe for many threads. */
@Stable
public final class Augmenter {
  private final Searcher searcher;

  /** An augmenter that reads what a searcher does, through its caches. */
  public Augmenter(Searcher searcher) {
    this.searcher = searcher;
  }

  /**
   * The left join of a file with some columns. The file must last until the answer's rows are read.
   *
   * @param columns each a ref, or a ref, {@code @} and a lag; if there are none, the leads of an
   *     explanation
   * @param partial whether to take a column of which only a sample is stored
   * @throws QueryException if a column is unknown, does not join, or is only sampled
   */
  public Augmented augment(
      Snapshot index,
      QueryFile file,
      List<String> columns,
      boolean partial,
      ExplainOptions options) {
    return augment(index, file, columns, partial, options, bytes -> {});
  }

  /** The same, having told {@code reserve} of the memory that it is about to take. */
  @Internal
  public Augmented augment(
      Snapshot index,
      QueryFile file,
      List<String> columns,
      boolean partial,
      ExplainOptions options,
      LongConsumer reserve) {
    Lake lake = searcher.lake(index);
    Query query = Query.of(file, lake.families());
    List<Grid> grids = query.grids(options.match(), options.rollUp());
    Explanation explanation =
        columns.isEmpty() ? new Explainer(searcher).explain(index, query, options, reserve) : null;
    List<Requested> wanted =
        (explanation == null ? columns.stream() : explanation.leads().stream().map(Lead::column))
            .map(ref -> Requested.of(index, ref))
            .distinct()
            .toList();
    reserve.accept(wanted.stream().mapToLong(each -> 64L * each.column().table().keysKept()).sum());
    Set<String> names =
        file.rows().names().stream()
            .map(Text::canonical)
            .collect(Collectors.toCollection(HashSet::new));
    List<Augmented.Added> added = new ArrayList<>();
    List<ToDoubleFunction<long[]>> lookups = new ArrayList<>();
    for (Requested each : wanted) {
      Lake.Aligned column =
          read(
              lake,
              each,
              each.lag() == 0 ? grids : grids.stream().map(Grid::asSteps).toList(),
              partial);
      Link link = column.link();
      lake.noteShown(column.column(), link);
      int key = file.keys().get(0).profile().keys().indexOf(link.view().grid().key());
      added.add(
          new Augmented.Added(
              name(each, names),
              LakeColumn.of(each.column()),
              each.lag(),
              link.via(column.alignment(), false, key == 0),
              column.folded(),
              isWhole(column.stored())));
      LongToDoubleFunction values = values(column, each.lag(), options.match());
      lookups.add(keys -> keys[key] == 0 ? Double.NaN : values.applyAsDouble(keys[key]));
    }
    return new Augmented(
        file.rows(),
        added,
        lookups,
        explanation != null
            ? explanation.warnings()
            : Stream.of(
                    query.warnings(), grids.get(0).warnings(), lake.findings().warnings("priority"))
                .flatMap(List::stream)
                .toList());
  }

  private static Lake.Aligned read(Lake lake, Requested wanted, List<Grid> grids, boolean partial) {
    Lake.Linked linked = wanted.linked(lake, grids);
    List<Lake.Aligned> found = new ArrayList<>();
    lake.read(List.of(linked), found::add);
    List<Warning> findings = lake.findings().failures("priority");
    if (found.isEmpty() && !findings.get(0).code().equals("only-sampled")) {
      throw new QueryException(findings.get(0).code(), findings.get(0).message());
    }
    if (found.isEmpty() || (!partial && !isWhole(found.get(0).stored()))) {
      String source = wanted.column().dataset().label().source();
      throw new QueryException(
          "only-sampled",
          "Only a sample of %s is stored. Take the column from its source (%s), or upload it with a larger depth%s."
              .formatted(
                  wanted.label(),
                  source == null ? "none is recorded" : Text.printable(source, 500),
                  found.isEmpty() ? "" : ", or send partial=true for the keys that are there"));
    }
    return found.get(0);
  }

  private static boolean isWhole(SampledColumn column) {
    Sample sample = column.sample();
    return sample.complete()
        || IntStream.range(0, sample.size())
                .filter(entry -> !Double.isNaN(column.value(entry)))
                .count()
            == column.summary().count();
  }

  /**
   * A key that the table holds as it is gets its own value, even one such as World that no
   * comparison uses.
   */
  private static LongToDoubleFunction values(Lake.Aligned column, int lag, Match match) {
    Link link = column.link();
    var stored = new KeyLookup(column.stored().sample().copyKeys());
    var aligned = new KeyLookup(column.values().sample().copyKeys());
    return hash -> {
      int same = lag == 0 && !link.rollsUp() && !link.reordered() ? stored.find(hash) : -1;
      if (same >= 0 || (lag == 0 && match == Match.EXACT)) {
        return same < 0 ? Double.NaN : column.stored().value(same);
      }
      OptionalLong key = link.view().grid().keyIn(link.frame(), hash, lag);
      int entry = key.isEmpty() ? -1 : aligned.find(key.getAsLong());
      return entry < 0 ? Double.NaN : column.values().value(entry);
    };
  }

  /**
   * The column's own name, with its lag, and with its dataset's if the table has that name already.
   */
  private static String name(Requested column, Set<String> taken) {
    String own = column.column().name() + (column.lag() == 0 ? "" : " (lag " + column.lag() + ")");
    String name = own;
    for (int copy = 1; !taken.add(Text.canonical(name)); copy++) {
      name = own + " (" + column.column().dataset().name() + (copy > 1 ? " " + copy : "") + ")";
    }
    return name;
  }
}
