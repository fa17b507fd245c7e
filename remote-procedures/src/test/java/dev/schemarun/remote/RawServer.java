package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.schemarun.remote.internal.http.Waiting;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A server on loopback that writes whatever bytes a test likes, for what a real one would not do on
 * request.
 */
final class RawServer implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  final AtomicInteger connections = new AtomicInteger();
  final List<String> requestLines = new CopyOnWriteArrayList<>();

  /** Answers one request that has no body. Closing the stream closes the connection. */
  interface Reply {
    void writeTo(OutputStream out) throws IOException, InterruptedException;
  }

  RawServer(Reply reply) throws IOException {
    Waiting.daemon(() -> accept(reply)).start();
  }

  String url() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  static void write(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(ISO_8859_1));
  }

  static void writeChunk(OutputStream out, byte[] bytes) throws IOException {
    write(out, Integer.toHexString(bytes.length) + "\r\n" + new String(bytes, ISO_8859_1) + "\r\n");
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void accept(Reply reply) {
    try {
      while (true) {
        Socket client = listener.accept();
        connections.incrementAndGet();
        Waiting.daemon(() -> talk(client, reply)).start();
      }
    } catch (IOException ignored) {
      // The test is over.
    }
  }

  private void talk(Socket client, Reply reply) {
    try (client) {
      BufferedReader in =
          new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.endsWith("HTTP/1.1")) {
          requestLines.add(line);
        } else if (line.isEmpty()) {
          reply.writeTo(client.getOutputStream());
        }
      }
    } catch (IOException | InterruptedException ignored) {
      // One side has hung up.
    }
  }
}
