package dev.joinscout.engine;

import dev.joinscout.api.Internal;
import dev.joinscout.index.IndexedDataset;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import dev.joinscout.sketch.priority.PrioritySampling;
import dev.joinscout.table.KeyProfile;
import dev.joinscout.table.KeyRange;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.Text;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The tables of which so small a share is stored that a short query could miss them, although they
 * hold all its keys.
 */
@Internal
public final class ThinSamples {
  /** With fewer matches to expect, finding none or too few says little. */
  private static final double CONCLUSIVE = 10;

  private static final int MOST_NAMED = 5;

  /** A table, and the share of its keys that is stored. */
  private record Sampled(IndexedKey table, double share) {}

  private ThinSamples() {}

  /**
   * Some warnings, with one that names such tables, and none that says that nothing joins.
   *
   * @param missing whether a dataset was asked for and is not in the answer
   * @param depth the catalog's
   */
  public static List<Warning> mend(
      List<Warning> warnings,
      Snapshot index,
      Predicate<IndexedDataset> missing,
      KeyProfile own,
      int depth) {
    List<String> thin =
        index
            .<Sampled>survey(List.of(Sampled.class, depth), () -> thinnestFirst(index, depth))
            .stream()
            .takeWhile(each -> each.share() * (double) own.distinct() < CONCLUSIVE)
            .map(Sampled::table)
            .filter(table -> couldHold(table.profile(), own) && missing.test(table.dataset()))
            .map(table -> table.dataset().name())
            .distinct()
            .toList();
    if (thin.isEmpty()) {
      return warnings;
    }
    var missed =
        new Warning(
            "may-have-missed",
            "%s sampled too thinly to tell whether %s would join: %s. Search with more keys, or upload again with a larger depth."
                .formatted(
                    Text.counted(thin.size(), "large table") + (thin.size() == 1 ? " is" : " are"),
                    Text.counted(own.distinct(), "key"),
                    Text.listed(thin.subList(0, Math.min(MOST_NAMED, thin.size())))));
    var unsure =
        new Warning(
            "no-results",
            "Nothing that is stored gives a result for the query's "
                + Text.listed(own.columns())
                + ".");
    return Stream.concat(
            warnings.stream()
                .map(warning -> warning.code().equals(unsure.code()) ? unsure : warning),
            Stream.of(missed))
        .toList();
  }

  private static List<Sampled> thinnestFirst(Snapshot index, int depth) {
    return index
        .datasets()
        .flatMap(dataset -> dataset.keys().stream())
        .map(
            table ->
                new Sampled(
                    table,
                    PrioritySampling.keysKept(table.dataset().depth().orElse(depth), table.width())
                        / (double) table.mostKeys()))
        .filter(each -> each.share() < 1)
        .sorted(
            Comparator.comparingDouble(Sampled::share)
                .thenComparing(each -> each.table().dataset().name()))
        .toList();
  }

  private static boolean couldHold(KeyProfile table, KeyProfile own) {
    KeyRange theirs = table.range();
    KeyRange mine = own.range();
    boolean apart =
        theirs != null
            && mine != null
            && (theirs.first() > mine.last() || theirs.last() < mine.first());
    return !apart && table.kind().equals(own.kind());
  }
}
