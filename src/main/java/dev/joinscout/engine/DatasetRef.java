package dev.joinscout.engine;

import dev.joinscout.dataset.Label;
import dev.joinscout.index.IndexedDataset;
import java.io.Serializable;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Names a dataset in a result.
 *
 * @param description what the table is, if anyone has said
 * @param source where it came from, if known
 */
public record DatasetRef(
    UUID id, String name, @Nullable String description, @Nullable String source)
    implements Serializable {
  /** A dataset with no description and no source. */
  public DatasetRef(UUID id, String name) {
    this(id, name, null, null);
  }

  /** How a result names an indexed dataset. */
  public static DatasetRef of(IndexedDataset dataset) {
    Label label = dataset.label();
    return new DatasetRef(dataset.id(), label.name(), label.description(), label.source());
  }
}
