package dev.schemarun.remote.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.remote.internal.http.Waiting;
import dev.schemarun.remote.internal.options.Credentials;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.LineReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Talks to a server that is a child process, with one message on each line of its stdin and stdout.
 */
final class StdioTransport implements Transport {
  private static final int MOST_BANNER_SHOWN = 200;

  private final ServerEntry server;
  private final Inbox inbox;
  private final Consumer<String> warnings;
  private final ServerProcess process;
  private volatile boolean hasClosedStdout;
  private boolean hasWarnedOfBanner;

  StdioTransport(ServerEntry server, Inbox inbox, Consumer<String> warnings) {
    this.server = server;
    this.inbox = inbox;
    this.warnings = warnings;
    this.process = new ServerProcess(server);
    Waiting.daemon(this::readAll).start();
  }

  @Override
  public void send(ObjectNode message, Map<String, String> headers, Credentials credentials) {
    if (!process.write(Urls.utf8(ExactJson.write(message) + "\n")) || hasClosedStdout) {
      throw ending();
    }
  }

  @Override
  public boolean hasEnded() {
    return hasClosedStdout || !process.isAlive();
  }

  @Override
  public String lastWords() {
    return process.lastWords();
  }

  @Override
  public void close() {
    process.stop();
  }

  private void readAll() {
    try (InputStream in = process.stdout()) {
      LineReader lines = new LineReader(in);
      while (true) {
        try {
          String line = lines.next();
          if (line == null) {
            break;
          }
          take(line);
        } catch (UnreadableException e) {
          unreadable(lines.endsOfRefused().get(0), e);
        }
      }
    } catch (IOException ignored) {
      // A stdout that cannot be read has ended, as far as the requests are concerned.
    }
    hasClosedStdout = true;
    inbox.failAll(ending());
  }

  /**
   * A banner that does not end in a newline runs into the first message, so a message may start
   * anywhere in its line.
   */
  private void take(String line) {
    boolean isBatch = line.matches("(?s)\\[\\s*\\{.*");
    int start = isBatch ? 0 : Math.max(0, line.indexOf('{'));
    try {
      JsonNode json = Json.readAsSent(line.substring(start));
      if (Inbox.isMessage(json)) {
        warnOfBanner(line.substring(0, start));
        inbox.deliver(
            json,
            reply ->
                Waiting.daemon(() -> process.write((ExactJson.write(reply) + "\n").getBytes(UTF_8)))
                    .start());
      } else {
        warnOfBanner(line);
      }
    } catch (UnreadableException e) {
      unreadable(line, e);
    }
  }

  private void unreadable(String start, UnreadableException fault) {
    if (fault.reason().contains("large")
        || (start.contains("\"jsonrpc\"") && start.startsWith("{"))) {
      inbox.failAll(
          server.failure(
              ErrorCode.BAD_GATEWAY, "sent a message that cannot be read: " + fault.reason()));
    } else {
      warnOfBanner(start);
    }
  }

  private void warnOfBanner(String banner) {
    if (!banner.isBlank() && !hasWarnedOfBanner) {
      hasWarnedOfBanner = true;
      String text = server.hide(banner.strip());
      warnings.accept(
          server.title()
              + " printed text on stdout that is not MCP, which is ignored: "
              + (text.length() > MOST_BANNER_SHOWN
                  ? text.substring(0, MOST_BANNER_SHOWN) + "..."
                  : text));
    }
  }

  /** Stops what is left of the server, and says how it ended. */
  private ProcedureException ending() {
    int status = process.stop();
    // A shell ends with 126 or 127 if it cannot run a program.
    String what =
        status == 126 || status == 127
            ? "cannot be started"
            : "ended with the status " + status + " before it answered";
    return server.failure(ErrorCode.BAD_GATEWAY, what + lastWords());
  }
}
