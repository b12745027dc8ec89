package dev.joinscout.bench;

import dev.joinscout.blocks.Band;
import dev.joinscout.blocks.CoarsePass;
import dev.joinscout.blocks.FinePass;
import dev.joinscout.blocks.KeyLine;
import dev.joinscout.blocks.QueryBlocks;
import dev.joinscout.blocks.TableBlocks;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.KeyedTable;
import dev.joinscout.sketch.SketchSettings;
import dev.joinscout.sketch.priority.Overlap;
import dev.joinscout.sketch.priority.PrioritySampling;
import dev.joinscout.sketch.priority.SampleProbe;
import dev.joinscout.sketch.priority.SampledColumn;
import dev.joinscout.table.KeyRange;
import dev.joinscout.table.KeyStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The passes over blocks beside a lookup of each key, on 1,000 generated tables of days and of ids.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class BlockKernelBenchmark {
  private static final PrioritySampling SAMPLING = new Families(SketchSettings.DEFAULT).priority();

  private final List<List<SampledColumn>> samples = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();
  private final SampleProbe probe;
  private final QueryBlocks query;

  /** Makes the tables, and a query of the median size. */
  public BlockKernelBenchmark() {
    var line = new KeyLine(KeyStep.INTEGER);
    for (int n = 0; n < 1000; n++) {
      GeneratedTable table = SearchBenchmark.LARGE.table(3 * n + 1);
      List<SampledColumn> columns =
          SAMPLING.open(SAMPLING.sketch(keyed(table.keys(), table.columns())));
      var range = new KeyRange(line.step(), table.keys()[0], table.keys()[table.keys().length - 1]);
      samples.add(columns);
      bands.addAll(
          TableBlocks.of(
                  line,
                  Objects.requireNonNull(KeyLine.positionsOf(columns.get(0).sample(), range)),
                  columns)
              .bands());
    }
    long[] keys = Domain.IDS.keys(2000, new SplittableRandom(1));
    probe =
        SAMPLING.probe(
            keyed(
                keys,
                new SplittableRandom(2)
                    .longs(keys.length)
                    .mapToDouble(GeneratedLake::heavy)
                    .toArray()));
    query = QueryBlocks.of(keys, probe);
  }

  private static KeyedTable keyed(long[] keys, double[]... columns) {
    return KeyedTable.of(Arrays.stream(keys).map(KeyStep.INTEGER::hash).toArray(), columns);
  }

  /** Bit planes. */
  @Benchmark
  public double coarse() {
    var pass = new CoarsePass();
    double sum = 0;
    for (Band band : bands) {
      pass.join(query, band);
      for (int member = 0; member < band.width(); member++) {
        sum += pass.correlation(member).bound();
      }
    }
    return sum;
  }

  /** A byte a value. */
  @Benchmark
  public double fine() {
    var pass =
        new FinePass(
            probe, IntStream.range(0, probe.size()).mapToDouble(probe::value).toArray(), null);
    double sum = 0;
    for (Band band : bands) {
      pass.join(query, band, false);
      for (int member = 0; member < band.width(); member++) {
        sum += pass.strongest(band, member);
      }
    }
    return sum;
  }

  /** The samples themselves, each key looked up once for a table. */
  @Benchmark
  public double exact() {
    double sum = 0;
    for (List<SampledColumn> table : samples) {
      Overlap overlap = probe.overlap(table.get(0).sample());
      for (SampledColumn column : table) {
        sum += probe.pairs(overlap, column).correlationAtBest().r();
      }
    }
    return sum;
  }

  static void run() throws RunnerException {
    var options = new OptionsBuilder().include(BlockKernelBenchmark.class.getName());
    Figures.heading("5,000 columns of ids, one core");
    for (RunResult run : new Runner(options.verbosity(VerboseMode.SILENT).build()).run()) {
      Figures.row(run.getPrimaryResult().getLabel(), "%.2f ms", run.getPrimaryResult().getScore());
    }
  }
}
