package dev.schemarun.cli.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Consumer;

/**
 * The server on loopback that a launcher's training calls, so that the user's own gets no request.
 */
final class SampleServer {
  private SampleServer() {}

  /**
   * Answers every request with this body, while the calls are made to the host and port that they
   * are given.
   */
  static void answer(String mediaType, String body, Consumer<String> calls) {
    String answer =
        "HTTP/1.1 200 OK\r\nContent-Type: "
            + mediaType
            + "\r\nConnection: close\r\nContent-Length: "
            + body.length()
            + "\r\n\r\n"
            + body;
    try (ServerSocket server =
        new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      Thread serving = new Thread(() -> serve(server, answer), "schemarun-training");
      serving.setDaemon(true);
      serving.start();
      calls.accept("127.0.0.1:" + server.getLocalPort());
    } catch (IOException ignored) {
      // Without loopback the archive covers less, and calls work all the same.
    }
  }

  private static void serve(ServerSocket server, String answer) {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        client.getOutputStream().write(answer.getBytes(UTF_8));
        client.getInputStream().transferTo(OutputStream.nullOutputStream());
      } catch (IOException ignored) {
        // The client has hung up, or the training is over.
      }
    }
  }
}
