package dev.schemarun.rpc.internal.trpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.host.PreparedCall;
import dev.schemarun.rpc.internal.exchange.CallScope;
import dev.schemarun.rpc.internal.exchange.EventIds;
import dev.schemarun.rpc.internal.exchange.EventStream;
import dev.schemarun.rpc.internal.exchange.MediaTypes;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.rpc.internal.exchange.Refusals;
import dev.schemarun.rpc.internal.exchange.RequestScope;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/**
 * A stream for httpSubscriptionLink. That client cannot read a response that is not 200, so a
 * refusal is an event too.
 */
record Subscription(RequestScope scope, TrpcRouter router, ValueFraming framing) {
  private static final String CONNECTED = "event: connected\ndata: {}";

  void serve(String name, Supplier<RequestInputs> reader) throws IOException {
    CallScope calls = scope.calls();
    MountedProcedure mounted;
    try {
      mounted = router.reach(scope, name);
      if (scope.exchange().isBehindGateway()) {
        throw Refusals.cannotStream();
      }
    } catch (ProcedureException e) {
      TrpcAnswer answer = TrpcAnswer.failure(calls, name, e);
      scope.sendJson(answer.status(), answer.envelope(framing::wrap));
      return;
    }
    RequestInputs inputs;
    Context context;
    try {
      calls.reserveStream();
      inputs = reader.get();
      calls.begin(List.of(name));
      context = calls.admit(mounted);
    } catch (RuntimeException e) {
      scope.header("Cache-Control", "no-cache");
      scope.send(
          200,
          MediaTypes.EVENTS,
          (CONNECTED + "\n\n" + errorEvent(name, e) + "\n\n").getBytes(UTF_8));
      return;
    }
    send(mounted, inputs, context);
  }

  private void send(MountedProcedure mounted, RequestInputs inputs, Context context)
      throws IOException {
    try (EventStream events = EventStream.open(scope, CONNECTED, "event: ping\ndata: ")) {
      try {
        PreparedCall call =
            mounted.accept(
                EventIds.resumed(mounted, inputs.get(0), EventIds.lastSeen(scope.exchange())));
        events.sendAll(
            mounted, scope.calls().interruptibly(mounted, () -> call.run(context)), framing::wrap);
        events.send("event: return\ndata: ");
      } catch (Exception | Error e) {
        if (!scope.calls().isCancelled()) {
          events.send(errorEvent(mounted.name(), e));
        }
      }
    }
  }

  private String errorEvent(String name, Throwable failure) {
    return "event: serialized-error\ndata: "
        + Payload.text(framing.wrap(TrpcAnswer.failure(scope.calls(), name, failure).content()));
  }
}
