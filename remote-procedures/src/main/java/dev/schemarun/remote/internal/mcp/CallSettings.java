package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * What the requests of one call share.
 *
 * @param timeLimit the longest that the server may say nothing about a request
 * @param credentials the headers that the user's flags give
 */
record CallSettings(Context context, Duration timeLimit, Map<String, String> credentials) {
  CallSettings within(Duration shorter) {
    return new CallSettings(context, Collections.min(List.of(timeLimit, shorter)), credentials);
  }

  /**
   * Passes on the parameters of a progress notification. MCP allows fractions, which are shown as
   * per cent.
   */
  void report(JsonNode progress) {
    double done = progress.path("progress").asDouble(0);
    double total = progress.path("total").asDouble(0);
    double scale = total > 0 && (total <= 1 || total % 1 != 0) ? 100 / total : 1;
    context.progress(
        progress.path("message").asString(""), Math.round(done * scale), Math.round(total * scale));
  }
}
