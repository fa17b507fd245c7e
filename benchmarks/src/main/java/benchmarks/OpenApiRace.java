package benchmarks;

import static benchmarks.Benchmarks.JAVA;
import static benchmarks.Benchmarks.RUNNER;
import static benchmarks.Benchmarks.SCRATCH;
import static benchmarks.Benchmarks.command;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Times one call from GitHub's document of 13 MB to a server on loopback, beside openapicmd. */
final class OpenApiRace {
  private static final String MODULES = "benchmarks/node/node_modules/";
  private static final String DOCUMENT = MODULES + "@octokit/openapi/generated/api.github.com.json";
  private static final String CALL =
      "issues create --owner me --repo notes --title Hi --labels bug";
  private static final int ROUNDS = 15;

  private OpenApiRace() {}

  static void run() throws IOException, InterruptedException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/repos/me/notes/issues", OpenApiRace::echo);
    server.start();
    try {
      race("http://127.0.0.1:" + server.getAddress().getPort());
    } finally {
      server.stop(0);
    }
  }

  private static void race(String url) throws IOException, InterruptedException {
    String runner = "-jar " + RUNNER + " --openapi " + DOCUMENT + " --api-url " + url + " ";
    Path launcher =
        Files.writeString(
            SCRATCH.resolve("gh"),
            Benchmarks.output(command(runner + "--print-launcher gh", JAVA)));
    String peer =
        "call "
            + DOCUMENT
            + " -o issues/create -p owner=me -p repo=notes -d {\"title\":\"Hi\",\"labels\":[\"bug\"]} --no-interactive --server "
            + url;
    Predicate<String> isEchoed = out -> out.contains("\"Hi\"") && out.contains("\"bug\"");
    Race race =
        new Race(new File("/dev/null"))
            .add("java -jar", isEchoed, command(runner + CALL, JAVA))
            .add("java -Xmx256m -jar", isEchoed, command(runner + CALL, JAVA, "-Xmx256m"))
            .add("launcher", isEchoed, command(CALL, "sh", launcher.toString()))
            .add("openapicmd", isEchoed, command(peer, "node", MODULES + "openapicmd/bin/run.js"));
    race.run(ROUNDS);
    race.ratio("java -jar", "openapicmd");
    race.ratio("launcher", "openapicmd");
  }

  private static void echo(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      exchange.getResponseHeaders().add("Content-Type", "application/json");
      exchange.sendResponseHeaders(201, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
