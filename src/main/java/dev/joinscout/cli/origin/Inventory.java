package dev.joinscout.cli.origin;

import dev.joinscout.api.Internal;
import java.io.Closeable;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one path, bucket or database holds.
 *
 * @param skipped the names of what is hidden or no table
 * @param faults why each of some places could not be taken
 * @param isGone whether a source lay within what was listed and is there no longer; null if the
 *     listing failed in part or found nothing, and so proves nothing
 * @param client what must be closed when the tables have been read
 */
@Internal
public record Inventory(
    List<Origin> tables,
    List<String> skipped,
    Map<String, String> faults,
    @Nullable Predicate<String> isGone,
    Closeable client) {
  /** A place that could not be listed at all. */
  static Inventory failed(String shown, String cause) {
    return new Inventory(List.of(), List.of(), Map.of(shown, cause), null, () -> {});
  }
}
