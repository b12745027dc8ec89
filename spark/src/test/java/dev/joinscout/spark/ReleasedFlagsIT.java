package dev.joinscout.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.released.flags.Flags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Jobs written for the release keep working. */
class ReleasedFlagsIT {
  @Test
  void everyReleasedCommandAndFlagIsAsItWas() throws IOException {
    List<String> released =
        Files.readAllLines(Path.of("../config/released/joinscout-spark-flags.txt"));

    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(Predicate.not(Flags.of(new Main())::contains)))
        .as("what has gone or changed")
        .isEmpty();
  }
}
