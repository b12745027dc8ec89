package dev.joinscout.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.align.Match;
import dev.joinscout.align.RollUp;
import dev.joinscout.engine.DatasetFilter;
import dev.joinscout.support.Csv;
import dev.joinscout.support.MemoryLake;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Explanations among so many columns that their blocks choose which are read. */
class ShortlistTest {
  private static final int TABLES = 44;
  private static final int WIDTH = 50;
  private static final int KEYS = 300;

  @TempDir Path folder;

  private static double draw(int series, int key) {
    return new SplittableRandom(1000L * series + key).nextGaussian();
  }

  /** Three hundred columns are nearly the strong cause, and one is the weak cause. */
  private static double stored(int column, int key) {
    double value = column < 300 ? draw(-1, key) + 0.3 * draw(column, key) : draw(column, key);
    return column == 1234 ? Math.exp(value) : value;
  }

  @ParameterizedTest
  @CsvSource({"date,0", "date,4", "product,0"})
  void aWeakCauseIsFoundBehindHundredsOfLookalikesOfAStrongOne(String key, int lag) {
    IntFunction<Object> keys = i -> key.equals("date") ? Csv.day(i) : "product " + i;
    var lake = new MemoryLake(folder);
    for (int table = 0; table < TABLES; table++) {
      List<Integer> columns = IntStream.range(table * WIDTH, (table + 1) * WIDTH).boxed().toList();
      lake.add(
          "table" + table,
          Csv.of(
              key + columns.stream().map(c -> ",c" + c).collect(Collectors.joining()),
              0,
              KEYS,
              i ->
                  keys.apply(i)
                      + columns.stream()
                          .map(c -> "," + Math.rint(100 * stored(c, i)) / 100)
                          .collect(Collectors.joining())));
    }
    String asked =
        Csv.of(
            key + ",y",
            10,
            KEYS,
            i ->
                keys.apply(i)
                    + ","
                    + (float) (2 * draw(-1, i) + draw(1234, i - lag) + draw(-2, i)));

    Explanation explanation =
        lake.explain(
            asked,
            new ExplainOptions(
                null,
                List.of(),
                List.of(),
                10,
                0.05,
                DatasetFilter.ALL,
                null,
                lag,
                0,
                Match.MEANING,
                RollUp.MEAN));

    assertThat(Integer.parseInt(explanation.leads().get(0).value().substring(1))).isLessThan(300);
    assertThat(explanation.leads())
        .filteredOn(lead -> lead.value().equals("c1234"))
        .singleElement()
        .matches(lead -> lag == 0 || lead.lag() == lag);
    assertThat(lake.columnsRead()).isLessThan(600);
    assertThat(explanation.searched().refined()).as("all were compared").isEqualTo(TABLES * WIDTH);
  }
}
