package dev.schemarun.cli.internal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.Router;
import dev.schemarun.remote.OpenApiSource;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Loads the classes that a call to an OpenAPI document's operation needs, for the launcher's
 * archive. It calls a sample API that it serves itself on loopback, so the user's API gets no
 * request.
 */
final class ApiTraining {
  private static final List<String> LINES =
      List.of(
          "--help",
          "item get-item --id 1 --tag a",
          "item put-item --id 1 --name a --api-auth bearer=a",
          "item get-item --id 1 --api-all-pages --output-format table");
  private static final String ANSWER =
      "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nConnection: close\r\nContent-Length: 10\r\n\r\n[{\"id\":1}]";

  private ApiTraining() {}

  /** "runner" runs one command line of a program that has the given router. */
  static void run(BiConsumer<Router, List<String>> runner) {
    try (ServerSocket server =
        new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      Thread serving = new Thread(() -> serve(server), "schemarun-training");
      serving.setDaemon(true);
      serving.start();
      Router api = sampleAt("http://127.0.0.1:" + server.getLocalPort());
      LINES.forEach(line -> runner.accept(api, List.of(line.split(" "))));
      // The sample server has no certificate, so this call fails. By then it has loaded much of
      // TLS.
      runner.accept(
          sampleAt("https://127.0.0.1:" + server.getLocalPort()), List.of(LINES.get(1).split(" ")));
    } catch (IOException ignored) {
      // Without loopback the archive covers less, and calls work all the same.
    }
  }

  /** It sees no variables, so that no proxy is asked. */
  private static Router sampleAt(String baseUrl) {
    return OpenApiSource.resource(ApiTraining.class, "training-api.json")
        .baseUrl(baseUrl)
        .environment(name -> null)
        .router();
  }

  private static void serve(ServerSocket server) {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        client.getOutputStream().write(ANSWER.getBytes(UTF_8));
        client.getInputStream().transferTo(OutputStream.nullOutputStream());
      } catch (IOException ignored) {
        // The client has hung up, or the training is over.
      }
    }
  }
}
