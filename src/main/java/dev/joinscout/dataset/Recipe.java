package dev.joinscout.dataset;

import dev.joinscout.api.Internal;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.SketchSettings;
import dev.joinscout.table.ReadOptions;
import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * How a dataset was made from its file, so that it can be made again.
 *
 * @param reader the version of the reader; 1 for all that format 1 stored
 * @param options those of the {@link ReadOptions} that were not the defaults, as JSON values
 * @param depth the keys to keep, if not the catalog's number
 */
@Internal
public record Recipe(int reader, Map<String, Object> options, @Nullable Integer depth)
    implements Serializable {
  /** Format 1 recorded none of this. */
  public static final Recipe UNRECORDED = new Recipe(1, Map.of(), null);

  /** The version of this build's reader. */
  public static final int READER = 2;

  private static final JsonMapper JSON = new JsonMapper();

  /** Sorts the options, so that equal recipes give equal bytes. */
  public Recipe {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** This build's reader, with these options. */
  public static Recipe of(ReadOptions options, @Nullable Integer depth) {
    Map<String, Object> changed = fields(options);
    changed.entrySet().removeAll(fields(ReadOptions.DEFAULT).entrySet());
    return new Recipe(READER, changed, depth);
  }

  /** The options, with the defaults filled in. */
  public ReadOptions readOptions() {
    Map<String, Object> all = fields(ReadOptions.DEFAULT);
    all.putAll(options);
    return JSON.convertValue(all, ReadOptions.class);
  }

  /** A catalog's families, at this depth. */
  public Families applyTo(Families catalog) {
    SketchSettings own = catalog.settings();
    return depth == null
        ? catalog
        : new Families(
            new SketchSettings(own.seed(), own.slots(), Math.min(own.head(), depth), depth));
  }

  private static Map<String, Object> fields(ReadOptions options) {
    return JSON.convertValue(options, new TypeReference<TreeMap<String, Object>>() {});
  }
}
