package dev.joinscout.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.joinscout.engine.SearchResult;
import dev.joinscout.support.Csv;
import dev.joinscout.support.MemoryLake;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** However a table spells its keys within their domain, its joins by meaning are the same. */
class RespellingTest {
  private static final List<List<String>> COUNTRIES =
      cells(
          "KOR|KR|410|Korea, Rep.|South Korea|Republic of Korea",
          "CIV|CI|384|Cote d'Ivoire|Ivory Coast|Côte d’Ivoire",
          "SWZ|SZ|748|Eswatini|Swaziland|ESWATINI[a]",
          "COD|CD|180|Congo, Dem. Rep.|Democratic Republic of Congo|Congo (Kinshasa)",
          "COG|CG|178|Congo, Rep.|Congo|Congo (Brazzaville)",
          "NER|NE|562|Niger|Niger|Niger (the)",
          "NGA|NG|566|Nigeria|Nigeria|Nigeria*",
          "NAM|NA|516|Namibia|Namibia|Namibia",
          "LCA|LC|662|St. Lucia|Saint Lucia|St Lucia",
          "USA|US|840|United States|United States|United States of America (the)",
          "GEO|GE|268|Georgia|Georgia|Georgia",
          "AND|AD|20|Andorra|Andorra|Andorra");
  private static final List<List<String>> STATES =
      cells(
          "01|AL|Alabama|.Alabama|0400000US01",
          "04|AZ|Arizona|Arizona[a]|0400000US04",
          "13|GA|Georgia|GEORGIA|0400000US13",
          "11|DC|District of Columbia|Washington, D.C.|0400000US11",
          "06|CA|California|California|0400000US06",
          "39|OH|Ohio|Ohio|0400000US39",
          "53|WA|Washington|Washington|0400000US53");
  private static final List<List<String>> COUNTIES =
      cells(
          "01001|0500000US01001|Autauga County, Alabama|Autauga, AL",
          "24510|0500000US24510|Baltimore city, Maryland|Baltimore City, MD",
          "24005|0500000US24005|Baltimore County, Maryland|Baltimore, MD",
          "35013|0500000US35013|Doña Ana County, New Mexico|Dona Ana, NM",
          "22059|0500000US22059|LaSalle Parish, Louisiana|La Salle, LA",
          "29189|0500000US29189|St. Louis County, Missouri|Saint Louis County, MO",
          "09110|0500000US09110|Capitol Planning Region, Connecticut|Capitol, CT");
  private static final List<List<String>> OTHERS =
      cells(
          "São Paulo|Sao Paulo|SÃO PAULO[1]",
          "Zürich|Zurich|Zürich*",
          "Łódź|Lodz|.Łódź",
          "Lyon|Lyon|Lyon",
          "Malmö|Malmo|Malmo [b]");

  @TempDir Path folder;

  /** One way to write some things or periods: its header, and each of them. */
  record Way(String header, List<String> keys) {}

  private static List<List<String>> cells(String... rows) {
    return Stream.of(rows).map(row -> List.of(row.split("\\|"))).toList();
  }

  private static List<Way> ways(List<List<String>> rows, String... headers) {
    return IntStream.range(0, headers.length)
        .mapToObj(
            i -> new Way(headers[i], rows.stream().map(row -> '"' + row.get(i) + '"').toList()))
        .toList();
  }

  private static Way periods(String header, IntFunction<Object> key) {
    return new Way(header, IntStream.range(0, 24).mapToObj(key).map(String::valueOf).toList());
  }

  private static YearMonth month(int i) {
    return YearMonth.of(2011, 1).plusMonths(i);
  }

  private static LocalDate monday(int i) {
    return LocalDate.of(2020, 11, 2).plusWeeks(i);
  }

  private static String week(int i, String format) {
    return String.format(
        Locale.ROOT,
        format,
        monday(i).get(IsoFields.WEEK_BASED_YEAR),
        monday(i).get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
  }

  private static List<Way> crossed(List<Way> things, List<Way> periods) {
    return things.stream()
        .flatMap(
            thing ->
                periods.stream()
                    .map(
                        period ->
                            new Way(
                                thing.header() + "," + period.header(),
                                thing.keys().stream()
                                    .flatMap(a -> period.keys().stream().map(b -> a + "," + b))
                                    .toList())))
        .toList();
  }

  static Stream<List<Way>> domains() {
    List<Way> countries =
        ways(COUNTRIES, "iso3", "country_code", "country_m49", "Country Name", "Entity", "country");
    List<Way> states = ways(STATES, "state_fips", "state", "state", "name", "GEO_ID");
    List<Way> counties = ways(COUNTIES, "fips", "GEO_ID", "NAME", "county");
    List<Way> others = ways(OTHERS, "city", "city", "city");
    List<Way> months =
        List.of(
            periods("month", RespellingTest::month),
            periods("date", i -> month(i).atDay(1)),
            periods("date", i -> month(i).atDay(15)),
            periods("date", i -> month(i).atEndOfMonth()));
    List<Way> quarters =
        List.of(
            periods("quarter", i -> (2011 + i / 4) + "Q" + (i % 4 + 1)),
            periods("date", i -> month(3 * i).atDay(1)),
            periods("date", i -> month(3 * i + 2).atEndOfMonth()),
            periods("month", i -> month(3 * i + 1)));
    List<Way> weeks =
        List.of(
            periods("week", i -> week(i, "%d-W%02d")),
            periods("week", i -> week(i, "%dW%02d")),
            periods("year_week", i -> week(i, "%d-%02d")),
            periods("year,week", i -> week(i, "%d,%d")),
            periods("date", RespellingTest::monday),
            periods("date", i -> monday(i).with(DayOfWeek.SATURDAY)));
    List<Way> years =
        List.of(
            periods("year", i -> 1990 + i), periods("date", i -> LocalDate.of(1990 + i, 12, 31)));
    List<Way> fiscal =
        List.of(
            periods("year", i -> String.format(Locale.ROOT, "%d/%02d", 1995 + i, (1996 + i) % 100)),
            periods("year", i -> (1995 + i) + "-" + (1996 + i)));
    return Stream.of(
        countries,
        states,
        counties,
        others,
        months,
        quarters,
        weeks,
        years,
        fiscal,
        crossed(countries, years),
        crossed(states, months),
        crossed(counties, years),
        crossed(others, months),
        crossed(states, quarters));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("domains")
  void changesNoStatistic(List<Way> ways) {
    var random = new Random(ways.size());
    int size = ways.get(0).keys().size();
    double[] mine = random.doubles(size).toArray();
    double[] theirs = random.doubles(size).toArray();
    double product = IntStream.range(0, size).mapToDouble(i -> mine[i] * theirs[i]).sum();
    var lake = new MemoryLake(folder);
    IntStream.range(0, ways.size())
        .forEach(i -> lake.add(i + " " + ways.get(i).header(), table(ways.get(i), theirs, random)));

    for (Way way : ways) {
      List<SearchResult> results = lake.search(table(way, mine, random), RollUp.MEAN).results();

      assertThat(results)
          .as(
              () ->
                  way.keys().get(0) + results.stream().map(each -> each.dataset().name()).toList())
          .hasSize(ways.size())
          .allSatisfy(
              result -> {
                String pair = way.keys().get(0) + " with " + result.dataset().name();
                assertThat(result.joinSize().estimate()).as(pair).isEqualTo(size);
                assertThat(result.innerProduct().estimate())
                    .as(pair)
                    .isCloseTo(product, within(1e-9));
                assertThat(result.jaccard().estimate()).as(pair).isEqualTo(1);
                assertThat(result.correlation().estimate())
                    .as(pair)
                    .isCloseTo(results.get(0).correlation().estimate(), within(1e-9));
              });
    }
  }

  private static String table(Way way, double[] values, Random random) {
    List<String> rows =
        new ArrayList<>(
            IntStream.range(0, values.length)
                .mapToObj(i -> way.keys().get(i) + "," + values[i])
                .toList());
    Collections.shuffle(rows, random);
    return Csv.of(way.header() + ",amount", 0, rows.size(), rows::get);
  }
}
