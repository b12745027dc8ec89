package dev.joinscout.table.source;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Fills a merged cell's text down into the rows that it spans. Rows must come in order. */
final class MergedLabels {
  private final Deque<Workbook.Merged> waiting;
  private final Map<Workbook.Merged, String> open = new HashMap<>();

  MergedLabels(List<Workbook.Merged> merged) {
    waiting =
        merged.stream()
            .filter(each -> each.lastRow() > each.firstRow())
            .sorted(Comparator.comparingInt(Workbook.Merged::firstRow))
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** A row's cells. One that holds nothing of its own, as under a tall title, stays empty. */
  List<String> fill(Workbook.SheetRow row) {
    List<String> cells = row.cells();
    open.keySet().removeIf(merged -> merged.lastRow() < row.number());
    if (!open.isEmpty() && !cells.stream().allMatch(String::isEmpty)) {
      open.forEach(
          (merged, label) -> {
            cells.addAll(Collections.nCopies(Math.max(0, merged.column() + 1 - cells.size()), ""));
            cells.set(merged.column(), label);
          });
    }
    while (!waiting.isEmpty() && waiting.element().firstRow() <= row.number()) {
      Workbook.Merged merged = waiting.remove();
      if (merged.firstRow() == row.number()
          && merged.column() >= 0
          && merged.column() < cells.size()) {
        open.put(merged, cells.get(merged.column()));
      }
    }
    return cells;
  }
}
