package dev.joinscout.table.plan;

import dev.joinscout.table.cell.Cell;
import dev.joinscout.table.cell.KeyAtom;
import dev.joinscout.table.cell.MissingValues;
import dev.joinscout.table.cell.Text;
import dev.joinscout.table.source.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the columns in which zeros that a number does not need tell codes apart, as in {@code
 * 345.1} and {@code 345.10}, or {@code 0117} and {@code 117}.
 */
final class Codes {
  private static final Pattern SPARE_ZEROS = Pattern.compile("0\\d.*|\\d*[.,]\\d*0");
  private static final Pattern WHOLE = Pattern.compile("[.,]0+$");

  /** Two spellings that are one number. */
  record Clash(String one, String other) {
    @Override
    public String toString() {
      return Text.quoted(one) + " and " + Text.quoted(other);
    }
  }

  private Codes() {}

  static boolean hasSpareZeros(Cell cell) {
    return cell.form() == Cell.Form.NUMBER && SPARE_ZEROS.matcher(cell.text()).matches();
  }

  /** The first clash in a column's sample. */
  static Optional<Clash> clash(Column column, List<Row> sample) {
    NumberCensus numbers = column.cells().numbers;
    if (numbers.count < 2 || (numbers.isWhole() && numbers.padded == 0)) {
      return Optional.empty();
    }
    var cell = new Cell(MissingValues.STANDARD);
    var atom = new KeyAtom();
    Map<Long, String> spellings = new HashMap<>();
    for (Row row : sample) {
      if (row.read(column.index(), cell) == Cell.Form.NUMBER) {
        atom.setAsWritten(cell, column.type().decimal());
        // pandas writes the integer 117 as 117.0.
        String text = numbers.isWhole() ? WHOLE.matcher(cell.text()).replaceFirst("") : cell.text();
        String earlier = spellings.putIfAbsent(atom.hash(), text);
        if (!atom.isText()
            && earlier != null
            && !earlier.equals(text)
            && (isSpare(text) || isSpare(earlier))) {
          return Optional.of(new Clash(earlier, text));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isSpare(String text) {
    return SPARE_ZEROS.matcher(text).matches();
  }

  /** A place's code has one meaning, whether or not a spreadsheet has dropped its zero. */
  static boolean mayMerge(Column column) {
    Name name = column.meaning();
    return name.isPlaceCode()
        || name.isState()
        || name.isCounty()
        || name.isTract()
        || name.isPeriod()
        || name.isCalendar();
  }
}
