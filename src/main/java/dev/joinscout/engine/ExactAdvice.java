package dev.joinscout.engine;

import dev.joinscout.align.Frame;
import dev.joinscout.align.Grid;
import dev.joinscout.align.Link;
import dev.joinscout.align.Links;
import dev.joinscout.align.Match;
import dev.joinscout.index.IndexedDataset;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says what a search of equal keys could not reach, or could not tell. */
record ExactAdvice(Snapshot index, Query query, SearchOptions options, Grid grid, Lake lake) {
  private static final int EXAMPLES = 3;

  List<Warning> warnings(JoinableTables candidates) {
    List<Warning> warnings = new ArrayList<>(grid.warnings());
    if (options.match() == Match.MEANING) {
      warnings.add(
          new Warning(
              "only-sampled",
              "Only a sample of the query's dataset is stored, so its keys were matched exactly. Send its file to match them by meaning."));
    } else {
      moreByMeaning(candidates).ifPresent(warnings::add);
    }
    return warnings;
  }

  private Optional<Warning> moreByMeaning(JoinableTables candidates) {
    List<IndexedDataset> otherwise =
        index.survey(List.of(query.key().kind(), grid.meaning()), this::writtenOtherwise);
    if (otherwise.isEmpty()) {
      return Optional.empty();
    }
    Set<IndexedDataset> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    candidates.tables().forEach(table -> reached.add(table.dataset()));
    Links links = lake.links(List.of(grid.matching(Match.MEANING)), 0);
    List<String> more =
        otherwise.stream()
            .filter(dataset -> !reached.contains(dataset))
            .filter(options.filter().test(query))
            .filter(dataset -> !links.to(dataset, Link::showsMatch).isEmpty())
            .limit(EXAMPLES)
            .map(IndexedDataset::name)
            .toList();
    return more.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "more-by-meaning",
                "More datasets, such as %s, have these keys in another spelling or at another grain. Send match=meaning to join them."
                    .formatted(Text.listed(more))));
  }

  private List<IndexedDataset> writtenOtherwise() {
    return index
        .datasets()
        .filter(dataset -> dataset.keys().stream().anyMatch(this::isWrittenOtherwise))
        .toList();
  }

  /** Equal days and equal plain integers have one spelling, so there the search has said all. */
  private boolean isWrittenOtherwise(IndexedKey table) {
    String kind = table.profile().kind();
    boolean sameKind = kind.equals(query.key().kind());
    return grid.meaning().isListed()
        ? Frame.between(grid.meaning(), table.meaning()) != null
            && (!sameKind
                || !grid.frame().isSeries()
                || kind.equals("text")
                || !table.meaning().equals(grid.meaning()))
        : table.profile().spellings() != null;
  }
}
