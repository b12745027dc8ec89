package dev.joinscout.domain;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The states and territories of the United States, by name, postal code, FIPS code and GEO_ID. */
final class States implements Places {
  static final States ALL = new States();

  /** Nine in ten of the numbers from 1 to 50 are some state's code. */
  private static final double ALL_OF_THEM = 0.98;

  private final Gazetteer gazetteer = new Gazetteer();
  private final Map<Integer, String> postal = new TreeMap<>();

  private States() {
    for (List<String> row : Reference.rows("states.tsv")) {
      int fips = Integer.parseInt(row.get(0));
      Reference.names(row.get(2)).forEach(name -> gazetteer.add(name, fips));
      Stream.of(row.get(1), "US-" + row.get(1), "0400000US" + Period.twoDigits(fips))
          .forEach(code -> gazetteer.add(code, fips));
      gazetteer.add(fips, fips);
      postal.put(fips, row.get(1));
    }
    gazetteer.add(0, AGGREGATE);
    Stream.of(
            "United States",
            "United States of America",
            "US",
            "U.S.",
            "USA",
            "0100000US",
            "National",
            "Nation",
            "All states",
            "Northeast",
            "Midwest",
            "South",
            "West",
            "Northeast Region",
            "Midwest Region",
            "South Region",
            "West Region",
            "U.S. total",
            "United States total")
        .forEach(name -> gazetteer.add(name, AGGREGATE));
  }

  /** The postal code of each state, by its FIPS code. */
  Map<Integer, String> postal() {
    return postal;
  }

  @Override
  public Set<Integer> members(Spelling spelling) {
    return spelling.size() == 1 ? gazetteer.members(spelling.first()) : Set.of();
  }

  @Override
  public String nameOf(int member) {
    return gazetteer.nameOf(member);
  }

  @Override
  public Stream<Spelling> spellings() {
    return gazetteer.spellings();
  }

  @Override
  public Stream<Spelling> commonest() {
    return Stream.concat(
        Stream.of("california", "texas", "new york", "ohio", "ca", "tx", "ny", "oh", "0400000us06")
            .map(Spelling::ofTexts),
        LongStream.of(6, 48, 36, 39).mapToObj(Atom::ofInteger).map(Spelling::of));
  }

  @Override
  public boolean isNamedBy(Hints hints) {
    return hints.mention("state", "usps") || hints.has("st", "stname", "stabbr");
  }

  @Override
  public double shareOfNumbers(Hints hints, int distinct) {
    return (hints.mention("fips", "statefp", "geoid") && !hints.mention("county"))
            || (isNamedBy(hints) && distinct >= 20)
        ? ALL_OF_THEM
        : 2;
  }
}
