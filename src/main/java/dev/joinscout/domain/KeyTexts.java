package dev.joinscout.domain;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * What the texts of a key show while they are at hand, which its hashes will not.
 *
 * @param worthKeeping the spellings without which some hashes could not be read back, in the stored
 *     form of {@link Spelling}
 */
public record KeyTexts(
    Domain domain, List<String> worthKeeping, List<String> unmatched, List<String> aggregates) {
  /** Bounds what a dataset's profile holds for one key. */
  private static final int MOST_KEPT = 10_000;

  private static final int LONGEST_KEPT = 200;

  /** As many of the spellings worth keeping as fit in some bytes of UTF-8. */
  public List<String> worthKeeping(long bytes) {
    long left = bytes;
    int count = 0;
    for (; count < worthKeeping.size(); count++) {
      left -= worthKeeping.get(count).getBytes(StandardCharsets.UTF_8).length;
      if (left < 0) {
        break;
      }
    }
    return worthKeeping.subList(0, count);
  }

  /** Whether a category is the sum of the others. */
  public static boolean isTotal(String category) {
    return !category.equals("ALL") && Places.TOTALS.contains(Texts.plain(category));
  }

  /**
   * Judges the distinct texts of a key, each in the stored form.
   *
   * @param keyParts how many parts the key has, texts or not
   */
  public static KeyTexts of(Collection<String> texts, int keyParts, Hints hints) {
    List<Spelling> parsed = texts.stream().sorted().map(Spelling::parse).toList();
    int parts = parsed.stream().mapToInt(Spelling::size).max().orElse(0);
    List<Spelling> whole = parsed.stream().filter(spelling -> spelling.size() == parts).toList();
    SpelledKeys.Side things =
        whole.isEmpty()
            ? null
            : SpelledKeys.of(whole, Collections.nCopies(parts, List.of())).things();
    if (things == null) {
      return new KeyTexts(Domain.OTHER, List.of(), List.of(), List.of());
    }
    List<Spelling> distinct = things.spellings();
    Coordinates placed =
        Coordinates.of(
            new SpelledKeys(distinct.size(), SpelledKeys.Side.of(distinct), null), hints);
    Domain domain = Objects.requireNonNull(placed.meaning().domain());
    List<String> kinds = Collections.nCopies(distinct.get(0).size(), "text");
    boolean counties =
        domain == Domain.COUNTY
            && (keyParts == kinds.size() || Recovery.pairsCounties(kinds, hints));
    Predicate<Spelling> lost =
        domain == Domain.OTHER
            ? spelling -> spelling.hash() != spelling.plain().hash()
            : spelling -> Listings.places(kinds, counties).find(spelling.hash()) < 0;
    List<String> kept =
        distinct.stream()
            .filter(lost)
            .map(Spelling::stored)
            .filter(text -> text.length() <= LONGEST_KEPT)
            .limit(MOST_KEPT)
            .toList();
    return new KeyTexts(
        domain,
        kept,
        placed.spellings(Coordinates.Standing.UNMATCHED),
        placed.spellings(Coordinates.Standing.AGGREGATE));
  }
}
