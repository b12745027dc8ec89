package dev.joinscout.cli.origin;

import dev.joinscout.lake.SplitReader;
import dev.joinscout.table.Format;
import dev.joinscout.table.KeyProfile;
import dev.joinscout.table.Profile;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.Table;
import dev.joinscout.table.TableReader;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.Text;
import dev.joinscout.table.source.Block;
import dev.joinscout.table.source.Blocks;
import dev.joinscout.table.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A database's rows in a CSV file, read by what the database declares rather than by what they look
 * like.
 */
record TypedRows(Path file, List<TypedRows.Column> columns, List<String> primaryKey) {
  /** Keeps the first row from passing for the start of another format. */
  static final String FIRST_LINE = "rows";

  /** A column, and whether the database numbers the rows in it. */
  record Column(String name, boolean numeric, String comment, boolean serial) {}

  /** All that decides the reading, besides the rows. */
  String declaration() {
    return primaryKey
        + " "
        + columns.stream()
            .map(column -> column.name() + column.numeric() + column.serial())
            .toList();
  }

  Table read(ReadOptions given) throws IOException {
    ReadLimits usual = ReadLimits.defaults();
    var reader =
        new TableReader(
            new ReadLimits(
                Long.MAX_VALUE,
                usual.maxColumns(),
                usual.maxCellBytes(),
                usual.memoryBudget(),
                usual.spillDirectory(),
                usual.threads()));
    ReadOptions options = given.withDecimal(".");
    Table detected =
        reader.read(
            source(),
            options.keys().isEmpty() && isOnlyKey()
                ? options.withKeys(String.join(",", primaryKey))
                : options);
    ReadOptions declared = declared(options, detected.profile());
    if (declared.equals(options)) {
      return detected;
    }
    detected.close();
    return reader.read(source(), declared);
  }

  /**
   * Whether all columns beside the primary key are numbers, among which detection may find no key
   * at all.
   */
  private boolean isOnlyKey() {
    return primaryKey.size() == 1
        && columns.stream().allMatch(column -> column.numeric() && !column.serial());
  }

  /**
   * Adds the primary key to what was detected, and takes from the values all that is text or part
   * of that key.
   */
  private ReadOptions declared(ReadOptions options, Profile detected) {
    List<String> primary = primaryKey.stream().map(Text::collapse).toList();
    Set<String> measures =
        columns.stream()
            .filter(column -> column.numeric() && !column.serial())
            .map(column -> Text.collapse(column.name()))
            .filter(name -> !primary.contains(name))
            .collect(Collectors.toSet());
    boolean natural =
        !primary.isEmpty()
            && columns.stream()
                    .filter(column -> primaryKey.contains(column.name()) && !column.serial())
                    .count()
                == primary.size();
    boolean found =
        detected.keys().stream()
            .anyMatch(key -> Set.copyOf(key.columns()).equals(Set.copyOf(primary)));
    ReadOptions declared = options;
    if (natural && !found && options.keys().isEmpty()) {
      Stream<List<String>> keys =
          Stream.concat(Stream.of(primary), detected.keys().stream().map(KeyProfile::columns));
      declared =
          declared.withKeys(
              keys.distinct().map(key -> String.join(",", key)).toArray(String[]::new));
    }
    KeyProfile first = detected.keys().get(0);
    List<String> values =
        first.pivot() == null ? first.values() : first.values().subList(0, first.pivot().folded());
    List<String> numeric = values.stream().filter(measures::contains).toList();
    return options.values().isEmpty() && !numeric.isEmpty() && !numeric.equals(values)
        ? declared.withValues(numeric.toArray(String[]::new))
        : declared;
  }

  private Source source() throws IOException {
    Source text =
        Source.of(
            file,
            ReadOptions.DEFAULT.withDelimiter(",").withEncoding("UTF-8"),
            SplitReader.limits());
    return new Source() {
      @Override
      public Format format() {
        return new Format("database", null, null, 0, null, null);
      }

      @Override
      public List<Warning> warnings() {
        return List.of();
      }

      @Override
      public Optional<List<String>> schema() {
        return Optional.of(columns.stream().map(Column::name).toList());
      }

      @Override
      public Blocks open() throws IOException {
        return afterFirstLine(text.open());
      }
    };
  }

  private static Blocks afterFirstLine(Blocks all) {
    return new Blocks() {
      @Override
      public @Nullable Block next() throws IOException {
        Block block = all.next();
        return block == null
            ? null
            : sink ->
                block.forEach(
                    row -> {
                      if (row.line() > 1) {
                        sink.accept(row);
                      }
                    });
      }

      @Override
      public void close() throws IOException {
        all.close();
      }
    };
  }
}
