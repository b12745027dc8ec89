package dev.joinscout.spark;

import dev.joinscout.cli.console.ReadingOptions;
import dev.joinscout.client.Client;
import dev.joinscout.dataset.Label;
import dev.joinscout.lake.Walk;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.Family;
import dev.joinscout.table.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sketches a lake: small tables side by side, and then each large one with the whole cluster. */
@Command(
    name = "sketch",
    description = "Sketches tables into a folder of bundles, or into a service.")
final class SketchCommand extends SparkCommand {
  @picocli.CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A table, or a folder to walk.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "Where bundles go. Without it they are published to --url.")
  @Nullable String output;

  @Mixin CatalogOptions catalog = new CatalogOptions();

  @Option(names = "--tag", paramLabel = "TAG", description = "A tag for every dataset.")
  List<String> tags = new ArrayList<>();

  @Option(names = "--prefix", paramLabel = "TEXT", description = "Goes before every name.")
  String prefix = "";

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "A family of sketches to store beside the usual ones.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--resume",
      description = "Passes over tables whose names are already there, changed or not.")
  boolean resume;

  @Option(
      names = "--spread-above",
      paramLabel = "MIB",
      description = "A larger table is spread over the cluster. Default: 1024.")
  int spreadAbove = 1024;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Into how many parts such a table is cut. Default: by its size.")
  @Nullable Integer partitions;

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Override
  List<Failure> run() throws IOException {
    require(
        output != null || catalog.url != null, "Give --output FOLDER, or --url URL to publish.");
    require(partitions == null || partitions > 0, "--partitions must be at least 1.");
    List<String> checkedTags = new Label("any", null, tags, null).tags();
    ReadOptions options = reading.get();
    Client.Sketching sketching = catalog.sketching();
    List<Family> families =
        new Families(sketching.settings())
            .storedWith(Stream.concat(sketching.methods().stream(), methods.stream()).toList());

    var cluster = new Cluster();
    var sketcher =
        new Sketcher(
            cluster.storage(),
            destination(cluster.storage()),
            families,
            options,
            prefix,
            checkedTags,
            resume);
    Taken lake = Taken.of(Walk.ofTables(cluster.storage(), paths));
    Sketcher.Result result = sketch(lake.tables(), sketcher, cluster);

    List<Failure> failures = new ArrayList<>(review(lake, paths));
    failures.addAll(result.failures());
    out()
        .printf(
            Locale.ROOT,
            "Tables: %,d sketched (%,d rows), %,d already there, %,d failed.%n",
            result.sketched(),
            result.rows(),
            result.present(),
            failures.size());
    return failures;
  }

  private Sketcher.Result sketch(List<Walk.Table> tables, Sketcher sketcher, Cluster cluster) {
    Predicate<Walk.Table> large = table -> table.bytes() > (long) spreadAbove << 20;
    List<Sketcher.Result> results =
        new ArrayList<>(
            cluster
                .batches(tables.stream().filter(large.negate()).toList(), Walk.Table::bytes)
                .map(batch -> Sketcher.Result.sum(batch.stream().map(sketcher::whole).toList()))
                .collect());
    tables.stream()
        .filter(large)
        .forEach(table -> results.add(sketcher.spread(table, cluster, partitions)));
    return Sketcher.Result.sum(results);
  }

  private Destination destination(Storage storage) throws IOException {
    if (output == null) {
      return catalog.service().orElseThrow();
    }
    var folder = new Path(output);
    if (!storage.of(folder).mkdirs(folder)) {
      throw new IOException("The folder " + output + " cannot be made.");
    }
    // An executor has another working directory.
    return new Destination.Folder(storage, storage.of(folder).makeQualified(folder));
  }
}
