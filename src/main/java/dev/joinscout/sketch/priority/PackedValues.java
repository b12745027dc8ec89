package dev.joinscout.sketch.priority;

import dev.joinscout.sketch.SketchException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Doubles, stored without loss and read at random. Published numbers have few decimals, so most
 * columns fit a handful of bits a value: value = (base + code − 1) / 10^decimals, with code 0 for a
 * missing value. Any other column keeps its 64 bits.
 *
 * <pre>
 * | bits a value | decimals | base | codes, packed from the low bit of the first byte up |
 * |      1       |    1     |  8   |               ⌈count × bits / 8⌉                    |
 * </pre>
 *
 * <p>With 0 bits every value is base / 10^decimals.
 */
final class PackedValues {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final double[] POWERS = DoubleStream.iterate(1, p -> p * 10).limit(19).toArray();
  private static final int RAW = 64;
  private static final int WIDEST = 54;

  private final int count;
  private final int bits;
  private final int decimals;
  private final long base;

  /** The codes, with room after them to read a whole long anywhere. */
  private final byte[] codes;

  private PackedValues(int count, int bits, int decimals, long base) {
    this.count = count;
    this.bits = bits;
    this.decimals = decimals;
    this.base = base;
    codes = new byte[codeBytes(count, bits) + Long.BYTES];
  }

  static PackedValues of(double[] values) {
    int decimals = decimals(values);
    if (decimals < 0) {
      var raw = new PackedValues(values.length, RAW, 0, 0);
      for (int i = 0; i < values.length; i++) {
        raw.put(i, Double.doubleToLongBits(values[i] + 0.0));
      }
      return raw;
    }
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    boolean missing = false;
    for (double value : values) {
      if (Double.isNaN(value)) {
        missing = true;
      } else {
        least = Math.min(least, scaled(value, decimals));
        most = Math.max(most, scaled(value, decimals));
      }
    }
    if (least > most) {
      return new PackedValues(values.length, 1, 0, 0);
    }
    int bits = least == most && !missing ? 0 : 64 - Long.numberOfLeadingZeros(most - least + 1);
    var packed = new PackedValues(values.length, bits, decimals, least);
    for (int i = 0; i < values.length && bits > 0; i++) {
      packed.put(i, Double.isNaN(values[i]) ? 0 : scaled(values[i], decimals) - least + 1);
    }
    return packed;
  }

  /** The fewest decimals that give every value back exactly, or −1. */
  private static int decimals(double[] values) {
    for (int decimals = 0; decimals < POWERS.length; decimals++) {
      int i = 0;
      while (i < values.length && (Double.isNaN(values[i]) || survives(values[i], decimals))) {
        i++;
      }
      if (i == values.length) {
        return decimals;
      }
    }
    return -1;
  }

  private static boolean survives(double value, int decimals) {
    double scaled = Math.rint(value * POWERS[decimals]);
    return Math.abs(scaled) < 0x1p52 && scaled / POWERS[decimals] == value;
  }

  private static long scaled(double value, int decimals) {
    return (long) Math.rint(value * POWERS[decimals]);
  }

  private void put(int index, long code) {
    int bit = index * bits;
    LONGS.set(codes, bit >>> 3, (long) LONGS.get(codes, bit >>> 3) | code << (bit & 7));
  }

  /** The value at an index; NaN where it is missing. */
  double get(int index) {
    int bit = index * bits;
    long word = (long) LONGS.get(codes, bit >>> 3);
    if (bits == RAW) {
      return Double.longBitsToDouble(word);
    }
    long code = bits == 0 ? 1 : word >>> (bit & 7) & ((1L << bits) - 1);
    return code == 0 ? Double.NaN : (double) (base + code - 1) / POWERS[decimals];
  }

  boolean isConstant() {
    return bits == 0;
  }

  PackedValues prefix(int length) {
    double[] values = new double[length];
    Arrays.setAll(values, this::get);
    return of(values);
  }

  int bytes() {
    return 2 + Long.BYTES + codeBytes(count, bits);
  }

  void writeTo(ByteBuffer out) {
    out.put((byte) bits).put((byte) decimals).putLong(base).put(codes, 0, codeBytes(count, bits));
  }

  static PackedValues readFrom(ByteBuffer in, int count) {
    int bits = Byte.toUnsignedInt(in.get());
    int decimals = Byte.toUnsignedInt(in.get());
    SketchException.require(
        (bits <= WIDEST || bits == RAW) && decimals < POWERS.length,
        "no values have %d bits and %d decimals",
        bits,
        decimals);
    var packed = new PackedValues(count, bits, decimals, in.getLong());
    in.get(packed.codes, 0, codeBytes(count, bits));
    return packed;
  }

  private static int codeBytes(int count, int bits) {
    return (count * bits + 7) / 8;
  }
}
