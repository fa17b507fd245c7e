package dev.schemarun.rpc.internal.http;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.call.CallInput;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.rpc.internal.call.Subscriber;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A stream as server-sent events. It holds its request's thread. */
public final class EventStream implements Subscriber {
  private static final Duration BETWEEN_PINGS = Duration.ofSeconds(1);

  private final RequestScope scope;
  private final CallScope calls;
  private final Dialect dialect;
  private @Nullable StreamedBody body;
  private boolean hasStarted;
  private boolean hasEnded;

  /**
   * How one protocol spells its events.
   *
   * @param opening the first event of a stream whose handler has named no id to start after
   * @param start the first event of a stream whose handler has named one; it has a data line,
   *     because some clients take an id only from such an event
   * @param ping an event that the client ignores
   */
  public record Dialect(
      String opening, String start, String ping, String end, UnaryOperator<JsonNode> framing) {}

  /** Prepares a stream. Throws if the server cannot stream, as on Lambda. */
  public EventStream(RequestScope scope, Dialect dialect) {
    if (scope.exchange().isBehindGateway()) {
      throw new ProcedureException(
          ErrorCode.NOT_IMPLEMENTED, "this server cannot stream a response");
    }
    this.scope = scope;
    this.calls = scope.calls();
    this.dialect = dialect;
  }

  /**
   * Sends the stream to its end, or throws. A stream that is cancelled, as by a server that stops,
   * just breaks off, so that a client who is still there reconnects.
   */
  public void serve(MountedProcedure mounted, CallInput input) throws Exception {
    try {
      calls.stream(mounted, input, this);
      end(dialect.end);
    } catch (Exception e) {
      if (!calls.isCancelled()) {
        throw e;
      }
      end("");
    }
  }

  /** Sends the head and begins to ping, unless that has been done. */
  public synchronized void open() throws IOException {
    if (body == null) {
      body = new StreamedBody(scope, MediaTypes.EVENTS);
      scope.capacity.workers().executeAfter(BETWEEN_PINGS, this::ping);
    }
  }

  @Override
  public void start(Optional<String> id) throws IOException {
    open();
    hasStarted = true;
    send(id.isPresent() ? dialect.start : dialect.opening, id);
  }

  @Override
  public void item(JsonNode item, Optional<String> id) {
    send("data: " + Json.compact(dialect.framing.apply(item)), id);
  }

  /** Sends the last event. */
  public synchronized void end(String event) throws IOException {
    if (!hasStarted) {
      start(Optional.empty());
    }
    send(event, Optional.empty());
    hasEnded = true;
  }

  private synchronized void send(String event, Optional<String> id) {
    if (body != null && !hasEnded && !calls.isCancelled()) {
      body.write(event + id.map(text -> "\nid: " + text).orElse("") + "\n\n");
    }
  }

  /**
   * Sends a ping, and schedules the next. Some servers notice that a client has left only when a
   * write fails, so a quiet stream must keep writing.
   */
  private synchronized void ping() {
    if (!hasEnded) {
      send(dialect.ping, Optional.empty());
      // Interrupt the handler again at every ping, because some libraries swallow an interrupt.
      if (calls.isCancelled()) {
        calls.cancel();
      }
      scope.capacity.workers().executeAfter(BETWEEN_PINGS, this::ping);
    }
  }
}
