package dev.joinscout.cli.origin;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One table of a database. Its rows are streamed into a temporary file, which the reader may pass
 * over more than once.
 */
record DatabaseTable(Warehouse database, String schema, String table, @Nullable String comment)
    implements Origin {
  private static final int ROWS_A_FETCH = 5000;
  private static final Set<Integer> NUMBERS =
      Set.of(
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE,
          Types.NUMERIC,
          Types.DECIMAL);
  private static final Set<Integer> NESTED =
      Set.of(
          Types.ARRAY,
          Types.STRUCT,
          Types.BLOB,
          Types.SQLXML,
          Types.BINARY,
          Types.VARBINARY,
          Types.LONGVARBINARY);
  private static final Set<String> DOCUMENTS =
      Set.of("json", "jsonb", "hstore", "geometry", "geography", "tsvector");

  @Override
  public String name() {
    return schema.isEmpty() ? table : schema + "." + table;
  }

  @Override
  public String shown() {
    return name();
  }

  @Override
  public String source() {
    return database.sourceOf(schema, table);
  }

  @Override
  public @Nullable String version() {
    return null;
  }

  @Override
  public Fetched fetch() throws IOException {
    Path file = Files.createTempFile("joinscout-", ".csv");
    try (Connection connection = database.connect()) {
      List<TypedRows.Column> columns = columns(connection);
      export(connection, columns, file);
      var descriptions =
          new Descriptions(
              comment,
              columns.stream()
                  .collect(Collectors.toMap(TypedRows.Column::name, TypedRows.Column::comment)),
              List.of());
      var rows = new TypedRows(file, columns, primaryKey(connection));
      return new Fetched(
          null,
          Checksums.of(List.of(rows.declaration(), Checksums.of(file))),
          descriptions,
          rows::read,
          () -> Files.deleteIfExists(file));
    } catch (SQLException e) {
      Files.deleteIfExists(file);
      throw database.failure(e);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }

  /** The columns of one value a row. */
  private List<TypedRows.Column> columns(Connection connection) throws SQLException, IOException {
    List<TypedRows.Column> columns = new ArrayList<>();
    // The names are patterns to the driver, so it is asked widely and its answer narrowed.
    try (ResultSet all =
        connection
            .getMetaData()
            .getColumns(
                connection.getCatalog(), null, table.replaceAll("[^\\p{Alnum}]", "%"), "%")) {
      while (all.next()) {
        boolean own =
            table.equals(all.getString("TABLE_NAME"))
                && schema.equals(Objects.toString(all.getString("TABLE_SCHEM"), ""));
        String name = all.getString("COLUMN_NAME");
        int type = all.getInt("DATA_TYPE");
        if (own
            && !NESTED.contains(type)
            && !DOCUMENTS.contains(
                String.valueOf(all.getString("TYPE_NAME")).toLowerCase(Locale.ROOT))) {
          columns.add(
              new TypedRows.Column(
                  name,
                  NUMBERS.contains(type),
                  Objects.toString(all.getString("REMARKS"), ""),
                  "YES".equals(all.getString("IS_AUTOINCREMENT"))));
        }
      }
    }
    if (columns.isEmpty()) {
      throw new IOException("It has no column of numbers, dates or text.");
    }
    return columns;
  }

  private List<String> primaryKey(Connection connection) throws SQLException {
    Map<Integer, String> parts = new TreeMap<>();
    try (ResultSet all =
        connection
            .getMetaData()
            .getPrimaryKeys(connection.getCatalog(), schema.isEmpty() ? null : schema, table)) {
      while (all.next()) {
        String name = all.getString("COLUMN_NAME");
        parts.put(all.getInt("KEY_SEQ"), name);
      }
    }
    return List.copyOf(parts.values());
  }

  private void export(Connection connection, List<TypedRows.Column> columns, Path file)
      throws SQLException, IOException {
    String quote = connection.getMetaData().getIdentifierQuoteString().strip();
    UnaryOperator<String> quoted = name -> quote + name.replace(quote, quote + quote) + quote;
    String select =
        "select "
            + columns.stream()
                .map(TypedRows.Column::name)
                .map(quoted)
                .collect(Collectors.joining(", "))
            + " from "
            + (schema.isEmpty() ? "" : quoted.apply(schema) + ".")
            + quoted.apply(table);
    try (Statement statement = connection.createStatement();
        CsvWriter out = CsvWriter.builder().build(file)) {
      if (database.isPostgres()) {
        // The driver would take this machine's zone, and an instant's day with it.
        statement.execute("set local time zone 'UTC'");
      }
      statement.setEscapeProcessing(false);
      statement.setFetchSize(ROWS_A_FETCH);
      out.writeRecord(TypedRows.FIRST_LINE);
      try (ResultSet rows = statement.executeQuery(select)) {
        String[] cells = new String[columns.size()];
        while (rows.next()) {
          for (int i = 0; i < cells.length; i++) {
            cells[i] = rows.getString(i + 1);
          }
          out.writeRecord(cells);
        }
      }
    }
  }
}
