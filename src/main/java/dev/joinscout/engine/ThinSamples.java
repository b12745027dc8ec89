package dev.joinscout.engine;

import dev.joinscout.api.Internal;
import dev.joinscout.index.IndexedDataset;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import dev.joinscout.table.KeyProfile;
import dev.joinscout.table.KeyRange;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The tables of which so small a share is stored, or was read, that a short query could miss them
 * although they hold all its keys.
 *
 * @param missing whether a dataset was asked for and is not in the answer
 * @param own the query's key
 */
@Internal
public record ThinSamples(Snapshot index, Predicate<IndexedDataset> missing, KeyProfile own) {
  /** With fewer matches to expect, finding none or too few says little. */
  private static final double CONCLUSIVE = 10;

  private static final int MOST_NAMED = 5;

  /**
   * Some warnings, with those that name such tables, and then none that says that nothing joins.
   *
   * @param unread the tables whose heads showed too little, and whose deep samples were not tried
   * @param deep whether the search tries deep samples at all
   */
  public List<Warning> mend(List<Warning> warnings, Collection<IndexedKey> unread, boolean deep) {
    List<String> thin = namesOf(thinlyStored());
    List<String> untried = new ArrayList<>(namesOf(unread.stream().sorted(thinnestFirst())));
    untried.removeAll(Set.copyOf(thin));
    if (thin.isEmpty() && untried.isEmpty()) {
      return warnings;
    }
    var unsure =
        new Warning(
            "no-results",
            "No table that was compared gives a result for the query's "
                + Text.listed(own.columns())
                + ".");
    String remedy =
        deep ? "among fewer tables by tag or exclude" : "with the default method and refine";
    return Stream.of(
            warnings.stream().map(each -> each.code().equals(unsure.code()) ? unsure : each),
            missed(thin, "sampled too thinly", "upload again with a larger depth"),
            missed(untried, "not read deeply enough", remedy))
        .flatMap(some -> some)
        .toList();
  }

  private Stream<Warning> missed(List<String> names, String cause, String remedy) {
    return names.isEmpty()
        ? Stream.empty()
        : Stream.of(
            new Warning(
                "may-have-missed",
                "%s %s to tell whether %s would join: %s. Search with more keys, or %s."
                    .formatted(
                        Text.counted(names.size(), "large table")
                            + (names.size() == 1 ? " is" : " are"),
                        cause,
                        Text.counted(own.distinct(), "key"),
                        Text.listed(names.subList(0, Math.min(MOST_NAMED, names.size()))),
                        remedy)));
  }

  private List<String> namesOf(Stream<IndexedKey> tables) {
    return tables
        .map(IndexedKey::dataset)
        .filter(missing)
        .map(IndexedDataset::name)
        .distinct()
        .toList();
  }

  private Stream<IndexedKey> thinlyStored() {
    return index
        .<IndexedKey>survey(
            ThinSamples.class,
            () ->
                index
                    .datasets()
                    .flatMap(dataset -> dataset.keys().stream())
                    .filter(table -> share(table) < 1)
                    .sorted(thinnestFirst())
                    .toList())
        .stream()
        .takeWhile(table -> share(table) * (double) own.distinct() < CONCLUSIVE)
        .filter(table -> couldHold(table.profile()));
  }

  private static double share(IndexedKey table) {
    return table.keysKept() / (double) table.mostKeys();
  }

  private static Comparator<IndexedKey> thinnestFirst() {
    return Comparator.comparingDouble(ThinSamples::share)
        .thenComparing(table -> table.dataset().name());
  }

  private boolean couldHold(KeyProfile table) {
    KeyRange theirs = table.range();
    KeyRange mine = own.range();
    boolean apart =
        theirs != null
            && mine != null
            && (theirs.first() > mine.last() || theirs.last() < mine.first());
    return !apart && table.kind().equals(own.kind());
  }
}
