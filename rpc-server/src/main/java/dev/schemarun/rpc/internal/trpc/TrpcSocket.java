package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.exchange.CallScope;
import dev.schemarun.rpc.internal.exchange.ErrorBodies;
import dev.schemarun.rpc.internal.exchange.MessageSocket;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.rpc.internal.exchange.Refusals;
import dev.schemarun.rpc.internal.exchange.RequestSnapshot;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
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
  private RequestSnapshot request;
  private boolean awaitsParams;
  private CompletableFuture<Void> lastMutation = NOTHING;

  TrpcSocket(MessageSocket socket, RequestSnapshot request, SocketSettings settings) {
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
      List<JsonNode> batch = message.isArray() ? message.valueStream().toList() : List.of(message);
      return CompletableFuture.allOf(
          IntStream.range(0, batch.size())
              .mapToObj(i -> take(batch.get(i), i))
              .toArray(CompletableFuture<?>[]::new));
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
    request = request.with(Payload.connectionParams(message.path("data")));
    awaitsParams = false;
  }

  /** Starts or stops one call. The result completes when any refusal has been written. */
  private CompletableFuture<Void> take(JsonNode message, int index) {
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
    if (index >= settings.maxBatch()) {
      return refuse(id, name, Refusals.largeBatch(settings.maxBatch()));
    }
    CallScope calls = new CallScope(request, settings.hooks(), settings.capacity());
    try {
      start(new SocketCall(socket, settings, request, calls, message), id, calls);
      return NOTHING;
    } catch (RuntimeException e) {
      try (calls) {
        return refuse(id, name, calls.failed(name, e));
      }
    }
  }

  /** A connection's mutations run in the order that they were sent. */
  private void start(SocketCall call, JsonNode id, CallScope calls) {
    call.reserve();
    CallScope other = running.get(id);
    if (other != null && !other.isCancelled()) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "a call with this id is still running");
    }
    running.put(id, calls);
    CompletableFuture<Void> done =
        (call.isMutation() ? lastMutation : NOTHING)
            .handleAsync(
                (nothing, failure) -> {
                  call.run(() -> running.remove(id, calls));
                  return null;
                },
                settings.capacity().workers());
    lastMutation = call.isMutation() ? done : lastMutation;
  }

  private CompletableFuture<Void> refuse(JsonNode id, String name, ProcedureException failure) {
    return socket.send(
        Payload.text(
            JsonNodeFactory.instance
                .objectNode()
                .set("id", id)
                .set("error", settings.framing().wrap(ErrorBodies.trpc(failure, name)))));
  }

  /** The client opens another connection, and gets the answers to its calls on this one. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void stop() {
    socket.send(RECONNECT);
  }
}
