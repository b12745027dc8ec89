package dev.joinscout.align;

import dev.joinscout.domain.Coordinates;
import dev.joinscout.domain.Coordinates.Standing;
import dev.joinscout.domain.Meaning;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The coordinates of some keys without their spellings, which is small enough to keep. */
record Placed(Meaning meaning, long[] things, long[] positions, Standing[] standings) {
  static Placed of(Coordinates coordinates) {
    Placed placed = unknown(coordinates.meaning(), coordinates.size());
    for (int entry = 0; entry < coordinates.size(); entry++) {
      placed.standings[entry] = coordinates.standing(entry);
      if (placed.standings[entry] != Standing.UNKNOWN) {
        placed.things[entry] = coordinates.thing(entry);
        placed.positions[entry] = coordinates.position(entry);
      }
    }
    return placed;
  }

  static Placed unknown(Meaning meaning, int size) {
    var standings = new Standing[size];
    Arrays.fill(standings, Standing.UNKNOWN);
    return new Placed(meaning, new long[size], new long[size], standings);
  }

  int size() {
    return standings.length;
  }

  boolean has(Standing standing) {
    return Arrays.asList(standings).contains(standing);
  }

  /** These coordinates, with those of another table for each unknown key that it has too. */
  Placed completedBy(Placed other, IntUnaryOperator sameKey) {
    var completed = new Placed(meaning, things.clone(), positions.clone(), standings.clone());
    for (int entry = 0; entry < size(); entry++) {
      int same = standings[entry] == Standing.UNKNOWN ? sameKey.applyAsInt(entry) : -1;
      if (same >= 0) {
        completed.things[entry] = other.things[same];
        completed.positions[entry] = other.positions[same];
        completed.standings[entry] = other.standings[same];
      }
    }
    return completed;
  }
}
