package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.procedures.Progress;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Sends a call's progress. The protocol wants each report above the last, and none after the
 * result.
 */
final class ProgressNotifier implements Progress, AutoCloseable {
  private static final int UNTHROTTLED = 100;
  private static final long NANOS_BETWEEN = 50_000_000;

  private final JsonNode token;
  private final Consumer<JsonNode> notifications;
  private long last = Long.MIN_VALUE;
  private long sentAt;
  private long count;
  private boolean isClosed;

  /** Makes a notifier for the request. It sends nothing unless the request has a progress token. */
  ProgressNotifier(McpMessage request, Consumer<JsonNode> notifications) {
    this.token = request.meta("progressToken");
    this.notifications = notifications;
    this.isClosed = !McpMessage.isId(token);
  }

  @Override
  public synchronized void report(String label, long done, long total) {
    if (isClosed
        || done <= last
        || (count >= UNTHROTTLED && done != total && System.nanoTime() - sentAt < NANOS_BETWEEN)) {
      return;
    }
    last = done;
    sentAt = System.nanoTime();
    count++;
    ObjectNode notification = McpMessage.envelope().put("method", "notifications/progress");
    ObjectNode params =
        notification
            .putObject("params")
            .set("progressToken", token)
            .put("progress", done)
            .put("message", label);
    if (total > 0) {
      params.put("total", total);
    }
    notifications.accept(notification);
  }

  @Override
  public synchronized void close() {
    isClosed = true;
  }
}
