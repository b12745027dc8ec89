package dev.joinscout.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;

/**
 * A request on a bare socket, for what the JDK's client will not do: stall, or name another host.
 */
public final class RawRequest implements AutoCloseable {
  private final Socket socket;

  /** Sends the head of a request, such as {@code POST /api/v1/search}, to a test's own service. */
  public RawRequest(Api api, String line, String host, long contentLength) throws IOException {
    socket = new Socket(api.root().getHost(), api.root().getPort());
    socket.setSoTimeout(120_000);
    send(
        "%s HTTP/1.0\r\nHost: %s\r\nContent-Length: %s\r\n\r\n"
            .formatted(line, host, contentLength));
  }

  /** Sends more of the request. */
  public RawRequest send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return this;
  }

  /** Sends no more, but still listens. */
  public RawRequest hangUp() throws IOException {
    socket.shutdownOutput();
    return this;
  }

  /** The response, up to the end of its JSON. */
  public String response() throws IOException {
    var text = new StringBuilder();
    InputStream in = socket.getInputStream();
    for (int next = in.read();
        next >= 0;
        next = next == '}' && in.available() == 0 ? -1 : in.read()) {
      text.append((char) next);
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
