package dev.joinscout.cli;

import dev.joinscout.sketch.Statistic;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The answer to a search, as a table for people or as CSV. */
final class ResultsView {
  private static final List<String> FIELDS =
      List.of("key", "grain", "value", "score", "exact", "matches", "lag", "sharedTrend");
  private static final Set<String> ALWAYS_SHOWN = Set.of("correlation", "joinSize", "containment");

  private final JsonNode answer;
  private final List<JsonNode> results;

  ResultsView(JsonNode answer) {
    this.answer = answer;
    this.results = answer.path("results").valueStream().toList();
  }

  void printTable(PrintWriter out) {
    Lines.print(out, "", headline());
    out.println();
    if (results.isEmpty()) {
      out.println("No dataset joins with this query.");
      return;
    }
    String rankBy = answer.path("rankBy").asString();
    new TextTable<>(results)
        .right("#", result -> String.valueOf(results.indexOf(result) + 1))
        .left("dataset", result -> Answers.name(result.path("dataset")))
        .left("key", result -> Answers.key(result.path("key"), result.path("grain")))
        .left("value", result -> Answers.text(result.path("value")))
        .right("shared keys", result -> estimate(result, "joinSize", "%,.0f", 1))
        .right("of yours", result -> estimate(result, "containment", "%.0f%%", 100))
        .left(
            rankBy,
            result -> ALWAYS_SHOWN.contains(rankBy) ? "" : interval(result, rankBy, "%,.6g"))
        .left("correlation", result -> interval(result, "correlation", "%+.2f"))
        .right("lag", result -> result.hasNonNull("lag") ? result.path("lag").asString() : "")
        .withNotes(ResultsView::notes)
        .print(out);
  }

  void printCsv(PrintWriter out) throws IOException {
    Map<String, String> pointers = new LinkedHashMap<>();
    pointers.put("dataset", "/dataset/name");
    FIELDS.forEach(field -> pointers.put(field, "/" + field));
    Stream.of(Statistic.values())
        .forEach(statistic -> Output.addEstimate(pointers, statistic.label()));
    pointers.put("ref", "/ref");
    Output.printCsv(pointers, results, out);
  }

  private String headline() {
    JsonNode query = answer.path("query");
    return "%s%s (%s) against %s, ranked by %s"
        .formatted(
            query.hasNonNull("value") ? query.path("value").asString() + " on " : "",
            Answers.key(query.path("key"), query.path("grain")),
            Answers.counted(query.path("distinctKeys").asLong(), "key"),
            Answers.counted(answer.at("/searched/datasets").asLong(), "dataset"),
            answer.path("rankBy").asString());
  }

  private static Stream<String> notes(JsonNode result) {
    int matches = result.path("matches").asInt();
    String estimated =
        matches > 0 ? "from " + Answers.counted(matches, "sampled key") : "estimated";
    Stream<String> own =
        Stream.of(
            result.path("exact").asBoolean() ? "" : estimated,
            result.path("sharedTrend").asBoolean() ? "shared trend" : "");
    return Stream.concat(own.filter(note -> !note.isEmpty()), Answers.joinNotes(result));
  }

  private static String estimate(JsonNode result, String statistic, String format, double scale) {
    JsonNode value = result.path(statistic);
    if (!value.isObject()) {
      return "";
    }
    return (isPoint(value) ? "" : "~")
        + String.format(Locale.ROOT, format, scale * value.path("estimate").asDouble());
  }

  private static String interval(JsonNode result, String statistic, String format) {
    JsonNode value = result.path(statistic);
    if (!value.isObject()) {
      return "";
    }
    UnaryOperator<String> part =
        name -> String.format(Locale.ROOT, format, value.path(name).asDouble());
    return part.apply("estimate")
        + (isPoint(value) ? "" : " [" + part.apply("low") + ", " + part.apply("high") + "]");
  }

  private static boolean isPoint(JsonNode estimate) {
    return estimate.path("low").equals(estimate.path("high"));
  }
}
