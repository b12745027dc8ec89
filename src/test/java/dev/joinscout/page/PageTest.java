package dev.joinscout.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.joinscout.support.Api;
import dev.joinscout.support.Csv;
import dev.joinscout.support.Database;
import dev.joinscout.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The page in a real browser, against the real service. */
@EnabledIfSystemProperty(named = "joinscout.browser", matches = ".*")
class PageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  /** Counts the plot's pixels that are more blue than red: the points, not the grey axes. */
  private static final String POINTS_DRAWN =
      """
      const canvas = document.querySelector(".plot canvas");
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, i) => i % 4 === 0 && data[i + 2] > red + 60).length;
      """;

  @TempDir static Path downloads;
  private static Browser browser;

  @TempDir Path folder;
  private Api api;

  @BeforeAll
  static void startBrowser() {
    browser = Browser.start(downloads);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void emptyTheCatalog() {
    api = TestService.shared().api();
  }

  @AfterEach
  void theConsoleHasNoError() {
    browser.driver().get("about:blank");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void uploadsSearchesPlotsAndDeletesWithMarkupAsText() throws IOException {
    open("/#catalog");
    browser.sees("#datasets", "No datasets yet");
    browser.chooseFiles(
        "#upload-files",
        file(MARKUP + ".csv", series(MARKUP, day -> 5 - 2 * wave(day))),
        file("other.csv", series("noise", day -> day % 2)));
    browser.sees("#upload-summary", "2 stored");
    browser.sees("#datasets", MARKUP + ".csv");

    browser.click("#to-search");
    String mine = Csv.of("date,sales,note", 0, 200, d -> Csv.day(d) + "," + wave(d) + "," + MARKUP);
    browser.chooseFiles("#query-file", file("mine.csv", mine));
    browser.sees("#answer .copies", MARKUP);
    browser.click("#show-joins");
    browser.click("#preview > summary");
    browser.sees("#preview-body tbody", MARKUP);
    assertThat(browser.sees(".result", MARKUP)).contains("100", "50% of yours", "−1.00", "exact");
    browser.click(".result summary");
    assertThat(browser.sees(".detail", "All 100 pairs")).contains("Covariance", "curl ");
    browser.until(() -> "points", () -> (Long) browser.driver().executeScript(POINTS_DRAWN) > 500);

    browser.click("#to-catalog");
    browser.click("#datasets .link");
    browser.sees("#inspector-body", MARKUP);
    browser.click("#delete");
    browser.sees("#confirm", MARKUP);
    assertThat(browser.count("img:not(.brand img)")).isZero();
    browser.click("#confirm [value=yes]");
    browser.sees("#page-status", "1 dataset");
    assertThat(stored().findValuesAsString("name"))
        .contains("other.csv")
        .doesNotContain(MARKUP + ".csv");
  }

  @Test
  void explainsLeavesALeadOutAndDownloadsTheRest() throws IOException {
    double[] rain = new Random(1).doubles(100).toArray();
    double[] heat = new Random(2).doubles(100).toArray();
    double[] rest = new Random(3).doubles(100).toArray();
    api.upload("rain.csv", series("rain", day -> rain[day]));
    api.upload("heat.csv", series("heat", day -> heat[day]));
    open("/");
    browser.chooseFiles(
        "#query-file",
        file("trips.csv", series("trips", day -> day + 2 * heat[day] - 3 * rain[day] + rest[day])));
    assertThat(browser.sees(".lead", "rain")).contains("trips tends to fall");
    browser.sees(".overview", "2 leads explain");
    browser.visible(".lead canvas");

    browser.click(".leave-out");
    browser.sees(".overview", "1 lead explains");
    browser.click(".augment");
    Path saved = downloads.resolve("trips-joined.csv");
    browser.until(saved::toString, () -> saved.toFile().length() > 0);
    List<String> lines = Files.readAllLines(saved);
    assertThat(lines).hasSize(101);
    assertThat(lines.get(0)).endsWith("date,trips,heat");
    assertThat(Double.parseDouble(lines.get(8).split(",")[2])).isEqualTo(heat[7]);

    browser.click(".leave-out");
    browser.sees("#answer", "Nothing here explains it");
    browser.click("#show-joins");
    browser.visible(".result");
    browser.driver().navigate().back();
    browser.sees("#answer", "Nothing here explains it");
  }

  @Test
  void theControlsChangeTheSearch() throws IOException {
    api.upload("early.csv", series("signal", day -> wave(day + 7)));
    open("/");
    String mine = Csv.of("date,flat,sales", 0, 100, d -> Csv.day(d) + "," + d % 2 + "," + wave(d));
    browser.chooseFiles("#query-file", file("mine.csv", mine));
    browser.click("#show-joins");
    browser.select("#query [name=value]", "sales");
    browser.enter("[name=maxLag]", "10");
    assertThat(browser.sees(".result", "leads by 7 days")).contains("1.00");
    browser.select("[name=method]", "Weighted MinHash");
    assertThat(browser.sees(".result", "est. from")).doesNotContain("leads", "exact");
    assertThat(browser.count(".result .range")).isOne();
    browser.select("[name=rankBy]", "Their sum");
    browser.sees(".result", "Their sum");
  }

  @Test
  void listsSimilarColumnsByValuesAndByKeys() throws IOException {
    api.upload("copy.csv", series("other units", day -> 32 + 1.8 * wave(day)));
    open("/");
    browser.chooseFiles("#query-file", file("mine.csv", series("x", PageTest::wave)));
    browser.click("#show-similar");
    assertThat(browser.sees(".similar li", "other units")).contains("copy.csv", "1.00");
    browser.select("#similar-by", "by keys");
    browser.sees("#answer-status", "Jaccard");
    assertThat(browser.sees(".similar li", "copy.csv")).contains("on date", "1.00");
  }

  @Test
  void asksWhichWayAmbiguousDatesRun() throws IOException {
    api.upload("april.csv", "date,y\n2021-04-03,2\n2021-04-05,4\n2021-04-06,9\n");
    open("/");
    String mine = "date,x\n03/04/2021,1\n05/04/2021,2\n06/04/2021,5\n";
    browser.chooseFiles("#query-file", file("mine.csv", mine));
    browser.sees("#preview-body button", "Day first");
    browser.click("#preview-body button");
    browser.sees(".result", "100% of yours");
    // Three rows are too few to explain, so the page goes on to their joins.
    assertThat(browser.errors())
        .satisfiesExactly(
            first -> assertThat(first).contains("status of 422"),
            second -> assertThat(second).contains("status of 400"));
  }

  @Test
  void aRefusedUploadSaysWhyAndTheOthersGoOn() throws IOException {
    api.upload("taken.csv", Csv.daily(0, 30, day -> day));
    open("/#catalog");
    String table = series("x", PageTest::wave);
    browser.chooseFiles(
        "#upload-files", file("empty.csv", ""), file("taken.csv", table), file("new.csv", table));
    browser.sees("#upload-summary", "1 stored, 1 already there, 1 failed");
    browser.sees("#upload-list .failed .outcome", "empty");
    browser.click("#upload-list .taken button");
    browser.sees("#upload-summary", "2 stored, 1 failed");
    assertThat(stored().findValuesAsString("rows")).containsExactly("100", "100");
    assertThat(browser.errors()).hasSize(2).allMatch(error -> error.contains("status of 4"));
  }

  @Test
  void pagesFiltersRenamesAndTags() {
    for (int i = 10; i < 36; i++) {
      api.upload("table" + i, Csv.daily(0, 5, day -> day));
    }
    open("/#catalog");
    browser.click("#next-page");
    browser.sees("#page-status", "26–26 of 26");
    browser.click("#datasets .link");
    browser.enter("#label [name=name]", "renamed");
    browser.sees("#datasets", "table34");
    browser.enter("#filter [name=q]", "RENAM");
    browser.sees("#page-status", "1 dataset");
    browser.click("#datasets .link");
    browser.enter("#label [name=tags]", "red, blue");
    browser.sees("#datasets", "blue");
    assertThat(api.get("/datasets", "tag=red", "tag=blue").ok().at("/items/0/name").asString())
        .isEqualTo("renamed");
  }

  @Test
  void anEmptyCatalogGetsTheExamplesOnlyWhenAsked() {
    open("/");
    browser.sees("#example", "Store the example tables");
    assertThat(stored()).isEmpty();
    browser.click("#example");
    assertThat(browser.sees(".lead", "unemployment_rate")).contains("tends to fall");
    assertThat(browser.count(".lead")).isOne();
    assertThat(api.get("/datasets", "tag=example").ok().get("items")).hasSize(7);
  }

  @Test
  void theExampleInOnesOwnCatalogStoresNothing() {
    api.upload("alone.csv", Csv.daily(5000, 5400, PageTest::wave));
    api.upload("left.csv", series("x", PageTest::wave));
    api.upload("right.csv", series("y", PageTest::wave));
    open("/");
    browser.click("#example");
    browser.click("#show-joins");
    browser.sees(".group", "right.csv");
    assertThat(stored()).hasSize(3);
  }

  @Test
  void exportedCsvHoldsNoFormula() throws IOException {
    api.upload("=1+1", series("@SUM(A1);-2", day -> -wave(day)).replace("date", "+date"));
    open("/");
    browser.chooseFiles("#query-file", file("mine.csv", series("x", PageTest::wave)));
    browser.click("#show-joins");
    browser.sees(".result", "@SUM");
    browser.click("#export");
    Path saved = downloads.resolve("joinscout-search.csv");
    browser.until(saved::toString, () -> saved.toFile().length() > 0);
    try (var csv = CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(saved)) {
      NamedCsvRecord row = csv.iterator().next();
      assertThat(row.getField("dataset")).isEqualTo("'=1+1");
      assertThat(row.getField("key")).isEqualTo("'+date");
      assertThat(row.getField("value")).isEqualTo("'@SUM(A1);'-2");
      assertThat(Double.parseDouble(row.getField("correlation"))).isBetween(-1.0, -0.999);
    }
  }

  @Test
  void theCopiedCommandRepeatsTheSearchWhateverTheNames() throws Exception {
    String name = "-it's \"a\";type=b,$(touch made)`touch made`\\.csv";
    String column = "@x';touch made;'$(touch made)&limit=0 !\u001b[0m%s";
    String table = series(column, PageTest::wave);
    api.upload(name, table);
    api.upload("partner.csv", series("y", day -> 3 * wave(day)));
    Path query = file(name, table);
    String read = api.search(table).at("/query/value").asString();

    open("/");
    browser.chooseFiles("#query-file", query);
    JsonNode byFile = runCopiedCommand("");
    assertThat(byFile.at("/query/value").asString()).isEqualTo(read).contains("$(touch made)");
    assertThat(byFile.get("results")).hasSize(2);

    browser.click("#change-query");
    browser.click("#choose-stored");
    browser.enter("#picker-filter", "touch");
    browser.until(() -> "one dataset", () -> browser.count("#picker-list button") == 1);
    browser.click("#picker-list button");
    JsonNode byName = runCopiedCommand("");
    assertThat(byName.get("results").findValuesAsString("name")).containsExactly("partner.csv");
    assertThat(folder.resolve("made")).doesNotExist();
  }

  @Test
  void asksForTheKeyThatEachStepNeeds() throws Exception {
    String writer = "the-key-that-writes";
    String reader = "the-key-that-reads";
    try (var guarded =
        TestService.start(
            Database.create(), "--joinscout.api-key=" + writer, "--joinscout.read-key=" + reader)) {
      api = guarded.api().with("Authorization", "Bearer " + writer);
      Path table = file("table.csv", series("x", PageTest::wave));
      open("/#catalog");
      browser.enter("#key", "wrong");
      browser.sees("#key-reason", "not accepted");
      browser.enter("#key", reader);
      browser.sees("#datasets", "No datasets yet");
      browser.chooseFiles("#upload-files", table);
      browser.sees("#key-reason", "may only read");
      browser.enter("#key", writer);
      browser.sees("#datasets", "table.csv");

      browser.click("#to-search");
      browser.chooseFiles("#query-file", table);
      assertThat(runCopiedCommand(reader).get("results")).hasSize(1);
      assertThat(browser.clipboard()).doesNotContain(writer);
      browser.click("#forget-key");
      browser.click("#key-dialog [formnovalidate]");
      browser.sees("#start-notice", "only with an API key");
      assertThat(browser.errors()).allMatch(error -> error.matches(".*status of 40[13].*"));
    }
  }

  @Test
  void swaggerUiSendsAChosenFile() throws IOException {
    api.upload("partner.csv", series("y", PageTest::wave));
    open("/swagger-ui.html");
    String search = "#operations-Search-search ";
    browser.click(search + ".opblock-summary-control");
    browser.chooseFiles(search + "input[type=file]", file("mine.csv", series("x", PageTest::wave)));
    assertThat(browser.visible(search + "input[type=file]").getLocation().getY())
        .isLessThan(browser.visible(search + ".parameters").getLocation().getY());
    browser.click(search + ".execute");
    assertThat(browser.sees(search + ".live-responses-table .response", "Response body"))
        .startsWith("200")
        .contains("partner.csv");
  }

  /** Copies the first result's command, runs it beside the test's files, and parses its output. */
  private JsonNode runCopiedCommand(String key) throws Exception {
    browser.click("#show-joins");
    browser.click(".result summary");
    browser.click(".command button");
    browser.sees(".command button", "Copied");
    String command = browser.clipboard();
    assertThat(command.replace("\n", "")).doesNotContainPattern("\\p{Cntrl}");
    var shell = new ProcessBuilder(List.of("sh", file("copied.sh", command).toString()));
    shell.directory(folder.toFile()).redirectError(folder.resolve("errors").toFile());
    shell.environment().put("JOINSCOUT_API_KEY", key);
    shell.environment().put("no_proxy", api.root().getHost());
    Process process = shell.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(Files.readString(folder.resolve("errors"))).isZero();
    assertThat(output).as(command).contains("\"results\"");
    return new JsonMapper().readTree(output);
  }

  private void open(String path) {
    browser.open(api.root().resolve(path));
  }

  private JsonNode stored() {
    return api.get("/datasets").ok().get("items");
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  /** A hundred days of one column. */
  private static String series(String column, IntToDoubleFunction value) {
    return Csv.of(
        "date,\"" + column + "\"", 0, 100, d -> Csv.day(d) + "," + value.applyAsDouble(d));
  }

  /** Smooth, and unlike itself at any short lag. */
  private static double wave(int day) {
    return Math.sin(day * 0.3) + Math.sin(day * 0.71);
  }
}
