package dev.joinscout.sketch.jl;

import dev.joinscout.sketch.Envelope;
import dev.joinscout.sketch.KeyRandom;
import dev.joinscout.sketch.SlotEstimate;
import dev.joinscout.sketch.vector.LinearFold;
import dev.joinscout.sketch.vector.VectorFamily;
import dev.joinscout.sketch.vector.VectorFold;
import dev.joinscout.sketch.vector.VectorSketch;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The dense ±1 projection of Achlioptas, <i>Database-friendly Random Projections</i> (2003). A unit
 * vector's sketch is one 16-bit number a row, in units of 2⁻¹¹.
 */
public final class JohnsonLindenstrauss extends VectorFamily {
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);

  private final KeyRandom random;
  private final int rows;

  /** Sketches of this many rows a vector. */
  public JohnsonLindenstrauss(long seed, int rows) {
    super(new Envelope("jl", seed, rows), Short.BYTES * rows);
    this.random = KeyRandom.of(seed, "jl");
    this.rows = rows;
  }

  /** The projection that a sketch holds: a dense vector with about the same angles to others. */
  public static float[] projection(VectorSketch sketch) {
    ByteBuffer direction = ByteBuffer.wrap(sketch.direction());
    float[] projection = new float[direction.capacity() / Short.BYTES];
    for (int j = 0; j < projection.length; j++) {
      projection[j] = direction.getShort() * 0x1p-11f;
    }
    return projection;
  }

  @Override
  protected VectorFold startVectors(int count) {
    return new SignBuckets(random, count, rows);
  }

  @Override
  protected SlotEstimate cosine(ByteBuffer left, ByteBuffer right) {
    return LinearFold.cosine(left, right, 0, rows);
  }

  @Override
  protected Kernel kernel(ByteBuffer left) {
    long[] own = IntStream.range(0, rows).mapToLong(j -> left.getShort(Short.BYTES * j)).toArray();
    double ownSquares = (double) Arrays.stream(own).map(x -> x * x).sum();
    return (sketch, offset) -> {
      long product = 0;
      long squares = 0;
      for (int j = 0; j < own.length; j++) {
        long y = (short) SHORTS.get(sketch, offset + Short.BYTES * j);
        product += own[j] * y;
        squares += y * y;
      }
      double cosine =
          product == 0 ? 0 : (double) product / Math.sqrt(ownSquares * (double) squares);
      return new SlotEstimate(cosine, SlotEstimate.ZERO.influence(), 0, 0);
    };
  }
}
