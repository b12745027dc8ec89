package dev.joinscout.index;

import dev.joinscout.api.Internal;
import dev.joinscout.blocks.TableBlocks;
import dev.joinscout.domain.Meaning;
import dev.joinscout.domain.Recovery;
import dev.joinscout.domain.StoredKey;
import dev.joinscout.sketch.SketchSettings;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampledColumn;
import dev.joinscout.table.KeyProfile;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One key of an indexed dataset, with the heads of its columns. */
public final class IndexedKey {
  static final int BYTES_PER_OBJECT = 250;

  private final IndexedDataset dataset;
  private final int number;
  private final KeyProfile profile;
  private final Sample head;
  private final SampledColumn[] columns;

  private final long mostKeys;
  private final int keysKept;
  private final int width;
  private final double headShare;
  private final boolean partial;
  private final boolean varies;
  private volatile @Nullable Meaning meaning;
  private volatile @Nullable TableBlocks blocks;
  private volatile boolean settled;

  IndexedKey(
      IndexedDataset dataset,
      int number,
      KeyProfile profile,
      List<SampledColumn> columns,
      int keysKept) {
    this.dataset = dataset;
    this.number = number;
    this.profile = profile;
    this.head = columns.get(0).sample();
    this.columns = columns.toArray(SampledColumn[]::new);

    this.mostKeys = profile.distinct();
    this.keysKept = (int) Math.max(head.size(), Math.min(mostKeys, keysKept));
    // A search asks thousands of tables for these, and each object on the way is a cache miss.
    this.width = columns.size();
    this.headShare = head.size() / (double) mostKeys;
    this.partial = !head.complete();
    this.varies = columns.stream().anyMatch(column -> column.summary().deviation() > 0);
    if (head.size() > SketchSettings.MAX_HEAD) {
      throw new IllegalArgumentException("A head cannot have " + head.size() + " keys");
    }
  }

  /** The dataset that has this key. */
  public IndexedDataset dataset() {
    return dataset;
  }

  /** The key's place in the dataset's profile. */
  public int number() {
    return number;
  }

  /** The key's columns, range and value names. */
  public KeyProfile profile() {
    return profile;
  }

  /** What helps to read its hashes back. */
  @Internal
  public StoredKey stored() {
    return profile.stored(dataset.keys().stream().map(IndexedKey::profile).toList());
  }

  /** What its keys mean, as the head shows. It is worked out when first asked for. */
  @Internal
  public Meaning meaning() {
    Meaning known = meaning;
    if (known == null) {
      StoredKey stored = stored();
      known = Meaning.of(Recovery.read(stored, head.copyKeys()), stored.hints());
      meaning = known;
    }
    return known;
  }

  /** The sampled keys that are in memory. */
  public Sample head() {
    return head;
  }

  /**
   * The head as a {@link Digest}, made anew at each call.
   *
   * @deprecated searches read {@link #blocks}
   */
  @Deprecated
  public Digest digest() {
    return Digest.of(List.of(columns));
  }

  /** Its deepest sample in blocks, once it has been aligned. */
  @Internal
  public @Nullable TableBlocks blocks() {
    return blocks;
  }

  void align(@Nullable TableBlocks aligned) {
    blocks = aligned;
  }

  /** Whether it has been decided which blocks it gets, if any. */
  boolean isSettled() {
    return settled;
  }

  void settle(boolean decided) {
    settled = decided;
  }

  /** The most keys that any of its columns can have. */
  public long mostKeys() {
    return mostKeys;
  }

  /** How many keys its deepest sample has. */
  @Internal
  public int keysKept() {
    return keysKept;
  }

  /** The share of the table's keys that the head holds. */
  public double headShare() {
    return headShare;
  }

  /** Whether the head leaves out some of the table's keys. */
  public boolean partial() {
    return partial;
  }

  /** Whether some column has two different values. */
  public boolean varies() {
    return varies;
  }

  /** How many columns it has; a table with no value has one that stands in. */
  public int width() {
    return width;
  }

  /** A column's values at the keys of the head. */
  public SampledColumn column(int column) {
    return columns[column];
  }

  /** A column's name, or null in a table with no value. */
  public @Nullable String valueName(int column) {
    return profile.values().isEmpty() ? null : profile.values().get(column);
  }

  long bytes() {
    long values = Arrays.stream(columns).mapToLong(SampledColumn::bytes).sum();
    long postings = (long) Segment.BYTES_PER_POSTING * head.size();
    return head.bytes() + values + postings + BYTES_PER_OBJECT * (columns.length + 3L);
  }
}
