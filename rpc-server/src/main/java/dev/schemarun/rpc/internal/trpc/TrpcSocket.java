package dev.schemarun.rpc.internal.trpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.rpc.internal.call.HookChain;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.rpc.internal.http.ErrorBodies;
import dev.schemarun.rpc.internal.http.MessageSocket;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.rpc.internal.http.RequestHead;
import dev.schemarun.schema.internal.support.Json;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;

/**
 * One connection of wsLink. Each call on it meets the limits, hooks and authenticator, as a request
 * of its own would.
 */
final class TrpcSocket implements MessageSocket.Listener {
  private static final String RECONNECT = "{\"id\":null,\"method\":\"reconnect\"}";
  private static final CompletableFuture<Void> NOTHING = CompletableFuture.completedFuture(null);

  private final MessageSocket socket;
  private final SocketSettings settings;
  private final Map<JsonNode, CallScope> running = new ConcurrentHashMap<>();
  private final Runnable stop = this::stop;
  private RequestHead request;
  private boolean awaitsParams;
  private @Nullable CallScope lastMutation;

  TrpcSocket(MessageSocket socket, RequestHead request, SocketSettings settings) {
    this.socket = socket;
    this.request = request;
    this.settings = settings;
    this.awaitsParams = request.query().matches("(.*&)?connectionParams=1(&.*)?");
    settings.capacity().endAtStop(stop);
  }

  @Override
  public CompletableFuture<?> onMessage(String text) {
    if (text.equals("PING") || text.equals("PONG")) {
      return text.equals("PING") ? socket.send("PONG") : NOTHING;
    }
    try {
      JsonNode message = Payload.json(text, "the message");
      if (awaitsParams) {
        takeParams(message);
        return NOTHING;
      }
      return takeAll(message.isArray() ? message.iterator() : List.of(message).iterator());
    } catch (ProcedureException e) {
      return refuse(NullNode.getInstance(), "", e).thenRun(awaitsParams ? socket::close : () -> {});
    }
  }

  @Override
  public void onClose() {
    settings.capacity().forget(stop);
    running.values().forEach(CallScope::cancel);
  }

  private void takeParams(JsonNode message) {
    if (!message.path("method").asString("").equals("connectionParams")) {
      throw new ProcedureException(
          ErrorCode.PARSE_ERROR, "the first message must be the connectionParams");
    }
    checkSize(message, "the message");
    request = request.with(Payload.connectionParams(message.path("data")));
    awaitsParams = false;
  }

  /** Each refusal is written before the next call is looked at, so that refusals cannot pile up. */
  private CompletableFuture<Void> takeAll(Iterator<JsonNode> messages) {
    while (messages.hasNext()) {
      CompletableFuture<Void> taken = take(messages.next());
      if (!taken.isDone()) {
        return taken.thenCompose(written -> takeAll(messages));
      }
    }
    return NOTHING;
  }

  /** Starts or stops one call. The result completes when any refusal has been written. */
  private CompletableFuture<Void> take(JsonNode message) {
    JsonNode id = message.path("id");
    if (!id.isString() && !id.isNumber()) {
      return refuse(
          NullNode.getInstance(),
          "",
          new ProcedureException(ErrorCode.PARSE_ERROR, "a message needs an id"));
    }
    if (message.path("method").asString("").equals("subscription.stop")) {
      Optional.ofNullable(running.get(id)).ifPresent(CallScope::cancel);
      return NOTHING;
    }
    String name = message.path("params").path("path").asString("");
    CallScope calls = new CallScope(new HookChain(request, settings.hooks()), settings.capacity());
    try {
      checkSize(message, "the call");
      start(new SocketCall(socket, settings, request, calls, message), id, calls);
      return NOTHING;
    } catch (RuntimeException e) {
      try (calls) {
        running.remove(id, calls);
        // If the server is stopping, send no answer. wsLink takes an error as final, but it sends
        // an unanswered subscription again after it reconnects.
        return calls.isCancelled() ? NOTHING : refuse(id, name, calls.failed(name, e));
      }
    }
  }

  /** A connection's mutations run in the order that they were sent. */
  private void start(SocketCall call, JsonNode id, CallScope calls) {
    CallScope other = running.get(id);
    if (other != null && !other.isCancelled()) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "a call with this id is still running");
    }
    running.put(id, calls);
    call.begin(call.isMutation() ? lastMutation : null, () -> running.remove(id, calls));
    lastMutation = call.isMutation() ? calls : lastMutation;
  }

  private void checkSize(JsonNode message, String subject) {
    if (Json.compact(message).getBytes(UTF_8).length > settings.maxBody()) {
      throw Refusals.tooLarge(subject, settings.maxBody());
    }
  }

  private CompletableFuture<Void> refuse(JsonNode id, String name, ProcedureException failure) {
    return socket.send(
        Json.compact(
            JsonNodeFactory.instance
                .objectNode()
                .set("id", id)
                .set("error", settings.framing().wrap(ErrorBodies.trpc(failure, name)))));
  }

  /**
   * Tells the client to reconnect. It opens another connection, and still gets the answers to its
   * running calls on this one.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void stop() {
    socket.send(RECONNECT);
  }
}
