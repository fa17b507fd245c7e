package dev.schemarun.rpc.internal.mcp;

import static java.util.Objects.requireNonNull;

import dev.schemarun.rpc.internal.http.RequestScope;
import dev.schemarun.rpc.internal.http.StreamedBody;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The response to a POST: one JSON value, unless a notification comes first and makes it a stream
 * of events.
 */
final class McpResponse {
  private final RequestScope scope;
  private @Nullable StreamedBody events;

  McpResponse(RequestScope scope) {
    this.scope = scope;
  }

  /** Sends a message at once, if the client and the server can stream. */
  synchronized void send(JsonNode message) {
    if (startEvents()) {
      requireNonNull(events).write("event: message\ndata: " + Json.compact(message) + "\n\n");
    }
  }

  /** Makes this a stream of events, and says whether that could be done. */
  synchronized boolean startEvents() {
    if (events == null
        && !scope.exchange().isBehindGateway()
        && scope.request().header("Accept").orElse("").contains(MediaTypes.EVENTS)) {
      try {
        events = new StreamedBody(scope, MediaTypes.EVENTS);
      } catch (IOException e) {
        scope.calls().cancel();
      }
    }
    return events != null;
  }

  /** Ends the response with the reply, or with none if that is a missing node. */
  synchronized void finish(int status, JsonNode reply) throws IOException {
    if (events == null && reply.isMissingNode()) {
      scope.send(202, MediaTypes.JSON, new byte[0]);
    } else if (events == null) {
      scope.sendJson(status, reply);
    } else if (!reply.isMissingNode()) {
      send(reply);
    }
  }
}
