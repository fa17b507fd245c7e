package dev.schemarun.remote.internal.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.internal.support.McpWire;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Speaks the revision of MCP that one server knows. A modern server, from 2026 on, wants the
 * revision in every request. A legacy one wants a handshake first. Safe for many threads once it is
 * open.
 */
final class Session implements AutoCloseable {
  private static final Duration TIME_TO_PROBE = Duration.ofSeconds(5);
  private static final Duration TIME_TO_CANCEL = Duration.ofSeconds(1);

  private final ServerEntry server;
  private final Channel channel;

  /** It is empty during the handshake. */
  private volatile String version = "";

  Session(ServerEntry server, Channel channel) {
    this.server = server;
    this.channel = channel;
  }

  /**
   * Finds out the server's era. Over HTTP the modern one is tried first. On stdio the handshake is,
   * because some legacy servers exit or fall silent if anything else comes before it.
   */
  void open(CallSettings call) {
    if (server.url() != null && isModern(call.within(TIME_TO_PROBE))) {
      return;
    }
    version = "";
    ObjectNode params =
        object().put("protocolVersion", McpWire.LEGACY.get(0)).set("clientInfo", clientInfo());
    params.putObject("capabilities");
    JsonNode response = exchange("initialize", params, Map.of(), call);
    // A server may refuse a revision that it does not know, and list those that it does.
    List<String> supported =
        response.at("/error/data/supported").valueStream().map(one -> one.asString("")).toList();
    Optional<String> older = McpWire.LEGACY.stream().filter(supported::contains).findFirst();
    if (older.isPresent() && !supported.contains(McpWire.MODERN)) {
      response = exchange("initialize", params.put("protocolVersion", older.get()), Map.of(), call);
    }
    if (response.hasNonNull("error") && isModern(call)) {
      return;
    }
    version = resultOf(response).path("protocolVersion").asString("");
    if (!McpWire.LEGACY.contains(version)) {
      throw server.failure(
          ErrorCode.BAD_GATEWAY,
          "speaks the revision '" + version + "' of MCP, which is not supported");
    }
    channel.tell(
        message("notifications/initialized"), headersFor("notifications/initialized"), call);
  }

  /**
   * Returns the request's result, or throws its error. The headers are sent only if {@link
   * #mirrorsArguments}.
   */
  JsonNode request(
      String method, ObjectNode params, Map<String, String> mirrored, CallSettings call) {
    return resultOf(exchange(method, params, mirrorsArguments() ? mirrored : Map.of(), call));
  }

  /**
   * Whether a call must repeat its tool's name and some arguments in headers, for proxies to read.
   */
  boolean mirrorsArguments() {
    return server.url() != null && version.equals(McpWire.MODERN);
  }

  boolean hasEnded() {
    return channel.hasEnded();
  }

  @Override
  public void close() {
    channel.close();
  }

  /** Any failure but one of the modern errors means that the server is not modern. */
  private boolean isModern(CallSettings call) {
    version = McpWire.MODERN;
    try {
      JsonNode response = exchange("server/discover", object(), Map.of(), call);
      if (response.at("/error/code").asInt(0) == McpWire.UNSUPPORTED_VERSION
          && listsModern(response.at("/error/data/supported"))) {
        response = exchange("server/discover", object(), Map.of(), call);
      }
      return listsModern(response.at("/result/supportedVersions"))
          || List.of(McpWire.HEADER_MISMATCH, McpWire.MISSING_CAPABILITY)
              .contains(response.at("/error/code").asInt(0));
    } catch (ProcedureException e) {
      return false;
    }
  }

  private JsonNode exchange(
      String method, ObjectNode params, Map<String, String> mirrored, CallSettings call) {
    long id = channel.nextId();
    ObjectNode sent = object().setAll(params);
    ObjectNode meta =
        object().setAll(params.get("_meta") instanceof ObjectNode given ? given : object());
    if (version.equals(McpWire.MODERN)) {
      meta.put(McpWire.META + "protocolVersion", McpWire.MODERN)
          .set(McpWire.META + "clientInfo", clientInfo())
          .putObject(McpWire.META + "clientCapabilities");
    }
    boolean isCall = method.equals("tools/call");
    if (isCall) {
      meta.put("progressToken", id);
    }
    if (!meta.isEmpty()) {
      sent.set("_meta", meta);
    }
    Map<String, String> headers = headersFor(method);
    headers.putAll(mirrored);
    // A modern call over HTTP is cancelled by closing its connection, which the channel does
    // anyway.
    Runnable cancel = isCall && !mirrorsArguments() ? () -> cancel(id, call) : () -> {};
    return channel.request(
        message(method).put("id", id).set("params", sent), headers, call, cancel);
  }

  private void cancel(long id, CallSettings call) {
    ObjectNode notification =
        message("notifications/cancelled").set("params", object().put("requestId", id));
    channel.tell(notification, headersFor("notifications/cancelled"), call.within(TIME_TO_CANCEL));
  }

  private Map<String, String> headersFor(String method) {
    Map<String, String> headers = new HashMap<>();
    if (!version.isEmpty()) {
      headers.put(McpWire.VERSION_HEADER, version);
    }
    if (version.equals(McpWire.MODERN)) {
      headers.put(McpWire.METHOD_HEADER, method);
    }
    return headers;
  }

  private JsonNode resultOf(JsonNode response) {
    JsonNode error = response.path("error");
    if (response.hasNonNull("error")) {
      int code = error.path("code").asInt(0);
      ErrorCode nearest =
          code == McpWire.INVALID_PARAMS
              ? ErrorCode.BAD_REQUEST
              : code == McpWire.UNKNOWN_METHOD ? ErrorCode.NOT_IMPLEMENTED : ErrorCode.BAD_GATEWAY;
      ProcedureException failure =
          server.failure(
              nearest,
              "answered with the error "
                  + code
                  + ": "
                  + error.path("message").asString(ExactJson.write(error)));
      throw error.hasNonNull("data") ? failure.withDetails(error.get("data")) : failure;
    }
    if (!response.path("result").isObject()) {
      throw server.failure(ErrorCode.BAD_GATEWAY, "answered with neither a result nor an error");
    }
    return response.get("result");
  }

  private static boolean listsModern(JsonNode versions) {
    return versions.valueStream().anyMatch(one -> one.asString("").equals(McpWire.MODERN));
  }

  private static ObjectNode clientInfo() {
    return object()
        .put("name", "schemarun")
        .put(
            "version",
            requireNonNullElse(Session.class.getPackage().getImplementationVersion(), "unknown"));
  }

  private static ObjectNode message(String method) {
    return object().put("jsonrpc", "2.0").put("method", method);
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
