package dev.joinscout.spark;

import dev.joinscout.cli.console.Printable;
import dev.joinscout.cli.console.RankingOptions;
import dev.joinscout.cli.console.ReadingOptions;
import dev.joinscout.engine.MemoryCatalog;
import dev.joinscout.engine.Query;
import dev.joinscout.engine.QueryException;
import dev.joinscout.engine.SearchOptions;
import dev.joinscout.lake.SplitReader;
import dev.joinscout.lake.Walk;
import dev.joinscout.sketch.Families;
import dev.joinscout.table.QueryTable;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.TableException;
import dev.joinscout.table.TableReader;
import dev.joinscout.table.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Searches a folder of bundles: the queries go to the bundles, and only the best results return.
 */
@Command(
    name = "search",
    description = "Searches bundles with query tables, and writes the best results as Parquet.")
final class SearchCommand extends SparkCommand {
  @picocli.CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "QUERY",
      description = "A query table, or a folder of them.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--bundles",
      required = true,
      paramLabel = "FOLDER",
      description = "What sketch or export wrote.")
  String bundles = "";

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FOLDER",
      description = "A new folder for the results.")
  String output = "";

  @Mixin CatalogOptions catalog = new CatalogOptions();
  @Mixin RankingOptions ranking = new RankingOptions();
  @Mixin ReadingOptions reading = new ReadingOptions();

  private final List<Failure> failures = new ArrayList<>();

  @Override
  List<Failure> run() throws IOException {
    SearchOptions options = checked(ranking.get());
    var families = new Families(catalog.sketching().settings());
    families.named(options.method());
    var cluster = new Cluster();
    Storage storage = cluster.storage();
    require(
        !storage.of(new Path(output)).exists(new Path(output)),
        output + " exists. Give a new folder as --output.");

    Map<String, QueryTable> queries = queries(storage, families, options);
    Taken lake = Taken.of(Walk.ofFiles(storage, List.of(bundles)));
    failures.addAll(review(lake, List.of(bundles)));
    if (queries.isEmpty() || lake.tables().isEmpty()) {
      return failures;
    }
    var search =
        new BundleSearch(
            storage, families, options, cluster.context().broadcast(List.copyOf(queries.values())));
    BundleSearch.Result result =
        cluster
            .batches(lake.tables(), Walk.Table::bytes)
            .map(search::search)
            .treeReduce((one, other) -> one.merge(other, options.limit()));
    failures.addAll(result.failures());

    var file = new ResultsFile();
    Iterator<Leaders> leaders = result.leaders().iterator();
    queries.forEach((name, query) -> report(name, query, leaders.next(), file));
    file.write(cluster.session(), output);
    out()
        .printf(
            Locale.ROOT,
            "Queries: %,d. Bundles: %,d. Results: %,d. Failed: %,d.%n",
            queries.size(),
            result.bundles(),
            file.size(),
            failures.size());
    return failures;
  }

  private SearchOptions checked(SearchOptions options) {
    Integer perDataset = options.perDataset();
    require(
        options.limit() > 0 && (perDataset == null || perDataset > 0),
        "--limit and --per-dataset must be at least 1.");
    require(
        options.points() >= 0 && options.maxLag() >= 0,
        "--points and --max-lag cannot be negative.");
    return options;
  }

  /** Reads the queries on the driver, and leaves out those that the options do not suit. */
  private Map<String, QueryTable> queries(
      Storage storage, Families families, SearchOptions options) {
    ReadOptions how = reading.get();
    Taken lake = Taken.of(Walk.ofFiles(storage, paths));
    failures.addAll(review(lake, paths));
    Map<String, QueryTable> queries = new LinkedHashMap<>();
    for (Walk.Table table : lake.tables()) {
      try (Scratch copy = Scratch.create()) {
        storage.fetch(table.files().get(0), copy);
        QueryTable query = new TableReader(SplitReader.limits()).readQuery(copy.path(), how);
        new MemoryCatalog(families, 0).search(Query.of(query, families), options);
        queries.put(table.name(), query);
      } catch (IOException | TableException | QueryException e) {
        failures.add(Failure.of(table.name(), e));
      }
    }
    return queries;
  }

  private void report(String name, QueryTable query, Leaders leaders, ResultsFile file) {
    file.add(name, query, leaders);
    if (leaders.results().isEmpty()) {
      err()
          .println(
              Printable.line(
                  "note "
                      + name
                      + ": No dataset joins on "
                      + query.key().columns()
                      + " within the filters."));
    }
    for (Warning warning : leaders.warnings()) {
      err().println(Printable.line("note " + name + ": " + warning.message()));
    }
  }
}
