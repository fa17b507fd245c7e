package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.testing.GivenFiles;
import dev.schemarun.testing.Transcript;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Each case talks to a real server. That serves {@link Shop} unless the case gives a schema, and
 * then one procedure, "p", which hands back its input. The file "options" has a setting on each
 * line, and "output.yaml" is p's output schema.
 */
@Timeout(60)
class TranscriptsTest {
  @TestFactory
  List<DynamicNode> transcripts() throws IOException {
    return Transcript.testsIn("wire", given -> new Session(new GivenFiles(given)));
  }

  private static final class Session implements Transcript.Subject {
    /** Headers that say nothing about a case. */
    private static final Pattern ROUTINE =
        Pattern.compile(
            "(Date|Content-Length|Mcp-Session-Id|X-Content-Type-Options):.*|Content-Type: application/json");

    private final Shop shop = new Shop();
    private final GivenFiles files;
    private final HttpApi api;
    private HttpApi.Server server;
    private SocketClient socket;

    Session(GivenFiles files) {
      this.files = files;
      List<String[]> options = files.text("options").lines().map(line -> line.split(" ")).toList();
      HttpApi.Builder builder =
          files.names().contains(GivenFiles.SCHEMA)
              ? HttpApi.builder(Router.of(echo(files, options)))
              : shop.api();
      for (String[] option : options) {
        switch (option[0]) {
          case "allow-origin" -> builder.allowOrigin(option[1]);
          case "allow-host" -> builder.allowHost(option[1]);
          case "max-body" -> builder.maxBody(Integer.parseInt(option[1]));
          case "max-batch" -> builder.maxBatch(Integer.parseInt(option[1]));
          case "trust-proxy" -> builder.trustProxy();
          case "oauth" -> builder.authenticator(issuedBy(URI.create(option[1])));
          case "superjson" -> builder.superjson();
          case "method-override" -> builder.methodOverride();
          default -> assertTrue(List.of("route", "tracked").contains(option[0]), option[0]);
        }
      }
      api = builder.mcp(tool -> true).log((what, failure) -> {}).build();
    }

    private static Authenticator issuedBy(URI server) {
      return new Authenticator() {
        @Override
        public Optional<Context> authenticate(String credential, Context context) {
          return Optional.empty();
        }

        @Override
        public Optional<URI> authorizationServer() {
          return Optional.of(server);
        }
      };
    }

    private String changes() {
      return String.join(
          "\n",
          McpServer.builder("s", "1", Catalogue.of(Router.of(echo(files, List.of()))))
              .build()
              .changes()
              .get("p"));
    }

    /** Calls p as a client of 2026 does, with the arguments and then any further headers. */
    private String modern(String rest) throws IOException {
      String[] parts = (rest + " | Mcp-Name: p").split(" \\| ", 2);
      String meta =
          """
          , "_meta": {"io.modelcontextprotocol/protocolVersion": "2026-07-28", "io.modelcontextprotocol/clientCapabilities": {}}\
          """;
      String request =
          "POST /mcp | MCP-Protocol-Version: 2026-07-28 | Mcp-Method: tools/call | "
              + parts[1]
              + " | "
              + Transport.toolCall(1, "p", parts[0] + meta);
      return http(request.split(" \\| ", -1)).replaceFirst("\n.*\"result\".*", "");
    }

    private static Procedure echo(GivenFiles files, List<String[]> options) {
      boolean isTracked = options.stream().anyMatch(option -> option[0].equals("tracked"));
      Procedure.Builder p =
          isTracked ? Procedure.stream("p").tracked("after", "after") : Procedure.query("p");
      for (String[] option : options) {
        if (option[0].equals("route")) {
          Route route = option[1].equals("GET") ? Route.get(option[2]) : Route.post(option[2]);
          route = option.length > 3 ? route.contentTypes(List.of(option[3].split(",", -1))) : route;
          p.route(
              files.names().contains("headers.yaml")
                  ? route.requestHeaders(Schema.resource(files, "headers.yaml"))
                  : route);
        }
      }
      if (files.names().contains("output.yaml")) {
        p.output(Schema.resource(files, "output.yaml"));
      }
      return p.input(Schema.resource(files, GivenFiles.SCHEMA))
          .handle((input, context) -> {
            if (input.has("start")) {
              context.startsAfter(input.get("start").asString());
            }
            return input;
          });
    }

    @Override
    public String answer(String command) throws Exception {
      String[] words = (command + " ").split(" ", 2);
      String rest = words[1].strip();
      return switch (words[0]) {
        case "types" -> types();
        case "operation" -> Json.compact(operation(rest));
        case "tool" -> Json.compact(tool());
        case "output" -> Json.compact(((ObjectNode) tool().get("outputSchema")).without("$schema"));
        case "call" -> Json.compact(mcp(Transport.toolCall(1, "p", rest)).get("result"));
        case "changes" -> changes();
        case "modern" -> modern(rest);
        case "connect" -> connect(rest);
        case "send" -> send(rest);
        case "hear" -> socket.next();
        default -> http(command.split(" \\| ", -1));
      };
    }

    /** The declarations of p's types, without the text that every router has. */
    private String types() {
      return api.typeScript()
          .replaceFirst("(?s).*?actual\\?: unknown };\n", "")
          .replaceFirst("(?s)\nexport type AppRouter.*?Procedure<\\{", "")
          .replaceFirst("(?s) *meta: object;.*", "")
          .strip()
          .replaceAll("(?m)^ {6}", "");
    }

    private JsonNode operation(String method) {
      return ((ObjectNode) api.openApi().get("paths").findValue(method)).without("responses");
    }

    private JsonNode tool() throws Exception {
      return mcp("{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"tools/list\"}")
          .at("/result/tools/0");
    }

    private JsonNode mcp(String message) throws Exception {
      return Json.read(Shop.send(port(), "POST /mcp", message).body());
    }

    private String connect(String path) throws IOException {
      socket = new SocketClient(port(), path);
      return "";
    }

    private String send(String text) {
      socket.send(text);
      return "";
    }

    /** A request's line, its headers, and its body if the last part is no header. */
    private String http(String[] parts) throws IOException {
      Map<String, String> headers = new LinkedHashMap<>(Map.of("Host", "localhost:8080"));
      String body = "";
      for (String part : List.of(parts).subList(1, parts.length)) {
        if (part.matches("[\\w-]+: .*")) {
          headers.put(part.split(": ", 2)[0], part.split(": ", 2)[1]);
        } else {
          body = part.replace("\\r\\n", "\r\n");
          headers.putIfAbsent("Content-Type", "application/json");
          headers.put("Content-Length", Integer.toString(body.getBytes(UTF_8).length));
        }
      }
      StringBuilder request = new StringBuilder(parts[0] + " HTTP/1.0\r\n");
      headers.forEach((name, value) -> request.append(name + ": " + value + "\r\n"));
      try (Socket connection = new Socket(InetAddress.getLoopbackAddress(), port())) {
        connection.getOutputStream().write((request + "\r\n" + body).getBytes(UTF_8));
        return new String(connection.getInputStream().readAllBytes(), UTF_8)
            .replaceFirst("HTTP/1.1 (\\d+).*", "$1")
            .replaceAll("event: ping\ndata: \n|: ping\n", "")
            .lines()
            .filter(line -> !line.isEmpty() && !ROUTINE.matcher(line).matches())
            .collect(joining("\n"));
      }
    }

    private int port() throws IOException {
      server = server == null ? api.serve(0) : server;
      return server.port();
    }

    @Override
    public void close() {
      shop.released.countDown();
      Optional.ofNullable(socket).ifPresent(SocketClient::close);
      Optional.ofNullable(server).ifPresent(HttpApi.Server::close);
    }
  }
}
