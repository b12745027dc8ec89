package dev.joinscout.sketch.vector;

import static dev.joinscout.sketch.vector.ColumnVector.PRESENCE;
import static dev.joinscout.sketch.vector.ColumnVector.SQUARE;
import static dev.joinscout.sketch.vector.ColumnVector.VALUE;

import dev.joinscout.api.Internal;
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
import dev.joinscout.sketch.SketchException;
import dev.joinscout.sketch.SlotEstimate;
import dev.joinscout.sketch.TableScan;
import dev.joinscout.sketch.TableSummary;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A family that estimates the cosine of two sparse vectors. Each sum of a join is an inner product
 * of one vector from each column, as in section 1.2 of Bessa et al., <i>Weighted Minwise Hashing
 * Beats Linear Sketching for Inner Product Estimation</i> (PODS 2023). A column's payload is:
 *
 * <pre>
 * | column summary | sketch of presence | sketch of z | sketch of z² − 1 |
 * </pre>
 */
public abstract class VectorFamily implements Family {
  private final Envelope envelope;
  private final int vectorBytes;

  /** A family whose sketch of one vector takes {@code vectorBytes}. */
  protected VectorFamily(Envelope envelope, int vectorBytes) {
    this.envelope = envelope;
    this.vectorBytes = vectorBytes;
  }

  /** Empty sketches of this many vectors. */
  protected abstract VectorFold startVectors(int count);

  /** The cosine of two unit vectors, from their sketches. */
  protected abstract SlotEstimate cosine(ByteBuffer left, ByteBuffer right);

  /** One side of many cosines, which are wanted without their influences. */
  @Internal
  protected interface Kernel {
    /** The cosine with the vector whose sketch starts at an offset. */
    SlotEstimate cosine(byte[] sketch, int offset);
  }

  /** The kernel of a vector's sketch, which a family may make quicker than {@link #cosine}. */
  @Internal
  protected Kernel kernel(ByteBuffer left) {
    return (sketch, offset) -> cosine(left, ByteBuffer.wrap(sketch, offset, vectorBytes).slice());
  }

  /** Refuses a vector's sketch that this family cannot have written. */
  protected void check(ByteBuffer sketch) {}

  @Override
  public final String name() {
    return envelope.family();
  }

  @Override
  public final Fold<Sketch> start(TableSummary summary) {
    return new ColumnVectorFold(this, summary);
  }

  @Override
  public final Probe probe(ColumnSketch query) {
    return new ColumnProbe(open(query));
  }

  private final class ColumnProbe implements QuickProbe {
    private final Column query;
    private final Kernel presence;
    private final Kernel value;
    private final Kernel square;

    ColumnProbe(Column query) {
      this.query = query;
      presence = kernel(ByteBuffer.wrap(query.presence().direction()));
      value = kernel(ByteBuffer.wrap(query.value().direction()));
      square = kernel(ByteBuffer.wrap(query.square().direction()));
    }

    @Override
    public JoinSums join(ColumnSketch candidate) {
      return VectorFamily.this.join(query, open(candidate));
    }

    @Override
    public Correlation atBest(ColumnSketch candidate) {
      return envelope.open(candidate.column(), in -> atBest(in, candidate.column()));
    }

    private Correlation atBest(ByteBuffer in, byte[] bytes) {
      ColumnSummary column = ColumnSummary.readFrom(in);
      SketchException.require(in.remaining() == 3 * vectorBytes, "its vectors have the wrong size");

      int start = in.position();
      in.position(in.limit());
      double ownKeys = query.presence().norm();
      double ownValues = query.value().norm();
      double keys = PRESENCE.norm(column);
      double values = VALUE.norm(column);
      SlotEstimate size = presence.cosine(bytes, start);
      double n = size.value() * ownKeys * keys;
      if (n <= 1 || ownValues * values == 0) {
        return new Correlation(0, Double.POSITIVE_INFINITY, false);
      }
      double[] sums = {
        n,
        value.cosine(bytes, start).value() * ownValues * keys,
        presence.cosine(bytes, start + vectorBytes).value() * ownKeys * values,
        value.cosine(bytes, start + vectorBytes).value() * ownValues * values,
        n + square.cosine(bytes, start).value() * query.square().norm() * keys,
        n + presence.cosine(bytes, start + 2 * vectorBytes).value() * ownKeys * SQUARE.norm(column)
      };
      double evidence = size.matches() > 0 ? size.matches() : envelope.size();
      return QuickProbe.correlation(sums, Math.min(n, evidence));
    }
  }

  /** Sketches one sparse vector as it stands, with no centring: its values at distinct keys. */
  public final VectorSketch sketchVector(long[] keys, double[] values) {
    double norm =
        TableSummary.of(TableScan.of(KeyedTable.of(keys, values))).columns().get(0).norm();
    VectorFold fold = startVectors(1);
    fold.add(new Normalised(keys, values, norm));
    ByteBuffer direction = ByteBuffer.allocate(vectorBytes);
    fold.write(0, direction);
    return new VectorSketch(envelope, norm, direction.array());
  }

  /**
   * Estimates the inner product of two vectors that this family sketched. It is not clamped to the
   * product of the norms, which would bias it.
   */
  public final double innerProduct(VectorSketch left, VectorSketch right) {
    if (!left.envelope().equals(envelope) || !right.envelope().equals(envelope)) {
      throw new SketchException(
          SketchException.Reason.INCOMPATIBLE,
          envelope + " cannot compare " + left.envelope() + " with " + right.envelope());
    }
    return product(left, right).value();
  }

  /** The sketch of a stored column's centred values. */
  public final VectorSketch centredValues(ColumnSketch stored) {
    return open(stored).vector(VALUE);
  }

  /** The sketch of the keys at which a stored column has a value. */
  public final VectorSketch presence(ColumnSketch stored) {
    return open(stored).vector(PRESENCE);
  }

  private JoinSums join(Column a, Column b) {
    SlotEstimate size = product(a.vector(PRESENCE), b.vector(PRESENCE));
    return JoinSums.ofSlots(
        a.summary(),
        b.summary(),
        List.of(
            size,
            product(a.vector(VALUE), b.vector(PRESENCE)),
            product(a.vector(PRESENCE), b.vector(VALUE)),
            product(a.vector(VALUE), b.vector(VALUE)),
            squares(a, b, size),
            squares(b, a, size)));
  }

  /** Σz² of one column over the join, which is Σ(z² − 1) + n. */
  private SlotEstimate squares(Column own, Column other, SlotEstimate size) {
    return own.summary().deviation() == 0
        ? SlotEstimate.ZERO
        : product(own.vector(SQUARE), other.vector(PRESENCE)).plus(size);
  }

  private SlotEstimate product(VectorSketch left, VectorSketch right) {
    if (left.norm() == 0 || right.norm() == 0) {
      return SlotEstimate.ZERO;
    }
    return cosine(ByteBuffer.wrap(left.direction()), ByteBuffer.wrap(right.direction()))
        .times(left.norm() * right.norm());
  }

  byte[] seal(ColumnSummary summary, VectorFold fold, int[] vectors) {
    return envelope.seal(
        ColumnSummary.BYTES + vectors.length * vectorBytes,
        out -> {
          summary.writeTo(out);
          for (int vector : vectors) {
            fold.write(vector, out);
          }
        });
  }

  private Column open(ColumnSketch stored) {
    return envelope.open(
        stored.column(),
        in -> {
          ColumnSummary summary = ColumnSummary.readFrom(in);
          List<VectorSketch> vectors = new ArrayList<>();
          for (ColumnVector kind : ColumnVector.values()) {
            byte[] direction = Envelope.take(in, vectorBytes);
            check(ByteBuffer.wrap(direction));
            vectors.add(new VectorSketch(envelope, kind.norm(summary), direction));
          }
          return new Column(summary, vectors.get(0), vectors.get(1), vectors.get(2));
        });
  }

  private record Column(
      ColumnSummary summary, VectorSketch presence, VectorSketch value, VectorSketch square) {
    VectorSketch vector(ColumnVector kind) {
      return switch (kind) {
        case PRESENCE -> presence;
        case VALUE -> value;
        case SQUARE -> square;
      };
    }
  }

  private record Normalised(long[] keys, double[] values, double norm) implements UnitVectors {
    @Override
    public void fill(int vector, double[] entries) {
      for (int i = 0; i < entries.length; i++) {
        entries[i] = norm == 0 || Double.isNaN(values[i]) ? 0 : values[i] / norm;
      }
    }
  }
}
