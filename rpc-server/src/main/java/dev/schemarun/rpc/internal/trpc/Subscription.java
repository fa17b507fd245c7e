package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.rpc.internal.call.CallInput;
import dev.schemarun.rpc.internal.call.EventIds;
import dev.schemarun.rpc.internal.http.EventStream;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.rpc.internal.http.RequestScope;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * A stream for httpSubscriptionLink. That client cannot read a response that is not 200, so a
 * refusal is an event too.
 */
final class Subscription implements CallInput {
  private static final String CONNECTED = "event: connected\ndata: {}";

  private final RequestScope scope;
  private final MountedProcedure mounted;
  private final RequestInputs inputs;
  private final ValueFraming framing;
  private final EventStream events;

  /** Throws if the server cannot stream. */
  Subscription(
      RequestScope scope, MountedProcedure mounted, RequestInputs inputs, ValueFraming framing) {
    this.scope = scope;
    this.mounted = mounted;
    this.inputs = inputs;
    this.framing = framing;
    this.events =
        new EventStream(
            scope,
            new EventStream.Dialect(
                CONNECTED,
                CONNECTED,
                "event: ping\ndata: ",
                "event: return\ndata: ",
                framing::wrap));
  }

  void serve() throws IOException {
    try {
      events.serve(mounted, this);
    } catch (Exception | Error e) {
      JsonNode error = TrpcAnswer.failure(scope.calls(), mounted.name(), e).content();
      events.end("event: serialized-error\ndata: " + Json.compact(framing.wrap(error)));
    }
  }

  /** Pings begin now, because the handler may take long to return its stream. */
  @Override
  public void receive() throws IOException {
    inputs.receive();
    events.open();
  }

  @Override
  public JsonNode read() {
    return EventIds.resumed(mounted, inputs.get(0), lastSeen(scope.request()));
  }

  /** The id of the last event that a reconnecting client saw; empty if there is none. */
  private static String lastSeen(Request request) {
    Map<String, String> query = Payload.query(request);
    String inQuery = query.getOrDefault(EventIds.IN_INPUT, query.getOrDefault("Last-Event-Id", ""));
    return request.header("Last-Event-ID").orElse(inQuery);
  }
}
