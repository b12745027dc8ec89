package dev.joinscout.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Reads fields of the service's JSON, and spells them for people. */
final class Answers {
  private Answers() {}

  static UUID id(JsonNode dataset) {
    return UUID.fromString(dataset.path("id").asString());
  }

  static String name(JsonNode dataset) {
    return dataset.path("name").asString();
  }

  /** A text, or nothing where it is null. */
  static String text(JsonNode node) {
    return node.isString() ? node.asString() : "";
  }

  static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asString).toList();
  }

  /** A key's columns, and the period to which its dates are rolled up. */
  static String key(JsonNode columns, JsonNode grain) {
    return String.join(",", texts(columns)) + (grain.isString() ? " by " + grain.asString() : "");
  }

  /**
   * How a result's or a lead's join was made, where that took more than equal keys and single rows.
   */
  static Stream<String> joinNotes(JsonNode column) {
    Stream.Builder<String> notes = Stream.builder();
    JsonNode via = column.path("via");
    if (via.isObject()) {
      String domain = via.path("domain").asString();
      String by =
          Stream.of(
                  domain.equals("time")
                      ? ""
                      : domain.equals("other")
                          ? String.join(",", texts(via.path("queryKey")))
                          : domain,
                  text(via.path("grain")))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(" and "));
      notes.add(
          "joined by "
              + by
              + Map.of(
                      "query",
                      ", your rows rolled up",
                      "dataset",
                      ", its rows rolled up",
                      "both",
                      ", both sides rolled up")
                  .getOrDefault(text(via.path("rolledUp")), ""));
    }
    if (column.hasNonNull("folded")) {
      notes.add(
          String.format(
              Locale.ROOT,
              "each value is the %s of %,.1f rows",
              column.at("/folded/agg").isString()
                  ? column.at("/folded/agg").asString()
                  : "aggregate",
              column.at("/folded/rows").asDouble()));
    }
    JsonNode unmatched = column.path("unmatched");
    if (unmatched.path("count").asInt(0) > 0) {
      List<String> keys = texts(unmatched.path("keys"));
      notes.add(
          whole(unmatched.path("count").asDouble())
              + " of yours unmatched"
              + (keys.isEmpty() ? "" : ", such as " + keys.get(0)));
    }
    return notes.build();
  }

  static String whole(double number) {
    return String.format(Locale.ROOT, "%,.0f", number);
  }

  static String counted(long count, String noun) {
    return whole((double) count) + " " + noun + (count == 1 ? "" : "s");
  }
}
