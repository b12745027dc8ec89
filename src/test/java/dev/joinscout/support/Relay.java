package dev.joinscout.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A TCP relay on loopback that notes what clients send, and can cut an answer short or fall silent.
 */
public final class Relay implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final StringBuffer sent = new StringBuffer();
  private final AtomicInteger cuts = new AtomicInteger();
  private volatile String cutAt = "";
  private volatile boolean silent;

  /** A relay to a port of this machine. */
  public Relay(int target) throws IOException {
    background(
        () -> {
          while (!server.isClosed()) {
            Socket client = server.accept();
            var upstream = new Socket(InetAddress.getLoopbackAddress(), target);
            sockets.addAll(List.of(client, upstream));
            background(() -> pump(client, upstream, true));
            background(() -> pump(upstream, client, false));
          }
          return null;
        });
  }

  /** The port that it listens on. */
  public int port() {
    return server.getLocalPort();
  }

  /** What clients have sent since the last call. */
  public String takeSent() {
    String all = sent.toString();
    sent.setLength(0);
    return all;
  }

  /** Drops the next few connections whose answers reach a text. */
  public void cut(String text, int times) {
    cutAt = text;
    cuts.set(times);
  }

  /** How many cuts are still to come. */
  public int cutsLeft() {
    return cuts.get();
  }

  /** Loses all bytes, or passes them again. */
  public void silence(boolean on) {
    silent = on;
  }

  private Object pump(Socket from, Socket to, boolean request) throws IOException {
    try (from;
        to) {
      byte[] buffer = new byte[1 << 16];
      for (int read = from.getInputStream().read(buffer);
          read > 0;
          read = from.getInputStream().read(buffer)) {
        String text = new String(buffer, 0, read, ISO_8859_1);
        sent.append(request ? text : "");
        if (!request
            && text.contains(cutAt)
            && cuts.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
          to.getOutputStream().write(buffer, 0, text.indexOf(cutAt));
          break;
        }
        to.getOutputStream().write(buffer, 0, silent ? 0 : read);
      }
    }
    return null;
  }

  private static void background(Callable<Object> work) {
    var thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    server.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
