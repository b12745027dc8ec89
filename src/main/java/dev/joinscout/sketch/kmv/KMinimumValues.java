package dev.joinscout.sketch.kmv;

import dev.joinscout.sketch.ColumnSketch;
import dev.joinscout.sketch.ColumnSummary;
import dev.joinscout.sketch.Correlation;
import dev.joinscout.sketch.Envelope;
import dev.joinscout.sketch.Family;
import dev.joinscout.sketch.Fold;
import dev.joinscout.sketch.JoinSums;
import dev.joinscout.sketch.KeyedTable;
import dev.joinscout.sketch.Probe;
import dev.joinscout.sketch.QuickProbe;
import dev.joinscout.sketch.Sketch;
import dev.joinscout.sketch.TableSummary;
import dev.joinscout.sketch.priority.PrioritySampling;
import dev.joinscout.sketch.priority.SampleProbe;
import dev.joinscout.sketch.priority.SampledColumn;
import java.util.List;

/**
 * Beyer et al., <i>On Synopses for Distinct-Value Estimation Under Multiset Operations</i> (2007),
 * with a value beside each key as in Correlation Sketches (Santos et al., 2021). It is uniform
 * priority sampling of one column at a time. A column's payload is that sample's two parts:
 *
 * <pre>
 * | length of the keys' part, 4 bytes | keys' part | values' part |
 * </pre>
 */
public final class KMinimumValues implements Family {
  private final Envelope envelope;
  private final PrioritySampling sampling;

  /** Samples of this many keys a column. */
  public KMinimumValues(long seed, int size) {
    envelope = new Envelope("kmv", seed, size);
    sampling = PrioritySampling.uniform(seed, size);
  }

  @Override
  public String name() {
    return envelope.family();
  }

  @Override
  public Fold<Sketch> start(TableSummary summary) {
    return new ColumnSamples(this, summary.columns().stream().map(this::startColumn).toList());
  }

  private Fold<Sketch> startColumn(ColumnSummary column) {
    var oneRowEach = new ColumnSummary(true, column.count(), 1, 0, 0, 1, 1);
    return sampling.start(new TableSummary(oneRowEach, List.of(column)));
  }

  @Override
  public Probe probe(ColumnSketch query) {
    return probing(sampling.probe(open(query)));
  }

  @Override
  public Probe probe(KeyedTable query) {
    return probing(sampling.probe(query));
  }

  private Probe probing(SampleProbe query) {
    return new QuickProbe() {
      @Override
      public JoinSums join(ColumnSketch candidate) {
        return query.join(open(candidate)).withoutRows();
      }

      @Override
      public Correlation atBest(ColumnSketch candidate) {
        SampledColumn column = sampling.open(open(candidate));
        return query.pairs(query.overlap(column.sample()), column).correlationAtBest();
      }
    };
  }

  private byte[] seal(ColumnSketch sample) {
    return envelope.seal(
        Integer.BYTES + sample.shared().length + sample.column().length,
        out -> out.putInt(sample.shared().length).put(sample.shared()).put(sample.column()));
  }

  private ColumnSketch open(ColumnSketch stored) {
    return envelope.open(
        stored.column(),
        in -> new ColumnSketch(Envelope.take(in, in.getInt()), Envelope.take(in, in.remaining())));
  }

  private record ColumnSamples(KMinimumValues family, List<Fold<Sketch>> samples)
      implements Fold<Sketch> {
    @Override
    public void add(KeyedTable chunk) {
      KeyedTable oneRowEach = KeyedTable.of(chunk.keys());
      for (int c = 0; c < samples.size(); c++) {
        samples.get(c).add(present(oneRowEach, chunk.values(c)));
      }
    }

    /** The keys that have a value. A column without gaps is not copied. */
    private static KeyedTable present(KeyedTable all, double[] values) {
      int count = 0;
      for (double value : values) {
        count += Double.isNaN(value) ? 0 : 1;
      }
      if (count == values.length) {
        return new KeyedTable(all.keys(), all.rows(), new double[][] {values});
      }
      long[] keptKeys = new long[count];
      double[] keptValues = new double[count];
      for (int i = 0, kept = 0; kept < count; i++) {
        keptKeys[kept] = all.keys()[i];
        keptValues[kept] = values[i];
        kept += Double.isNaN(values[i]) ? 0 : 1;
      }
      return KeyedTable.of(keptKeys, keptValues);
    }

    @Override
    public void merge(Fold<Sketch> other) {
      for (int c = 0; c < samples.size(); c++) {
        samples.get(c).merge(((ColumnSamples) other).samples.get(c));
      }
    }

    @Override
    public Sketch result() {
      return Sketch.ofColumns(samples.size(), c -> family.seal(samples.get(c).result().column(0)));
    }
  }
}
