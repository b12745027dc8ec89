package dev.joinscout.table.plan;

import dev.joinscout.table.cell.Cell;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The evidence about one column. */
final class ColumnCensus implements Serializable {
  /** Enough to tell one or two words for "no value" from free text. */
  static final int SPELLINGS = 3;

  private record Spelling(long fingerprint, Example first) implements Serializable {}

  final NumberCensus numbers = new NumberCensus();
  final DateCensus dates = new DateCensus();
  long missing;
  long missingAsNa;
  long texts;
  long twoLetterTexts;
  long textLength;
  private List<Spelling> spellings = new ArrayList<>();

  void add(Cell cell, long line) {
    Cell.Form form = cell.form();
    if (form == Cell.Form.NUMBER) {
      numbers.add(cell, line);
    } else if (form == Cell.Form.TEXT) {
      addText(cell, line);
    } else if (form == Cell.Form.DATE) {
      dates.add(cell, line);
    } else {
      missing++;
      missingAsNa += cell.isTwoLetters() ? 1 : 0;
    }
  }

  private void addText(Cell cell, long line) {
    texts++;
    twoLetterTexts += cell.isTwoLetters() ? 1 : 0;
    textLength += cell.length();
    if (spellings.size() < SPELLINGS) {
      long fingerprint = cell.fingerprint();
      for (Spelling spelling : spellings) {
        if (spelling.fingerprint() == fingerprint) {
          return;
        }
      }
      spellings.add(new Spelling(fingerprint, Example.NONE.orEarlier(cell, line)));
    }
  }

  void merge(ColumnCensus other) {
    numbers.merge(other.numbers);
    dates.merge(other.dates);
    missing += other.missing;
    missingAsNa += other.missingAsNa;
    texts += other.texts;
    twoLetterTexts += other.twoLetterTexts;
    textLength += other.textLength;
    Set<Long> seen = new HashSet<>();
    spellings =
        Stream.concat(spellings.stream(), other.spellings.stream())
            .sorted(Comparator.comparingLong(spelling -> spelling.first().line()))
            .filter(spelling -> seen.add(spelling.fingerprint()))
            .limit(SPELLINGS)
            .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The cells that are not missing. */
  long present() {
    return numbers.count + dates.count + texts;
  }

  /** The first few different texts. */
  List<Example> spellings() {
    return spellings.stream().map(Spelling::first).toList();
  }

  /** The fingerprint of one of {@link #spellings}. */
  long fingerprint(Example example) {
    return spellings.stream()
        .filter(spelling -> spelling.first().equals(example))
        .findFirst()
        .orElseThrow()
        .fingerprint();
  }

  Example firstText() {
    return spellings.isEmpty() ? Example.NONE : spellings.get(0).first();
  }
}
