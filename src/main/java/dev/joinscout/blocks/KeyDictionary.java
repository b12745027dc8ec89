package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import dev.joinscout.domain.Numbering;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.table.KeyStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * Positions for any keys, given out as tables bring them. A table's new keys go after those of the
 * tables that it overlaps, so that codes of different kinds do not share blocks. When small tables
 * come first, the keys that most tables hold lie together. Safe for many threads.
 */
@Internal
public final class KeyDictionary implements KeySpace {
  /** A hash, its slots and its position, in arrays that are at least half full. */
  private static final int BYTES_PER_KEY = 30;

  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final Numbering numbers = new Numbering(1024);
  private int[] positions = new int[1024];

  /** For each block, the run of related keys to which it belongs. */
  private final List<Run> runs = new ArrayList<>();

  /** Related keys, whose last block has room unless {@code next} starts a block. */
  private static final class Run {
    private int next;
  }

  /** The positions of a sample's keys, which are given out where they are new. */
  public long[] add(Sample sample) {
    lock.writeLock().lock();
    try {
      Run run = runOf(sample);
      long[] placed = new long[sample.size()];
      for (int entry = 0; entry < placed.length; entry++) {
        int known = numbers.size();
        int number = numbers.add(sample.key(entry));
        if (number == known) {
          positions = number < positions.length ? positions : Arrays.copyOf(positions, 2 * number);
          positions[number] = extend(run);
        }
        placed[entry] = positions[number];
      }
      return placed;
    } finally {
      lock.writeLock().unlock();
    }
  }

  private Run runOf(Sample sample) {
    for (int entry = 0; entry < sample.size(); entry++) {
      int number = numbers.find(sample.key(entry));
      if (number >= 0) {
        return runs.get(positions[number] / Long.SIZE);
      }
    }
    return new Run();
  }

  private int extend(Run run) {
    if (run.next % Long.SIZE == 0) {
      run.next = runs.size() * Long.SIZE;
      runs.add(run);
    }
    return run.next++;
  }

  @Override
  public long @Nullable [] locate(QueryKeys keys, int lag) {
    KeyStep step = keys.step();
    if (lag != 0 && step == null) {
      return null;
    }
    long[] located = new long[keys.hashes().length];
    lock.readLock().lock();
    try {
      for (int i = 0; i < located.length; i++) {
        int number =
            numbers.find(
                lag == 0 || step == null ? keys.hashes()[i] : step.hash(keys.positions()[i] - lag));
        located[i] = number < 0 ? NOWHERE : positions[number];
      }
      return located;
    } finally {
      lock.readLock().unlock();
    }
  }

  /** About how much memory it takes. */
  public long bytes() {
    lock.readLock().lock();
    try {
      return (long) BYTES_PER_KEY * numbers.size();
    } finally {
      lock.readLock().unlock();
    }
  }
}
