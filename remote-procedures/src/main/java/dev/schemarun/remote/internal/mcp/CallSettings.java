package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import dev.schemarun.remote.internal.options.Credentials;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * What the requests of one call share.
 *
 * @param timeLimit the longest that the server may say nothing about a request
 */
record CallSettings(Context context, Duration timeLimit, Credentials credentials) {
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
