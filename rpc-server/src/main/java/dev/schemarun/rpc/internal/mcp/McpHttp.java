package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.rpc.internal.http.RequestScope;
import dev.schemarun.rpc.internal.http.ServerPolicy;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;

/**
 * Answers at /mcp. A client from before the 2026 revision gets a session id, but only so that its
 * cancellations can find its own calls. Nothing else is kept between requests.
 */
public final class McpHttp {
  private static final String SESSION = "Mcp-Session-Id";

  private final McpProtocol protocol;
  private final ServerPolicy policy;
  private final Map<CallKey, CallScope> running = new ConcurrentHashMap<>();

  /**
   * Limits the requests that are read while the server is full. It is below the number of threads
   * that the server keeps spare, because a slow body holds one.
   */
  private final Semaphore spareReaders = new Semaphore(16);

  private record CallKey(String session, JsonNode id) {}

  public McpHttp(McpProtocol protocol, ServerPolicy policy) {
    this.protocol = protocol;
    this.policy = policy;
  }

  /** Throws if the request fails as a whole. */
  public void handle(RequestScope scope) throws IOException {
    if (!scope.request().method().equals("POST")) {
      throw scope.wrongMethod("this path", List.of("POST"));
    }
    Payload.mediaType(scope.request(), List.of(MediaTypes.JSON));
    try {
      scope.calls().reserveCall();
    } catch (ProcedureException full) {
      handleWithoutPlace(scope, full);
      return;
    }
    read(scope);
  }

  /**
   * A cancellation is needed most when the server is full, so a few messages are still read. Calls
   * among them are refused.
   */
  private void handleWithoutPlace(RequestScope scope, ProcedureException refusal)
      throws IOException {
    if (!spareReaders.tryAcquire()) {
      throw refusal;
    }
    try {
      read(scope);
    } finally {
      spareReaders.release();
    }
  }

  private void read(RequestScope scope) throws IOException {
    String text = Payload.decoded(Payload.bytes(scope.exchange(), policy.maxBody()));
    JsonNode body;
    try {
      body = Json.read(text);
    } catch (UnreadableException e) {
      scope.sendJson(400, McpError.unreadable(e).reply(NullNode.getInstance()));
      return;
    }
    boolean isBatch = body.isArray() && !body.isEmpty();
    if (isBatch && body.size() > policy.maxBatch()) {
      throw Refusals.largeBatch(policy.maxBatch());
    }
    try {
      answer(
          scope,
          (isBatch ? body.valueStream() : Stream.of(body)).map(McpMessage::new).toList(),
          isBatch);
    } catch (ProcedureException e) {
      if (scope.isAnswered()) {
        throw e;
      }
      scope.sendJson(
          e.code().httpStatus(), McpError.of(scope.calls().failed("", e)).reply(body.path("id")));
    }
  }

  public static void refuse(RequestScope scope, ProcedureException failure) throws IOException {
    scope.sendJson(failure.code().httpStatus(), McpError.of(failure).reply(NullNode.getInstance()));
  }

  /**
   * Answers the messages of one request. If any call in a batch is not authorised, none of them
   * runs.
   */
  private void answer(RequestScope scope, List<McpMessage> messages, boolean isBatch)
      throws IOException {
    List<MountedProcedure> called =
        messages.stream().flatMap(message -> protocol.calledBy(message).stream()).toList();
    if (!called.isEmpty()) {
      scope.calls().reserveCall();
    }
    scope
        .hookChain()
        .begin(
            called.stream().map(MountedProcedure::name).toList(),
            called.stream().anyMatch(mounted -> mounted.procedure().isProtected()));
    called.forEach(scope.hookChain()::admit);
    McpResponse response = new McpResponse(scope);
    ArrayNode replies = JsonNodeFactory.instance.arrayNode();
    int status = 200;
    for (McpMessage message : messages) {
      try {
        if (message.wantsAnswer()) {
          boolean wasAborted = scope.calls().isAborted();
          JsonNode reply = reply(scope, message, response);
          // A cancelled call gets no reply. The exception is a client that cannot take an event
          // stream, whose response must hold one.
          if (wasAborted || !scope.calls().isAborted() || !response.startEvents()) {
            replies.add(reply);
          }
        } else if (message.isCancellation()) {
          keyOf(scope, message.params().path("requestId"))
              .map(running::get)
              .ifPresent(CallScope::abort);
        }
      } catch (McpError e) {
        replies.add(e.reply(message.id()));
        status = isBatch ? 200 : e.httpStatus;
      }
    }
    response.finish(
        status, replies.isEmpty() ? MissingNode.getInstance() : isBatch ? replies : replies.get(0));
  }

  private JsonNode reply(RequestScope scope, McpMessage request, McpResponse response) {
    McpHeaders.check(scope.request(), request);
    request.check();
    if (!request.isCall()) {
      JsonNode reply = protocol.answer(request);
      if (request.method().equals("initialize")) {
        scope.header(SESSION, UUID.randomUUID().toString());
      }
      return reply;
    }
    Tool tool = protocol.toolOf(request);
    McpHeaders.checkArguments(scope.request(), request, tool);
    Optional<CallKey> key = keyOf(scope, request.id());
    key.ifPresent(own -> running.put(own, scope.calls()));
    try {
      return protocol.reply(
          request, new ToolCall(tool, request, scope.calls(), response::send).run());
    } finally {
      key.ifPresent(own -> running.remove(own, scope.calls()));
    }
  }

  private static Optional<CallKey> keyOf(RequestScope scope, JsonNode id) {
    return scope.request().header(SESSION).map(session -> new CallKey(session, id));
  }
}
