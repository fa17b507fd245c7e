package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Resource;
import dev.schemarun.procedures.Resources;
import dev.schemarun.remote.internal.http.HttpSender;
import dev.schemarun.remote.internal.http.SharedWork;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.remote.internal.options.Credentials;
import dev.schemarun.remote.internal.options.Credentials.Scheme;
import dev.schemarun.remote.internal.options.SecretReader;
import dev.schemarun.schema.internal.support.McpWire;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Lists and calls one server's tools, all in one session. It opens another if that has ended. Safe
 * for many threads.
 */
public final class McpClient implements AutoCloseable {
  private static final int MOST_PAGES = 1_000;
  private static final int MOST_ROUNDS = 10;

  private final ServerEntry server;
  private final Function<String, @Nullable String> variables;
  private final SecretReader secrets;
  private final Resource<McpClient> asResource = Resource.of(context -> this);

  /**
   * Only {@link #connect} sets it. Closing takes no lock, so that it can end a server that hangs in
   * its handshake.
   */
  private final AtomicReference<@Nullable Session> session = new AtomicReference<>();

  private final SharedWork<Session> connecting = new SharedWork<>();
  private final AtomicReference<@Nullable HttpSender> http = new AtomicReference<>();

  /** The variables give secrets and proxies. */
  public McpClient(ServerEntry server, Function<String, @Nullable String> variables) {
    this.server = server;
    this.variables = variables;
    this.secrets = new SecretReader(variables);
  }

  /** The name under which a list of this server's tools is kept. */
  public String cacheKey() {
    return server.title() + server.command() + server.folder() + server.url();
  }

  /** The tools' definitions, from all the pages of the list. */
  public ArrayNode listTools(Context context) {
    if (server.url() == null
        && new ApiOptions(context.options(), MissingNode.getInstance()).hasCredentials()) {
      context.warn(
          server.title()
              + " is a command, so it gets no credential or header from a flag; give it a variable instead");
    }
    CallSettings call = begin(context);
    return call.credentials().guard(() -> inSession(call, open -> listTools(open, call)));
  }

  /** Calls the tool, and returns what a procedure would. */
  @Nullable Object call(JsonNode tool, JsonNode arguments, Context context) {
    CallSettings call = begin(context);
    return call.credentials().guard(() -> call(tool, arguments, call));
  }

  private ArrayNode listTools(Session open, CallSettings call) {
    Map<String, JsonNode> tools = new LinkedHashMap<>();
    Set<JsonNode> cursors = new HashSet<>();
    ObjectNode params = JsonNodeFactory.instance.objectNode();
    for (int pages = 0; pages < MOST_PAGES; pages++) {
      int known = tools.size();
      JsonNode page = open.request("tools/list", params, Map.of(), call);
      page.path("tools").forEach(tool -> tools.putIfAbsent(tool.path("name").asString(""), tool));
      // A cursor is opaque, so the same one may bring more. Some servers end with an empty one.
      boolean goesRound =
          page.hasNonNull("nextCursor")
              && !cursors.add(page.get("nextCursor"))
              && tools.size() == known;
      if (goesRound && !page.get("nextCursor").asString("?").isEmpty()) {
        call.context()
            .warn(server.title() + " repeats a page of its tools, so the list may not be whole");
      }
      if (!page.hasNonNull("nextCursor") || goesRound) {
        tools
            .values()
            .removeIf(tool ->
                !server.offers().test(tool.path("name").asString(""))
                    || (open.mirrorsArguments()
                        && !MirroredHeaders.areValid(tool, call.context())));
        return params.arrayNode().addAll(tools.values());
      }
      params.set("cursor", page.get("nextCursor"));
    }
    throw server.failure(ErrorCode.BAD_GATEWAY, "has more than " + MOST_PAGES + " pages of tools");
  }

  private @Nullable Object call(JsonNode tool, JsonNode arguments, CallSettings call) {
    Context context = call.context();
    if (tool.at("/execution/taskSupport").asString("").equals("required")) {
      throw server.failure(
          ErrorCode.NOT_IMPLEMENTED,
          "runs this tool only as a task, and MCP's tasks are not supported");
    }
    ObjectNode params = JsonNodeFactory.instance.objectNode().set("name", tool.get("name"));
    params
        .set("arguments", arguments.isMissingNode() ? params.objectNode() : arguments)
        .putObject("_meta")
        .put(McpWire.ANY_VALUE, true);
    Map<String, String> mirrored = MirroredHeaders.of(tool, arguments);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      JsonNode result =
          inSession(
              call,
              open -> ToolResults.succeeded(open.request("tools/call", params, mirrored, call)));
      String type = result.path("resultType").asString("complete");
      if (type.equals("task") || (result.at("/task/taskId").isString() && !result.has("content"))) {
        throw server.failure(
            ErrorCode.NOT_IMPLEMENTED,
            "has begun the call as a task, which may still take effect, but MCP's tasks are not supported");
      }
      if (type.equals("complete") || type.isEmpty()) {
        return context.options().path("apiRaw").booleanValue(false)
            ? result
            : ToolResults.valueOf(tool, result, context);
      }
      if (!type.equals("input_required")) {
        throw server.failure(
            ErrorCode.NOT_IMPLEMENTED,
            "gave a result of the type '" + type + "', which is not supported");
      }
      decline(result, params, context);
    }
    throw server.failure(
        ErrorCode.BAD_GATEWAY, "still asked for more input after " + MOST_ROUNDS + " rounds");
  }

  /** Ends the session and the server's process. A later call would start them again. */
  @Override
  public void close() {
    endSession();
    Optional.ofNullable(http.getAndSet(null)).ifPresent(HttpSender::close);
  }

  /**
   * Prepares the parameters for the next round of a call whose server has questions. Nobody is
   * there to answer them.
   */
  private void decline(JsonNode result, ObjectNode params, Context context) {
    params.remove(List.of("inputResponses", "requestState"));
    result
        .path("inputRequests")
        .forEachEntry((key, question) -> {
          if (!question.path("method").asString("").equals(Inbox.QUESTION)) {
            throw server.failure(
                ErrorCode.NOT_IMPLEMENTED,
                "asks for " + question.path("method").asString("") + ", which is not supported");
          }
          params
              .withObjectProperty("inputResponses")
              .set(
                  key,
                  Inbox.decline(question, warning -> context.warn(server.title() + " " + warning)));
        });
    if (result.hasNonNull("requestState")) {
      params.set("requestState", result.get("requestState"));
    }
  }

  /**
   * The work is done again only if the server has refused it unread, because its session had
   * expired.
   */
  private <T> T inSession(CallSettings call, Function<Session, T> work) {
    for (int attempt = 0; ; attempt++) {
      try {
        return work.apply(connecting.run(() -> connect(call)));
      } catch (HttpTransport.SessionExpired e) {
        if (attempt > 0) {
          throw server.failure(
              ErrorCode.BAD_GATEWAY, "does not know the session that it has just begun");
        }
      }
    }
  }

  private Session connect(CallSettings call) {
    Session last = session.get();
    if (last != null && !last.hasEnded()) {
      return last;
    }
    if (last != null) {
      last.close();
      call.context()
          .warn(
              "the session with "
                  + server.title()
                  + " had ended, so a new one is begun, without the state of the old");
    }
    Session fresh = new Session(server, new Channel(server, call.context(), this::sender));
    session.set(fresh);
    try {
      fresh.open(call);
      return fresh;
    } catch (RuntimeException | Error e) {
      endSession();
      throw e;
    }
  }

  private HttpSender sender() {
    HttpSender known = http.get();
    if (known == null) {
      known = new HttpSender(variables);
      http.set(known);
    }
    return known;
  }

  private void endSession() {
    Session last = session.get();
    if (last != null) {
      last.close();
      session.compareAndSet(last, null);
    }
  }

  /**
   * Has the host close this client when its command, batch, shell or server ends, even by Ctrl-C.
   */
  private void closeWithResources(Context context) {
    try {
      if (context.find(Resources.class).isPresent()) {
        context.get(asResource);
      }
    } catch (Exception e) {
      throw new ProcedureException(ErrorCode.SERVICE_UNAVAILABLE, "the program is ending", e);
    }
  }

  /** Prepares one call or listing. A server on stdio gets no credential from a flag. */
  private CallSettings begin(Context context) {
    closeWithResources(context);
    ApiOptions options = new ApiOptions(context.options(), MissingNode.getInstance());
    ApiOptions sent =
        server.url() == null ? new ApiOptions(options.defaults(), options.defaults()) : options;
    List<Scheme> schemes =
        sent.schemesAmong(Scheme.BUILT_IN).stream().limit(1).map(Scheme::builtIn).toList();
    Credentials credentials = Credentials.read(schemes, sent, secrets, server.secrets());
    return new CallSettings(credentials.guard(context), options.timeLimit(), credentials);
  }
}
