package dev.joinscout.domain;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The ZIP codes of the United States. ZIP+4 counts as its first five digits. */
final class ZipCodes implements Places {
  static final ZipCodes ALL = new ZipCodes();

  private static final int FIRST = 501;
  private static final int LAST = 99_950;
  private static final int PLUS_FOUR = 10_000;
  private static final Pattern WRITTEN =
      Pattern.compile("(\\d{5})[- ]\\d{4}|(?:zcta5 |8600000us|860z200us)(\\d{5})");

  private ZipCodes() {}

  @Override
  public Set<Integer> members(Spelling spelling) {
    Atom atom = spelling.first();
    long code =
        atom.position() > (long) FIRST * PLUS_FOUR ? atom.position() / PLUS_FOUR : atom.position();
    if (!atom.isInteger()) {
      Matcher written = WRITTEN.matcher(Texts.plain(atom.text()));
      code =
          written.matches()
              ? Long.parseLong(Objects.requireNonNullElse(written.group(1), written.group(2)))
              : 0;
    }
    return spelling.size() == 1 && code >= FIRST && code <= LAST ? Set.of((int) code) : Set.of();
  }

  @Override
  public String nameOf(int member) {
    return String.format(Locale.ROOT, "%05d", member);
  }

  /** Every integer of five digits is read back anyway. */
  @Override
  public Stream<Spelling> spellings() {
    return Stream.of();
  }

  @Override
  public Stream<Spelling> commonest() {
    return LongStream.of(10001, 10025, 11201, 60614, 90011, 94110)
        .mapToObj(Atom::ofInteger)
        .map(Spelling::of);
  }

  @Override
  public boolean isNamedBy(Hints hints) {
    return hints.mention("zip", "zcta", "postal");
  }

  @Override
  public double shareOfNumbers(Hints hints, int distinct) {
    return isNamedBy(hints) ? 0.9 : 2;
  }
}
