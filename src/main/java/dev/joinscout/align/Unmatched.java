package dev.joinscout.align;

import dev.joinscout.api.Internal;
import dev.joinscout.api.Stable;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The query's keys at which a column has no value.
 *
 * @param keys the first few of them
 */
@Stable
public record Unmatched(int count, List<String> keys) implements Serializable {
  private static final int NAMED = 5;

  /**
   * Writing every key out would cost more than the join, so the first are taken among this many.
   */
  private static final int CONSIDERED = 500;

  /** So many keys, with their texts where those are known. */
  @Internal
  public static Unmatched of(int count, Stream<@Nullable String> texts) {
    return new Unmatched(
        count, texts.limit(CONSIDERED).filter(Objects::nonNull).sorted().limit(NAMED).toList());
  }
}
