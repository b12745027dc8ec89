package dev.joinscout.domain;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's keys, each as what it is about and when.
 *
 * @param things null if the keys are periods alone
 * @param periods null if the keys hold no period
 * @param thingColumns the name of the first column of each of the things' parts; empty if not known
 */
public record SpelledKeys(
    int size, @Nullable Side things, @Nullable Side periods, List<String> thingColumns)
    implements Serializable {
  /** Keys whose columns are not known. */
  public SpelledKeys(int size, @Nullable Side things, @Nullable Side periods) {
    this(size, things, periods, List.of());
  }

  /**
   * One side of every key.
   *
   * @param spellings the distinct spellings
   * @param ofEntry each key's spelling; −1 where that is not known
   */
  public record Side(List<Spelling> spellings, int[] ofEntry) implements Serializable {
    /** The side that some of the parts of each key make. */
    static Side of(List<Spelling> keys, List<Integer> parts) {
      return of(
          keys.stream()
              .map(
                  key ->
                      parts.size() == key.size()
                          ? key
                          : new Spelling(parts.stream().map(key.atoms()::get).toList()))
              .toList());
    }

    /** The side with a spelling for each key. */
    static Side of(List<Spelling> each) {
      var numbers = new Numbering(each.size());
      List<Spelling> distinct = new ArrayList<>();
      int[] ofEntry = new int[each.size()];
      for (int entry = 0; entry < ofEntry.length; entry++) {
        ofEntry[entry] = numbers.add(each.get(entry).hash());
        if (ofEntry[entry] == distinct.size()) {
          distinct.add(each.get(entry));
        }
      }
      return new Side(distinct, ofEntry);
    }

    /** How many keys have each spelling. */
    int[] counts() {
      int[] counts = new int[spellings.size()];
      Arrays.stream(ofEntry)
          .filter(spelling -> spelling >= 0)
          .forEach(spelling -> counts[spelling]++);
      return counts;
    }

    /** A key's spelling, or null. */
    public @Nullable Spelling at(int entry) {
      return ofEntry[entry] < 0 ? null : spellings.get(ofEntry[entry]);
    }
  }

  /**
   * Splits keys whose parts are at hand.
   *
   * @param names the columns of each part
   */
  public static SpelledKeys of(List<Spelling> keys, List<List<String>> names) {
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    for (List<Integer> parts : possiblePeriods(all)) {
      Side periods = Side.of(keys, parts);
      Hints hints = Hints.of(parts.stream().flatMap(part -> names.get(part).stream()).toList());
      if ((parts.size() == 1 || hints.saysWeek())
          && Calendars.read(periods.spellings(), hints) != null) {
        List<Integer> rest = all.stream().filter(part -> !parts.contains(part)).toList();
        return new SpelledKeys(
            keys.size(),
            rest.isEmpty() ? null : Side.of(keys, rest),
            periods,
            firstColumns(names, rest));
      }
    }
    return new SpelledKeys(keys.size(), Side.of(keys, all), null, firstColumns(names, all));
  }

  private static List<String> firstColumns(List<List<String>> names, List<Integer> parts) {
    return parts.stream().flatMap(part -> names.get(part).stream().limit(1)).toList();
  }

  /** Neighbouring pairs, for a year and a week, and then single parts from the last. */
  private static List<List<Integer>> possiblePeriods(List<Integer> parts) {
    return Stream.concat(
            parts.stream().skip(1).map(part -> List.of(part - 1, part)),
            parts.stream().sorted(Comparator.reverseOrder()).map(part -> List.of(part)))
        .toList();
  }

  /** Keys of which nothing is known. */
  static SpelledKeys unknown(int size) {
    int[] none = new int[size];
    Arrays.fill(none, -1);
    return new SpelledKeys(size, new Side(List.of(), none), null);
  }

  /** How many keys are known. */
  public int known() {
    return (int)
        Arrays.stream(Objects.requireNonNull(things == null ? periods : things).ofEntry())
            .filter(spelling -> spelling >= 0)
            .count();
  }

  /** A key as a person would write it, or null if it is not known. */
  public @Nullable String text(int entry) {
    String text =
        Stream.of(things, periods)
            .filter(Objects::nonNull)
            .map(side -> side.at(entry))
            .filter(Objects::nonNull)
            .map(Spelling::text)
            .collect(Collectors.joining(", "));
    return text.isEmpty() ? null : text;
  }
}
