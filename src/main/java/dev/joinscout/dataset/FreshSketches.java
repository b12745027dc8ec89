package dev.joinscout.dataset;

import dev.joinscout.sketch.Family;
import dev.joinscout.sketch.Sketch;
import dev.joinscout.sketch.TableScan;
import dev.joinscout.sketch.TableSummary;
import dev.joinscout.table.Profile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Sketches made from the table when they are asked for. */
final class FreshSketches implements DatasetSketches {
  private final Profile profile;
  private final List<TableScan> scans;
  private final Map<String, Family> families = new LinkedHashMap<>();
  private final Map<Integer, TableSummary> summaries = new HashMap<>();

  private final Recipe recipe;

  FreshSketches(Profile read, List<TableScan> scans, List<Family> families, Recipe recipe) {
    this.recipe = recipe;
    this.profile =
        new Profile(
            read.rows(), read.format(), read.columns(), read.keys(), read.warnings(), List.of());
    this.scans = List.copyOf(scans);
    families.forEach(family -> this.families.put(family.name(), family));
  }

  @Override
  public Profile profile() {
    return profile;
  }

  @Override
  public Recipe recipe() {
    return recipe;
  }

  @Override
  public List<String> methods() {
    return List.copyOf(families.keySet());
  }

  @Override
  public Sketch sketch(int key, String method) {
    TableScan scan = scans.get(key);
    TableSummary summary = summaries.computeIfAbsent(key, unused -> TableSummary.of(scan));
    return Objects.requireNonNull(families.get(method), method).sketch(scan, summary);
  }
}
