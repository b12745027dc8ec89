package dev.joinscout.cli.origin;

import dev.joinscout.api.Internal;
import dev.joinscout.dataset.Label;
import dev.joinscout.table.cell.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a table's publisher says of it and of its columns. */
@Internal
public record Descriptions(
    @Nullable String table, Map<String, String> columns, List<String> warnings) {
  /** Nothing is said. */
  public static final Descriptions NONE = new Descriptions(null, Map.of(), List.of());

  private static final JsonMapper JSON = new JsonMapper();

  /** Makes the texts fit a label: no longer than it takes, and with no control characters. */
  public Descriptions {
    table = table == null || table.isBlank() ? null : fitted(table, Label.MAX_DESCRIPTION);
    int longest = Math.min(Label.MAX_DESCRIPTION, Label.MAX_COLUMN_TEXT / (2 * columns.size() + 1));
    columns =
        columns.entrySet().stream()
            .filter(entry -> !entry.getValue().isBlank())
            .collect(
                Collectors.toUnmodifiableMap(
                    entry -> Text.collapse(entry.getKey()),
                    entry -> fitted(entry.getValue(), longest),
                    (first, second) -> first));
  }

  private static String fitted(String text, int longest) {
    String cut = text.length() > longest ? text.substring(0, longest - 1) + "…" : text;
    return cut.replaceAll("[\\p{Cc}\\p{Cs}&&[^\\t\\r\\n]]", " ").strip();
  }

  /**
   * What a Frictionless data package says of a table.
   *
   * @param path the table's path from the package's folder
   */
  static Descriptions ofPackage(byte[] json, String path) {
    JsonNode all;
    try {
      all = JSON.readTree(json);
    } catch (JacksonException e) {
      return new Descriptions(
          null,
          Map.of(),
          List.of(
              "Its datapackage.json is not valid JSON, and was passed over: "
                  + e.getOriginalMessage()));
    }
    for (JsonNode resource : all.path("resources")) {
      JsonNode paths = resource.path("path");
      if ((paths.isArray() ? paths.valueStream() : Stream.of(paths))
          .map(each -> text(each).replaceFirst("^\\./", ""))
          .anyMatch(each -> each.equals(path) || each.startsWith(path + "/"))) {
        Map<String, String> columns = new HashMap<>();
        resource
            .at("/schema/fields")
            .forEach(field -> columns.put(text(field.path("name")), about(field)));
        return new Descriptions(
            about(resource).isBlank() ? about(all) : about(resource), columns, List.of());
      }
    }
    return NONE;
  }

  private static String about(JsonNode node) {
    String description = text(node.path("description"));
    return description.isBlank() ? text(node.path("title")) : description;
  }

  private static String text(JsonNode node) {
    return node.isString() ? node.asString() : "";
  }
}
