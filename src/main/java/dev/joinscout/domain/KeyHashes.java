package dev.joinscout.domain;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import java.math.BigDecimal;

/**
 * The hash of each kind of key: XXH3-64 of the bytes below. This is a stored format, and any change
 * makes old sketches join nothing.
 *
 * <pre>
 * text       UTF-8 of the canonical text, which never holds a zero byte
 * integer    1, value
 * decimal    2, then ASCII of digits "e" exponent
 * day        3, days since 1970-01-01
 * month      4, year * 12 + month - 1
 * timestamp  5, seconds since 1970 UTC, nanoseconds
 * composite  6, the hash of each part: texts, numbers, dates, and otherwise as given
 * quarter    7, year * 4 + quarter - 1
 * </pre>
 *
 * <p>Numbers, the tags included, take eight bytes, little-endian.
 */
public final class KeyHashes {
  private static final Hasher64 XXH3 = Hashing.xxh3_64();
  private static final long INTEGER = 1;
  private static final long DECIMAL = 2;
  private static final long DAY = 3;
  private static final long MONTH = 4;
  private static final long INSTANT = 5;
  private static final long COMPOSITE = 6;
  private static final long QUARTER = 7;

  private KeyHashes() {}

  /** The hash of a canonical text in UTF-8. */
  public static long text(byte[] canonical, int length) {
    return XXH3.hashBytesToLong(canonical, 0, length);
  }

  /** The hash of a canonical text. */
  public static long text(String canonical) {
    byte[] bytes = canonical.getBytes(UTF_8);
    return text(bytes, bytes.length);
  }

  /** The hash of an integer. */
  public static long integer(long value) {
    return XXH3.hashLongLongToLong(INTEGER, value);
  }

  /** The hash of a number that is no integer, and has no trailing zeros. */
  public static long decimal(BigDecimal stripped) {
    String spelling = stripped.unscaledValue() + "e" + -stripped.scale();
    return XXH3.hashStream().putLong(DECIMAL).putBytes(spelling.getBytes(UTF_8)).getAsLong();
  }

  /** The hash of a day. */
  public static long day(long epochDay) {
    return XXH3.hashLongLongToLong(DAY, epochDay);
  }

  /** The hash of a month. */
  public static long month(long monthsSinceYearZero) {
    return XXH3.hashLongLongToLong(MONTH, monthsSinceYearZero);
  }

  /** The hash of a quarter. */
  public static long quarter(long quartersSinceYearZero) {
    return XXH3.hashLongLongToLong(QUARTER, quartersSinceYearZero);
  }

  /** The hash of a timestamp. */
  public static long instant(long epochSecond, int nano) {
    return XXH3.hashLongLongLongToLong(INSTANT, epochSecond, nano);
  }

  /** The hash of a composite of two parts, in this order. */
  public static long pair(long first, long second) {
    return XXH3.hashLongLongLongToLong(COMPOSITE, first, second);
  }

  /** The hash of parts in this order. One part is itself. */
  public static long composite(long[] parts) {
    if (parts.length == 1) {
      return parts[0];
    }
    HashStream64 stream = XXH3.hashStream().putLong(COMPOSITE);
    for (long part : parts) {
      stream.putLong(part);
    }
    return stream.getAsLong();
  }
}
