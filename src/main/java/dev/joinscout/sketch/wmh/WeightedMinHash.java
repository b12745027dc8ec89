package dev.joinscout.sketch.wmh;

import dev.joinscout.sketch.Envelope;
import dev.joinscout.sketch.KeyRandom;
import dev.joinscout.sketch.SlotEstimate;
import dev.joinscout.sketch.vector.Darts;
import dev.joinscout.sketch.vector.Slots;
import dev.joinscout.sketch.vector.UnitVectors;
import dev.joinscout.sketch.vector.VectorFamily;
import dev.joinscout.sketch.vector.VectorFold;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;

/**
 * Algorithms 3 to 5 of Bessa et al., <i>Weighted Minwise Hashing Beats Linear Sketching for Inner
 * Product Estimation</i> (PODS 2023), built from {@link Darts} in O(n + m log m) with no rounding.
 * Two sketches agree in a slot with probability Σ min(a², b²) / Σ max(a², b²).
 */
public final class WeightedMinHash extends VectorFamily {
  private final KeyRandom random;
  private final int slots;

  /** Sketches of this many slots a vector. */
  public WeightedMinHash(long seed, int slots) {
    super(new Envelope("wmh", seed, slots), Slots.bytes(slots));
    this.random = KeyRandom.of(seed, "wmh");
    this.slots = slots;
  }

  @Override
  protected VectorFold startVectors(int count) {
    return new DartFold(
        random, slots, Stream.generate(() -> new Slots(slots)).limit(count).toList());
  }

  @Override
  protected SlotEstimate cosine(ByteBuffer left, ByteBuffer right) {
    boolean[] matched = Slots.matches(left, right);
    double[] terms = new double[slots];
    for (int j = 0; j < slots; j++) {
      terms[j] = matched[j] ? term(Slots.value(left, j), Slots.value(right, j)) : 0;
    }
    // The paper estimates the weighted union from the hash values. For unit vectors it is
    // 2 / (1 + J), which varies less and needs no hash value stored.
    return SlotEstimate.overUnion(terms, matched).times(2);
  }

  @Override
  protected Kernel kernel(ByteBuffer left) {
    return new SlotKernel(left);
  }

  /**
   * The same sum as {@link #cosine}, over the slots that match, which are found without a branch.
   */
  private static final class SlotKernel implements Kernel {
    private static final VarHandle INTS =
        MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final double[] NO_INFLUENCE = {};

    /** An empty slot matches nothing, so it has a fingerprint that no int equals. */
    private final long[] fingerprints;

    private final double[] values;

    SlotKernel(ByteBuffer left) {
      int slots = left.capacity() / Slots.bytes(1);
      fingerprints = new long[slots];
      values = new double[slots];
      for (int j = 0; j < slots; j++) {
        int fingerprint = Slots.fingerprint(left, j);
        fingerprints[j] = fingerprint == 0 ? 1L << 32 : Integer.toUnsignedLong(fingerprint);
        values[j] = Slots.value(left, j);
      }
    }

    @Override
    public SlotEstimate cosine(byte[] sketch, int offset) {
      int matches = 0;
      double sum = 0;
      for (int from = 0; from < values.length; from += Long.SIZE) {
        long matched = matches(sketch, offset, from, Math.min(values.length, from + Long.SIZE));
        matches += Long.bitCount(matched);
        for (; matched != 0; matched &= matched - 1) {
          int j = from + Long.numberOfTrailingZeros(matched);
          sum +=
              term(
                  values[j],
                  Float.intBitsToFloat(
                      (int) INTS.get(sketch, offset + Slots.bytes(j) + Integer.BYTES)));
        }
      }
      return new SlotEstimate(2 * sum / (values.length + matches), NO_INFLUENCE, 0, matches);
    }

    private long matches(byte[] sketch, int offset, int from, int to) {
      long matched = 0;
      for (int j = to - 1; j >= from; j--) {
        long difference =
            fingerprints[j]
                ^ Integer.toUnsignedLong((int) INTS.get(sketch, offset + Slots.bytes(j)));
        matched = 2 * matched + ((difference - 1) >>> 63);
      }
      return matched;
    }
  }

  private static double term(double a, double b) {
    return a * b != 0 ? a * b / Math.min(a * a, b * b) : 0;
  }

  @Override
  protected void check(ByteBuffer sketch) {
    Slots.check(sketch);
  }

  private record DartFold(KeyRandom random, int slots, List<Slots> sketches) implements VectorFold {
    @Override
    public void add(UnitVectors run) {
      long[] keys = run.keys();
      var darts = new Darts(slots);
      double[] leastWeights = new double[keys.length];
      for (int i = 0; i < keys.length; i++) {
        leastWeights[i] = darts.leastWeight(random.first(keys[i]));
      }
      double[] entries = new double[keys.length];
      for (int v = 0; v < sketches.size(); v++) {
        run.fill(v, entries);
        for (int i = 0; i < keys.length; i++) {
          if (entries[i] * entries[i] > leastWeights[i]) {
            throwDarts(darts, keys[i], entries[i], sketches.get(v));
          }
        }
      }
    }

    private void throwDarts(Darts darts, long key, double entry, Slots sketch) {
      darts.begin(random.first(key), entry * entry);
      while (darts.next()) {
        sketch.offer(darts.slot(), darts.rank(), darts.fingerprint(), (float) entry);
      }
    }

    @Override
    public void merge(VectorFold other) {
      for (int v = 0; v < sketches.size(); v++) {
        sketches.get(v).merge(((DartFold) other).sketches.get(v));
      }
    }

    @Override
    public void write(int vector, ByteBuffer out) {
      sketches.get(vector).writeTo(out);
    }
  }
}
