package dev.joinscout.engine;

import dev.joinscout.api.Internal;
import dev.joinscout.index.IndexedDataset;
import dev.joinscout.sketch.SketchException;
import dev.joinscout.table.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What a search met on its way that its user should hear of. */
public final class Findings {
  private static final int NAMED = 10;
  private static final String CHANGED = "dataset-changed";

  private final Set<String> changed = new TreeSet<>();
  private final Set<String> lacking = new TreeSet<>();
  private final Set<String> sampled = new TreeSet<>();
  private final Map<String, String> damaged = new TreeMap<>();

  /** Notes a dataset whose sketches were no longer in the store. */
  public synchronized void changed(IndexedDataset dataset) {
    changed.add(dataset.name());
  }

  /** Notes a dataset whose stored bytes could not be read. */
  public synchronized void damaged(IndexedDataset dataset, SketchException cause) {
    damaged.putIfAbsent(dataset.name(), String.valueOf(cause.getMessage()));
  }

  /** Notes a dataset that would have to be rolled up, and of which only a sample is stored. */
  @Internal
  public synchronized void onlySampled(IndexedDataset dataset) {
    sampled.add(dataset.name());
  }

  synchronized void lacksMethod(IndexedDataset dataset) {
    lacking.add(dataset.name());
  }

  /** Whether a search met a dataset that had changed, and so is worth repeating. */
  public static boolean disturbed(List<Warning> warnings) {
    return warnings.stream().anyMatch(warning -> warning.code().equals(CHANGED));
  }

  /** The warning about a dataset whose stored bytes cannot be read. */
  public static Warning damage(String dataset, String cause) {
    return new Warning(
        "damaged-sketch",
        "Dataset \"%s\" could not be used in full. %s. Upload it again with replace=true."
            .formatted(dataset, cause));
  }

  /** The findings as warnings, for a search by this method. */
  public synchronized List<Warning> warnings(String method) {
    List<Warning> warnings = new ArrayList<>();
    damaged.forEach((dataset, cause) -> warnings.add(damage(dataset, cause)));
    if (!lacking.isEmpty()) {
      warnings.add(
          new Warning(
              "method-not-stored",
              "These joinable datasets have no %s sketch: %s. Upload them with method=%s."
                  .formatted(method, listed(lacking), method)));
    }
    if (!sampled.isEmpty()) {
      warnings.add(
          new Warning(
              "only-sampled",
              "These datasets were left out, since they would have to be rolled up and only a sample of each is stored: %s. Upload them with a larger depth, or at a coarser grain."
                  .formatted(listed(sampled))));
    }
    if (!changed.isEmpty()) {
      warnings.add(
          new Warning(
              CHANGED,
              "The stored sketches of %s were replaced or removed during the search."
                  .formatted(listed(changed))));
    }
    return warnings;
  }

  private static String listed(Set<String> names) {
    String first =
        names.stream().limit(NAMED).map(name -> '"' + name + '"').collect(Collectors.joining(", "));
    return names.size() <= NAMED ? first : first + " and " + (names.size() - NAMED) + " more";
  }
}
