package dev.joinscout.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.joinscout.cli.console.Flags;
import dev.joinscout.cli.console.Printable;
import dev.joinscout.explain.SafeCsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** The choice of a form for programs, in place of the table for people. */
final class Output {

  @Option(names = "--json", description = "Prints the service's whole answer.")
  boolean json;

  @Option(names = "--csv", description = "Prints CSV.")
  boolean csv;

  /** Prints an answer's warnings, with their advice in the words of the command line. */
  static void printNotes(JsonNode answer, PrintWriter err) {
    answer
        .path("warnings")
        .forEach(
            warning ->
                err.println(
                    Printable.line(
                        "Note: " + Flags.translate(warning.path("message").asString()))));
  }

  static void printJson(JsonNode answer, PrintWriter out) {
    answer.toPrettyString().lines().map(Printable::line).forEach(out::println);
  }

  /** Adds the three fields of an estimate to the columns of a CSV. */
  static void addEstimate(Map<String, String> pointers, String field) {
    pointers.put(field, "/" + field + "/estimate");
    pointers.put(field + "Low", "/" + field + "/low");
    pointers.put(field + "High", "/" + field + "/high");
  }

  /** Prints a row for each item, with a column for each named JSON pointer. */
  static void printCsv(Map<String, String> pointers, List<JsonNode> items, PrintWriter out)
      throws IOException {
    printCsv(
        List.copyOf(pointers.keySet()),
        items.stream().map(item -> pointers.values().stream().map(item::at).toList()).toList(),
        out);
  }

  /** Prints rows of numbers, texts and nulls. No text can become a formula in a spreadsheet. */
  static void printCsv(List<String> header, List<List<JsonNode>> rows, PrintWriter out)
      throws IOException {
    var text = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      writer.writeRecord(header);
      rows.forEach(row -> writer.writeRecord(row.stream().map(Output::cell).toList()));
    }
    out.print(text);
    out.flush();
  }

  private static String cell(JsonNode value) {
    if (value.isNumber() || value.isBoolean()) {
      return value.asString();
    }
    String text =
        Printable.line(
            value.isArray() ? String.join(",", Answers.texts(value)) : Answers.text(value));
    return SafeCsv.defused(text);
  }
}
