package dev.schemarun.rpc.internal.http;

import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.http.Request;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Logs a line for each request. Paths, queries and headers may hold inputs and credentials, so the
 * line has no text from the client, only the names of declared procedures.
 */
public record AccessLog(Catalogue catalogue, Optional<Consumer<String>> lines) {
  private static final List<String> METHODS =
      List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "WS");

  /** Logs one request. "start" is the {@link System#nanoTime} at which it began. */
  public void record(
      Request request,
      String method,
      String area,
      List<String> procedures,
      int status,
      long start) {
    if (lines.isEmpty()) {
      return;
    }
    String names =
        procedures.stream()
            .map(name -> catalogue.root().find(name) == null ? "?" : name)
            .collect(joining(","));
    String line =
        String.join(
            " ",
            Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(),
            orDash(request.clientAddress()),
            METHODS.contains(method) ? method : "-",
            orDash(area),
            orDash(names),
            Integer.toString(status),
            (System.nanoTime() - start) / 1_000_000 + "ms");
    lines.get().accept(line);
  }

  private static String orDash(String text) {
    return text.isEmpty() ? "-" : text;
  }
}
