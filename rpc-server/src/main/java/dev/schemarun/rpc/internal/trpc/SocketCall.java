package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.rpc.internal.call.EventIds;
import dev.schemarun.rpc.internal.call.Subscriber;
import dev.schemarun.rpc.internal.http.MessageSocket;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** One call on a WebSocket, from its message to its last answer. */
final class SocketCall implements Subscriber {
  private static final Map<String, Procedure.Kind> KINDS =
      Map.of(
          "query",
          Procedure.Kind.QUERY,
          "mutation",
          Procedure.Kind.MUTATION,
          "subscription",
          Procedure.Kind.STREAM);

  private final MessageSocket socket;
  private final SocketSettings settings;
  private final Request request;
  private final CallScope calls;
  private final JsonNode message;
  private final MountedProcedure mounted;

  /** Throws unless the message names a procedure and its kind. */
  SocketCall(
      MessageSocket socket,
      SocketSettings settings,
      Request request,
      CallScope calls,
      JsonNode message) {
    this.socket = socket;
    this.settings = settings;
    this.request = request;
    this.calls = calls;
    this.message = message;
    this.mounted = settings.router().get(message.path("params").path("path").asString(""));
    if (KINDS.get(message.path("method").asString("")) != mounted.procedure().kind()) {
      throw new ProcedureException(
          ErrorCode.METHOD_NOT_SUPPORTED,
          "'"
              + mounted.name()
              + "' is a "
              + mounted.procedure().kind().name().toLowerCase(Locale.ROOT));
    }
  }

  boolean isMutation() {
    return mounted.procedure().kind() == Procedure.Kind.MUTATION;
  }

  /** Starts the call on a worker, once the earlier mutation, if one is given, has been answered. */
  void begin(@Nullable CallScope earlier, Runnable freeId) {
    calls.start(mounted, earlier, () -> run(freeId));
  }

  @Override
  public void start(Optional<String> id) {
    send(reply("result", result("started")));
  }

  @Override
  public void item(JsonNode item, Optional<String> id) {
    send(reply("result", id.map(text -> tracked(item, text)).orElseGet(() -> data(item))));
  }

  /**
   * Runs the call and sends its answers. Its id is freed before the last answer is sent, because
   * the client may reuse the id as soon as it has that answer.
   */
  private void run(Runnable freeId) {
    long start = System.nanoTime();
    int status = 200;
    try (calls) {
      ObjectNode last;
      try {
        last =
            reply(
                "result",
                isStream() ? stream() : data(calls.call(mounted, this::input, Result::value)));
      } catch (Exception | Error e) {
        if (isStream() && calls.isCancelled()) {
          // A server that is stopping says nothing, so that the client subscribes again elsewhere.
          last = settings.capacity().isStopping() ? null : reply("result", result("stopped"));
        } else {
          TrpcAnswer failure = TrpcAnswer.failure(calls, mounted.name(), e);
          status = failure.status();
          last = reply("error", settings.framing().wrap(failure.content()));
        }
      }
      freeId.run();
      if (last != null) {
        send(last);
      }
      settings.log().record(request, "WS", "/trpc", List.of(mounted.name()), status, start);
    }
  }

  private JsonNode stream() throws Exception {
    String lastSeen = message.path("params").path("lastEventId").asString("");
    calls.stream(mounted, () -> EventIds.resumed(mounted, input(), lastSeen), this);
    return result("stopped");
  }

  private ObjectNode tracked(JsonNode item, String id) {
    return data(JsonNodeFactory.instance.objectNode().put("id", id).set("data", item))
        .put("id", id);
  }

  private JsonNode input() {
    return settings.framing().unwrap(message.path("params").path("input"));
  }

  private ObjectNode data(JsonNode value) {
    JsonNode wrapped = settings.framing().wrap(value);
    return wrapped.isMissingNode() ? result("data") : result("data").set("data", wrapped);
  }

  private ObjectNode reply(String member, JsonNode value) {
    return JsonNodeFactory.instance.objectNode().set("id", message.get("id")).set(member, value);
  }

  /** Waits for the write, so that a client who reads slowly slows its stream. */
  private void send(JsonNode reply) {
    try {
      socket.send(Json.compact(reply)).join();
    } catch (CompletionException e) {
      calls.cancel();
    }
  }

  private boolean isStream() {
    return mounted.procedure().kind() == Procedure.Kind.STREAM;
  }

  private static ObjectNode result(String type) {
    return JsonNodeFactory.instance.objectNode().put("type", type);
  }
}
