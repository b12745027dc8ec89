package dev.joinscout.cli.origin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.joinscout.api.Internal;
import dev.joinscout.cli.console.Printable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A database that is reached by JDBC. Its URL may hold a password, and never leaves this class
 * whole.
 */
@Internal
public final class Warehouse {
  private static final Pattern USER_INFO =
      Pattern.compile("(?<=//)[^/?;]*@|(?<=:)[^:/@]*/[^@]*(?=@)");
  private static final Pattern NAMED_DATABASE =
      Pattern.compile("(?i)[;?&](database|databaseName)=[^;&]*");
  private static final Pattern SECRET =
      Pattern.compile("(?i)(?:pass\\w*|pwd|secret|token|key)=([^;&]+)|//[^/:@]*:([^/]+)@");
  private static final Set<String> STORED =
      Set.of("TABLE", "BASE TABLE", "PARTITIONED TABLE", "MATERIALIZED VIEW");

  /**
   * PostgreSQL's driver logs a URL that it cannot parse. A logger keeps its level only while it is
   * held.
   */
  private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

  private final String url;
  private final Choice choice;

  /**
   * Which tables to take, and how to reach them.
   *
   * @param drivers jars that hold a driver
   */
  @Internal
  public record Choice(
      List<String> schemas, List<String> tables, List<Path> drivers, @Nullable String password) {
    boolean takes(String schema, String table) {
      return (schemas.isEmpty() || schemas.contains(schema))
          && (tables.isEmpty() || tables.contains(table) || tables.contains(schema + "." + table));
    }

    @Override
    public String toString() {
      return schemas + " " + tables;
    }
  }

  private final Driver driver;

  private Warehouse(String url, Choice choice) throws SQLException, IOException {
    this.url = url;
    this.choice = choice;
    this.driver = findDriver();
  }

  /** The chosen tables of a database. */
  public static Inventory list(String url, Choice choice) {
    DRIVER_LOG.setLevel(Level.OFF);
    try {
      return new Warehouse(url, choice).list();
    } catch (SQLException | IOException | ServiceConfigurationError e) {
      return Inventory.failed(address(url), withoutSecrets(e, url, choice));
    }
  }

  private Driver findDriver() throws SQLException, IOException {
    List<URL> jars = new ArrayList<>();
    for (Path jar : choice.drivers()) {
      jars.add(jar.toRealPath().toUri().toURL());
    }
    for (Driver each :
        ServiceLoader.load(
            Driver.class,
            new URLClassLoader(jars.toArray(URL[]::new), Warehouse.class.getClassLoader()))) {
      if (each.acceptsURL(url)) {
        return each;
      }
    }
    throw new SQLException(
        url.startsWith("jdbc:postgresql:")
            ? "Write it as jdbc:postgresql://host:5432/database?user=name."
            : "No driver takes this URL. Give the jar of one with --driver.");
  }

  /** A URL without its user and its settings. */
  static String address(String url) {
    String named =
        NAMED_DATABASE.matcher(url).results().map(MatchResult::group).findFirst().orElse("");
    return USER_INFO.matcher(url).replaceFirst("").replaceFirst("(?s)[?;].*|[/:]?\\(?\\w+=.*", "")
        + named;
  }

  private static String withoutSecrets(Throwable failure, String url, Choice choice) {
    String message = Printable.cause(failure).replace(url, address(url));
    Stream<String> inUrl =
        SECRET
            .matcher(url)
            .results()
            .map(found -> Objects.requireNonNullElse(found.group(1), found.group(2)));
    for (String secret :
        Stream.concat(inUrl, Stream.ofNullable(choice.password()))
            .filter(text -> !text.isEmpty())
            .toList()) {
      message = message.replace(secret, "***");
    }
    return message;
  }

  IOException failure(SQLException e) {
    return new IOException(withoutSecrets(e, url, choice));
  }

  String sourceOf(String schema, String table) {
    return address(url) + "#" + encoded(schema) + "/" + encoded(table);
  }

  private static String encoded(String name) {
    return URLEncoder.encode(name, UTF_8);
  }

  /** A connection in a transaction that can change nothing, and sees one state of the data. */
  Connection connect() throws SQLException {
    var settings = new Properties();
    if (choice.password() != null) {
      settings.setProperty("password", choice.password());
    }
    Connection connection = driver.connect(url, settings);
    try {
      connection.setReadOnly(true);
    } catch (SQLException fixedAtConnection) {
      // Embedded databases settle this when they open. Nothing but SELECT is sent to them either
      // way.
      connection.clearWarnings();
    }
    connection.setAutoCommit(false);
    return connection;
  }

  private Inventory list() throws SQLException {
    List<Origin> tables = new ArrayList<>();
    Set<String> present = new HashSet<>();
    Set<String> missing = new TreeSet<>(choice.tables());
    try (Connection connection = connect();
        ResultSet all =
            connection.getMetaData().getTables(connection.getCatalog(), null, "%", null)) {
      Set<List<String>> partitions = partitions(connection);
      while (all.next()) {
        String schema = Objects.toString(all.getString("TABLE_SCHEM"), "");
        String table = all.getString("TABLE_NAME");
        String type = String.valueOf(all.getString("TABLE_TYPE"));
        boolean stored = STORED.contains(type) && !partitions.contains(List.of(schema, table));
        present.add(sourceOf(schema, table));
        if (choice.takes(schema, table)
            && (stored
                || (!choice.tables().isEmpty()
                    && (type.endsWith("VIEW") || type.endsWith("TABLE"))))) {
          tables.add(new DatabaseTable(this, schema, table, all.getString("REMARKS")));
          missing.removeAll(List.of(table, schema + "." + table));
        }
      }
    }
    Map<String, String> faults = new TreeMap<>();
    missing.forEach(
        table ->
            faults.put(
                table,
                "The database has no such table. Names are taken as written, capitals too."));
    return new Inventory(
        tables,
        List.of(),
        faults,
        tables.isEmpty() ? null : source -> isChosen(source) && !present.contains(source),
        () -> {});
  }

  private boolean isChosen(String source) {
    String start = address(url) + "#";
    String[] names =
        source.startsWith(start) ? source.substring(start.length()).split("/", -1) : new String[0];
    return names.length == 2
        && choice.takes(URLDecoder.decode(names[0], UTF_8), URLDecoder.decode(names[1], UTF_8));
  }

  boolean isPostgres() {
    return url.startsWith("jdbc:postgresql:");
  }

  /** A partition's rows are read with its parent's. */
  private Set<List<String>> partitions(Connection connection) throws SQLException {
    Set<List<String>> partitions = new HashSet<>();
    if (isPostgres()) {
      try (Statement statement = connection.createStatement();
          ResultSet rows =
              statement.executeQuery(
                  "select nspname, relname from pg_class c join pg_namespace n on n.oid = relnamespace where relispartition")) {
        while (rows.next()) {
          partitions.add(List.of(rows.getString(1), rows.getString(2)));
        }
      }
    }
    return partitions;
  }
}
