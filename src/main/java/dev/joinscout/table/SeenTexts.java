package dev.joinscout.table;

import dev.joinscout.domain.Numbering;
import dev.joinscout.domain.Spelling;
import dev.joinscout.table.plan.Cells;
import dev.joinscout.table.plan.KeyReader;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The spellings that a pass met under one key. Past a limit it keeps none, so that what it holds
 * does not depend on how the rows were shared among threads.
 */
final class SeenTexts implements Serializable {
  /** Of a table that is stored, the distinct texts. */
  private static final int MOST_TEXTS = 20_000;

  /** Of a query, whole keys. */
  private static final int MOST_KEYS = 200_000;

  private final transient Numbering seen = new Numbering(64);
  private final Set<String> texts = new HashSet<>();
  private final Map<Long, Spelling> keys = new HashMap<>();
  private boolean overflowed;

  void addTexts(KeyReader key) {
    long hash = overflowed ? 0 : key.textHash();
    if (hash != 0 && isNew(hash)) {
      texts.add(key.texts());
      limit();
    }
  }

  void addKey(KeyReader key, Cells cells) {
    if (!overflowed && isNew(key.hash())) {
      keys.put(key.hash(), key.spelling(cells));
      limit();
    }
  }

  private boolean isNew(long hash) {
    int before = seen.size();
    return seen.add(hash) == before;
  }

  void merge(SeenTexts other) {
    overflowed |= other.overflowed;
    texts.addAll(other.texts);
    other.keys.forEach(keys::putIfAbsent);
    limit();
  }

  private void limit() {
    overflowed |= texts.size() > MOST_TEXTS || keys.size() > MOST_KEYS;
    if (overflowed) {
      texts.clear();
      keys.clear();
    }
  }

  Set<String> texts() {
    return texts;
  }

  /** The spelling of each of a query's keys, unless they were too many. */
  Optional<List<Spelling>> spellings(long[] hashes) {
    return overflowed
        ? Optional.empty()
        : Optional.of(
            Arrays.stream(hashes)
                .mapToObj(hash -> Objects.requireNonNull(keys.get(hash)))
                .toList());
  }
}
