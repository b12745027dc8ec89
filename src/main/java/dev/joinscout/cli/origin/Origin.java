package dev.joinscout.cli.origin;

import dev.joinscout.api.Internal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One table where it lives. */
@Internal
public interface Origin {
  /** Its name within the place that was listed. */
  String name();

  /** What messages call it. */
  String shown();

  /** Where it is, with no secret in it. */
  String source();

  /** Whether it may turn out to be no table, which is then no failure. */
  default boolean isDoubtful() {
    return false;
  }

  /**
   * A text that changes when the table or its descriptions do; null if only its content can tell.
   */
  @Nullable String version() throws IOException;

  /** Brings the table to this machine. */
  Fetched fetch() throws IOException;
}
