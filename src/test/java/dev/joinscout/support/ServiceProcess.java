package dev.joinscout.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** The packaged jar as a process of its own, on a loopback port, started outside the checkout. */
public final class ServiceProcess implements AutoCloseable {
  private static final Path JAR = Path.of("target/joinscout.jar").toAbsolutePath();
  private static final List<String> JVM =
      List.of(System.getProperty("joinscout.jvm", "-Xshare:auto").split(" "));
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Path jar;
  private final Path folder;
  private final List<String> arguments;
  private final int port;
  private volatile Process process;

  /**
   * A service that is not yet started.
   *
   * @param folder its working folder, and so the parent of its data folder
   * @param arguments settings, which start with two hyphens, and options of the JVM
   */
  public ServiceProcess(Path folder, List<String> arguments) throws IOException {
    this(JAR, folder, arguments);
  }

  /** The same of another build. */
  public ServiceProcess(Path jar, Path folder, List<String> arguments) throws IOException {
    this.jar = jar.toAbsolutePath();
    this.folder = Files.createDirectories(folder).toAbsolutePath();
    this.arguments = arguments;
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
  }

  /** A service that is ready. */
  public static ServiceProcess ready(Path folder, String... arguments) throws IOException {
    return new ServiceProcess(folder, List.of(arguments)).start().awaitReady();
  }

  /** Starts the process, or starts it again, without waiting. */
  public ServiceProcess start() throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JVM);
    arguments.stream().filter(argument -> !argument.startsWith("--")).forEach(command::add);
    command.addAll(List.of("-jar", jar.toString(), "--server.port=" + port));
    arguments.stream().filter(argument -> argument.startsWith("--")).forEach(command::add);
    var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.matches("(SPRING|SERVER|JOINSCOUT)_.*"));
    process = builder.redirectOutput(ProcessBuilder.Redirect.appendTo(logFile().toFile())).start();
    return this;
  }

  /** Waits until the service reports ready. */
  public ServiceProcess awaitReady() {
    await(
        () -> {
          assertThat(process.isAlive()).as(this::log).isTrue();
          try {
            return api().send("GET", "/actuator/health/readiness", new byte[0]).status() == 200;
          } catch (UncheckedIOException notListening) {
            return false;
          }
        });
    return this;
  }

  /** Waits until something holds, and fails if it never does. */
  public static void await(BooleanSupplier condition) {
    Awaitility.await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(50))
        .atMost(PATIENCE)
        .until(condition::getAsBoolean);
  }

  /** A client of it. */
  public Api api() {
    return Api.on(port);
  }

  /** Its process. */
  public Process process() {
    return process;
  }

  /** Its data folder. */
  public Path data() {
    return folder.resolve("data");
  }

  /** All that it has printed. */
  public String log() {
    try {
      return Files.readString(logFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The files of requests that are in flight, or that a crash left. */
  public List<Path> spooled() {
    try (Stream<Path> files = Files.walk(data().resolve("spool"))) {
      return files.filter(file -> Files.isRegularFile(file) && !file.endsWith(".lock")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As kill -9 does. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Does kill -9 to the embedded PostgreSQL of a data folder, and to all its processes. */
  public static void killDatabase(Path data) throws IOException {
    long pid = Long.parseLong(Files.readAllLines(data.resolve("postgres/postmaster.pid")).get(0));
    ProcessHandle postmaster = ProcessHandle.of(pid).orElseThrow();
    assertThat(postmaster.info().commandLine().orElseThrow())
        .contains(data.toRealPath().toString());
    Stream.concat(Stream.of(postmaster), postmaster.children().toList().stream())
        .forEach(ProcessHandle::destroyForcibly);
  }

  /** As SIGTERM does; waits for the end. */
  @Override
  public void close() {
    if (process != null) {
      process.destroy();
      process.onExit().join();
    }
  }

  private Path logFile() {
    return folder.resolve("service-" + port + ".log");
  }
}
