package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import dev.joinscout.sketch.priority.SampledColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The deepest sample of a table, aligned in a key space. A column that does not vary is in no band.
 *
 * @param width how many columns the bands have
 */
@Internal
public record TableBlocks(KeySpace space, List<Band> bands, int width, long bytes) {
  /** Where a column has values, and how many it has in all. */
  private record Presence(BitSet entries, long keys) {}

  /** Aligns the columns of one sample, given the position of each of its keys. */
  public static TableBlocks of(KeySpace space, long[] positions, List<SampledColumn> columns) {
    Map<Presence, List<Integer>> alike = new LinkedHashMap<>();
    for (int c = 0; c < columns.size(); c++) {
      if (columns.get(c).summary().deviation() > 0) {
        alike.computeIfAbsent(presence(columns.get(c)), unused -> new ArrayList<>()).add(c);
      }
    }
    int[] order = BlockLayout.order(positions);
    List<Band> bands = new ArrayList<>();
    alike.forEach(
        (presence, members) ->
            bands.add(
                new Band(
                    columns,
                    members.stream().mapToInt(Integer::intValue).toArray(),
                    positions,
                    Arrays.stream(order).filter(presence.entries()::get).toArray())));
    return new TableBlocks(
        space,
        List.copyOf(bands),
        bands.stream().mapToInt(Band::width).sum(),
        bands.stream().mapToLong(Band::bytes).sum());
  }

  private static Presence presence(SampledColumn column) {
    var entries = new BitSet(column.sample().size());
    for (int entry = 0; entry < column.sample().size(); entry++) {
      entries.set(entry, !Double.isNaN(column.value(entry)));
    }
    return new Presence(entries, column.summary().count());
  }
}
