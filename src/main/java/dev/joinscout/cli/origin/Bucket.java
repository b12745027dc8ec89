package dev.joinscout.cli.origin;

import dev.joinscout.api.Internal;
import dev.joinscout.lake.Store;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;
import software.amazon.awssdk.regions.providers.AwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.SystemSettingsRegionProvider;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;

/** The objects of an S3 bucket under one prefix, listed once and seen as a tree. */
@Internal
public final class Bucket implements Store, Closeable {
  private static final Pattern ADDRESS = Pattern.compile("(?s)s3a?://([^/@:]+)/*(.*?)/*");
  private static final int ATTEMPTS = 4;

  private final S3Client client;
  private final String bucket;
  private final String root;
  private final NavigableMap<String, S3Object> objects = new TreeMap<>();

  private Bucket(S3Client client, String bucket, String root) {
    this.client = client;
    this.bucket = bucket;
    this.root = root;
  }

  /** Whether a path names a bucket. */
  public static boolean isNamedBy(String path) {
    return path.startsWith("s3://") || path.startsWith("s3a://");
  }

  /** The tables under {@code s3://bucket/prefix}, at Amazon or at another endpoint. */
  public static Inventory list(String address, @Nullable URI endpoint) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches()) {
      return Inventory.failed(
          "s3://…",
          "Write it as s3://bucket/prefix, and give the keys in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.");
    }
    var bucket = new Bucket(connect(endpoint), parts.group(1), parts.group(2));
    try {
      bucket
          .client
          .listObjectsV2Paginator(
              request -> request.bucket(bucket.bucket).prefix(bucket.root).encodingType("url"))
          .contents()
          .forEach(object -> bucket.objects.put(object.key(), object));
    } catch (SdkException e) {
      bucket.close();
      return Inventory.failed(address, causeOf(e));
    }
    return FileOrigin.list(bucket, address, bucket);
  }

  private static S3Client connect(@Nullable URI endpoint) {
    return S3Client.builder()
        .httpClientBuilder(UrlConnectionHttpClient.builder())
        .region(region())
        .crossRegionAccessEnabled(endpoint == null)
        .endpointOverride(endpoint)
        .forcePathStyle(endpoint != null)
        // Other stores do not all know Amazon's newer checksums.
        .responseChecksumValidation(
            endpoint == null
                ? ResponseChecksumValidation.WHEN_SUPPORTED
                : ResponseChecksumValidation.WHEN_REQUIRED)
        .build();
  }

  /** Any region will do to begin with, since Amazon redirects to the bucket's own. */
  private static Region region() {
    try {
      return new AwsRegionProviderChain(
              new SystemSettingsRegionProvider(), new AwsProfileRegionProvider())
          .getRegion();
    } catch (SdkException none) {
      return Region.US_EAST_1;
    }
  }

  /** A store's own message may repeat the request, so only its code is passed on. */
  private static String causeOf(SdkException e) {
    if (e instanceof S3Exception refusal) {
      String code =
          refusal.awsErrorDetails() == null
              ? ""
              : Objects.toString(refusal.awsErrorDetails().errorCode(), "");
      return switch (refusal.statusCode()) {
        case 401, 403 ->
            "The store refused the credentials ("
                + code
                + "). Check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or the profile.";
        case 404 -> "It does not exist (" + code + ").";
        case 412 -> "It changed after it was listed. Index it again.";
        default -> "The store answered " + refusal.statusCode() + " (" + code + ").";
      };
    }
    return String.valueOf(e.getMessage()).contains("Unable to load credentials")
        ? "No credentials were found. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE."
        : "The store cannot be reached: " + e.getMessage();
  }

  @Override
  public Entry find(String path) throws IOException {
    if (!objects.containsKey(root) && under(root).isEmpty()) {
      throw new IOException("No object has that key or prefix.");
    }
    return entry(root, under(root).isEmpty() ? objects.get(root) : null);
  }

  private SortedMap<String, S3Object> under(String folder) {
    return folder.isEmpty() ? objects : objects.subMap(folder + "/", folder + (char) ('/' + 1));
  }

  @Override
  public List<Entry> list(Entry folder) {
    String key = keyOf(folder);
    int start = key.isEmpty() ? 0 : key.length() + 1;
    Set<Entry> entries = new LinkedHashSet<>();
    under(key)
        .forEach(
            (full, object) -> {
              int slash = full.indexOf('/', start + 1);
              // An object whose key ends at the folder's slash only marks the folder.
              if (full.length() > start) {
                entries.add(
                    slash < 0 ? entry(full, object) : entry(full.substring(0, slash), null));
              }
            });
    return List.copyOf(entries);
  }

  private Entry entry(String key, @Nullable S3Object object) {
    String address = "s3://" + bucket + (key.isEmpty() ? "" : "/" + key);
    return new Entry(
        address,
        address,
        address.substring(address.lastIndexOf('/') + 1),
        object == null ? Type.FOLDER : Type.FILE,
        object == null ? 0 : object.size());
  }

  private String keyOf(Entry entry) {
    return entry.uri().substring(Math.min(entry.uri().length(), ("s3://" + bucket + "/").length()));
  }

  String etag(Entry file) {
    S3Object object = Objects.requireNonNull(objects.get(keyOf(file)));
    return hasEtag(object) ? object.eTag() : object.size() + " " + object.lastModified();
  }

  /** A store that serves files which others wrote may have none. */
  private static boolean hasEtag(S3Object object) {
    return object.eTag() != null && !object.eTag().replace("\"", "").isEmpty();
  }

  /**
   * Downloads the version that was listed. The SDK repeats a failed request, but not a body that is
   * cut short.
   */
  void download(Entry file, Path target) throws IOException {
    S3Object object = Objects.requireNonNull(objects.get(keyOf(file)));
    String etag = hasEtag(object) ? object.eTag() : null;
    IOException last = new IOException("The download was cut short " + ATTEMPTS + " times.");
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try (InputStream in =
              client.getObject(request -> request.bucket(bucket).key(keyOf(file)).ifMatch(etag));
          OutputStream out = Files.newOutputStream(target)) {
        if (in.transferTo(out) == file.bytes()) {
          return;
        }
      } catch (S3Exception e) {
        throw new IOException(causeOf(e), e);
      } catch (SdkException e) {
        last = new IOException(causeOf(e), e);
      } catch (IOException e) {
        last = e;
      }
    }
    throw last;
  }

  @Override
  public void close() {
    client.close();
  }
}
