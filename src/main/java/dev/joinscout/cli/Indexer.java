package dev.joinscout.cli;

import dev.joinscout.client.Client;
import dev.joinscout.client.Parameters;
import dev.joinscout.dataset.Bundle;
import dev.joinscout.dataset.DatasetSketches;
import dev.joinscout.dataset.Label;
import dev.joinscout.dataset.Recipe;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.Family;
import dev.joinscout.table.Profile;
import dev.joinscout.table.ReadLimits;
import dev.joinscout.table.ReadOptions;
import dev.joinscout.table.Table;
import dev.joinscout.table.TableReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Brings the catalog up to date with one file at a time. It is safe for any number of threads. */
final class Indexer {
  private final Client client;
  private final Wishes wishes;
  private final Families families;
  private final List<Family> stored;

  /** What became of a file. */
  enum Change {
    ADDED,
    REPLACED,
    RETAGGED,
    UNCHANGED
  }

  /** What became of a file, and what the service warned of in reading it. */
  record Done(Change change, List<String> warnings) {}

  /**
   * How files are to be stored.
   *
   * @param local whether to sketch here and send only the bundle
   * @param force whether to send files that have not changed
   */
  record Wishes(
      String prefix,
      List<String> tags,
      List<String> methods,
      ReadOptions reading,
      boolean local,
      boolean force) {}

  /** A file and the dataset that it becomes. */
  record Source(Path file, String name, boolean bundle) {}

  Indexer(Client client, Wishes wishes) {
    Client.Sketching sketching = client.sketching();
    this.client = client;
    this.wishes = wishes;
    this.families = new Families(sketching.settings());
    this.stored =
        families.storedWith(
            Stream.concat(sketching.methods().stream(), wishes.methods().stream()).toList());
  }

  /** A table is named by its path, and a bundle keeps the name that it holds. */
  Source name(Walk.Found found) throws IOException {
    boolean bundle = Bundle.isBundle(found.file());
    String name = bundle ? Bundle.open(found.file(), families).label().name() : found.name();
    return new Source(found.file(), Label.named(wishes.prefix() + name).name(), bundle);
  }

  Done index(Source source) throws IOException {
    Optional<JsonNode> old = client.named(source.name());
    Optional<ReadOptions> reading =
        old.isPresent() && isSameFile(old.get(), source)
            ? Rereading.of(old.get(), wishes.reading(), () -> profile(source.file()))
            : Optional.of(wishes.reading());
    if (reading.isEmpty()) {
      return new Done(retag(old.orElseThrow()), List.of());
    }
    JsonNode dataset = send(source, reading.get());
    return new Done(
        old.isPresent() ? Change.REPLACED : Change.ADDED,
        dataset
            .path("warnings")
            .valueStream()
            .map(warning -> warning.path("message").asString())
            .toList());
  }

  private static Profile profile(Path file) {
    try (Table table = new TableReader(ReadLimits.defaults()).read(file, ReadOptions.DEFAULT)) {
      return table.profile();
    }
  }

  /** A bundle's own checksum is not stored, so it is always sent. */
  private boolean isSameFile(JsonNode dataset, Source source) throws IOException {
    return !wishes.force()
        && !source.bundle()
        && Answers.texts(dataset.path("methods"))
            .containsAll(stored.stream().map(Family::name).toList())
        && Answers.text(dataset.path("sha256")).equals(sha256(source.file()));
  }

  private Change retag(JsonNode dataset) {
    if (wishes.tags().isEmpty()
        || Set.copyOf(wishes.tags()).equals(Set.copyOf(Answers.texts(dataset.path("tags"))))) {
      return Change.UNCHANGED;
    }
    client.retag(Answers.id(dataset), wishes.tags());
    return Change.RETAGGED;
  }

  private JsonNode send(Source source, ReadOptions reading) throws IOException {
    Parameters label = Parameters.NONE.with("name", source.name()).with("tag", wishes.tags());
    if (source.bundle() || !wishes.local()) {
      return client.store(source.file(), label.with(reading).with("method", wishes.methods()));
    }
    Path bundle = Files.createTempFile("joinscout-", Bundle.EXTENSION);
    try {
      sketch(source, reading, bundle);
      return client.store(bundle, label);
    } finally {
      Files.deleteIfExists(bundle);
    }
  }

  private void sketch(Source source, ReadOptions reading, Path bundle) throws IOException {
    var label = new Label(source.name(), null, List.of(), sha256(source.file()));
    try (Table table = new TableReader(ReadLimits.defaults()).read(source.file(), reading);
        OutputStream out = Files.newOutputStream(bundle)) {
      Bundle.write(label, DatasetSketches.of(table, stored, Recipe.of(reading, null)), out);
    }
  }

  private static String sha256(Path file) throws IOException {
    try (var in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
