package dev.joinscout.table.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;

/**
 * The time zones of a Parquet file's columns. Parquet stores instants alone, so a midnight in
 * Berlin would fall on the day before. Pandas, Polars and R keep the zone in an Arrow schema beside
 * them.
 */
final class ArrowZones {
  private static final String SCHEMA = "ARROW:schema";
  private static final int CONTINUATION = -1;

  private static final int DEEPEST = 8;

  private ArrowZones() {}

  /** The zone of each column that has one, by its dotted path, from a file's key-value metadata. */
  static Map<String, ZoneId> of(Map<String, String> metadata, int mostColumns) {
    Map<String, ZoneId> zones = new HashMap<>();
    String encoded = metadata.get(SCHEMA);
    if (encoded == null) {
      return zones;
    }
    ByteBuffer bytes =
        ByteBuffer.wrap(Base64.getDecoder().decode(encoded)).order(ByteOrder.LITTLE_ENDIAN);
    // The message follows its length, which newer writers put after a marker.
    bytes.position(bytes.getInt() == CONTINUATION ? 2 * Integer.BYTES : Integer.BYTES);
    var schema = (Schema) Message.getRootAsMessage(bytes).header(new Schema());
    Deque<Map.Entry<String, Field>> open = new ArrayDeque<>();
    for (int i = 0; i < Math.min(schema.fieldsLength(), mostColumns); i++) {
      open.add(Map.entry("", schema.fields(i)));
    }
    // A damaged schema can hold a cycle, so the walk is bounded.
    for (long left = (long) DEEPEST * mostColumns; left > 0 && !open.isEmpty(); left--) {
      Map.Entry<String, Field> next = open.remove();
      Field field = next.getValue();
      String path = next.getKey() + field.name();
      String zone =
          field.typeType() == Type.Timestamp
              ? ((Timestamp) field.type(new Timestamp())).timezone()
              : null;
      if (zone != null && !zone.isEmpty()) {
        zones.put(path, ZoneId.of(zone));
      }
      for (int i = 0;
          field.typeType() == Type.Struct_
              && i < field.childrenLength()
              && open.size() < mostColumns;
          i++) {
        open.add(Map.entry(path + ".", field.children(i)));
      }
    }
    return zones;
  }
}
