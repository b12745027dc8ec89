package dev.joinscout.domain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a stored key besides its hashes.
 *
 * @param kinds the kind of each part: {@code text}, {@code number}, {@code date}, {@code month} or
 *     {@code timestamp}
 * @param spellings those of its texts that no listing has, in the stored form of {@link Spelling}
 * @param span where its dates or integers lie, if that is known
 */
public record StoredKey(
    List<String> kinds, Hints hints, List<String> spellings, @Nullable Span span) {
  /** Positions from the first to the last, both included. */
  public record Span(Period unit, long first, long last) {
    long length() {
      return last - first + 1;
    }
  }

  /** The kinds that are left without some. Null if the key lacks one of them. */
  @Nullable List<String> kindsWithout(List<String> taken) {
    List<String> rest = new ArrayList<>(kinds);
    return taken.stream().allMatch(rest::remove) ? rest : null;
  }

  /** Its stored spellings of some number of parts. */
  List<Spelling> spellingsOf(int parts) {
    return spellings.stream()
        .map(Spelling::parse)
        .filter(spelling -> spelling.size() == parts)
        .toList();
  }
}
