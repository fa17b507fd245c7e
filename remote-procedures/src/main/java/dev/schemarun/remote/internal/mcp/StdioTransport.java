package dev.schemarun.remote.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.remote.internal.http.Waiting;
import dev.schemarun.remote.internal.options.Credentials;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.LineReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Talks to a server that is a child process, with one message on each line of its stdin and stdout.
 * One thread writes, in order, so a busy server holds up no other thread.
 */
final class StdioTransport implements Transport {
  private static final int MOST_BANNER_SHOWN = 200;

  /** A server that asks and asks, and never reads, gets no more replies than this. */
  private static final int MOST_WAITING = 10_000;

  // A response has only "jsonrpc", "id" and one large value, so its id is at its start or its end.
  private static final String VERSION = "\"jsonrpc\"\\s*:\\s*\"2.0\"\\s*";
  private static final String ID = "\"id\"\\s*:\\s*\"?(\\d+)\"?\\s*";
  private static final Pattern ID_AT_START =
      Pattern.compile("^\\{\\s*(?:" + VERSION + ",\\s*)?" + ID + ",");
  private static final Pattern ID_AT_END = Pattern.compile(ID + "(?:,\\s*" + VERSION + ")?}\\s*$");
  private static final Pattern NO_RESPONSE =
      Pattern.compile("^\\{\\s*((" + VERSION + "|" + ID + "),\\s*)*\"(method|params)\"");

  private final ServerEntry server;
  private final Inbox inbox;
  private final ServerProcess process;
  private final ThreadPoolExecutor writer =
      new ThreadPoolExecutor(
          0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Waiting::daemon);
  private volatile boolean hasClosedStdout;
  private boolean hasWarnedOfBanner;

  StdioTransport(ServerEntry server, Inbox inbox) {
    this.server = server;
    this.inbox = inbox;
    this.process = new ServerProcess(server);
    Waiting.daemon(this::readAll).start();
  }

  @Override
  public Future<?> send(ObjectNode message, Map<String, String> headers, Credentials credentials) {
    byte[] line = lineOf(message);
    return writer.submit(() -> {
      if (!process.write(line) || hasClosedStdout) {
        inbox.fail(message.path("id").asString(""), ending());
      }
    });
  }

  @Override
  public boolean withdraw(Future<?> sending) {
    return writer.remove((Runnable) sending);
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

  /** However the reading ends, the server is stopped, so that the next call starts it again. */
  private void readAll() {
    try (InputStream in = process.stdout()) {
      LineReader lines = new LineReader(in);
      while (takeNext(lines)) {
        // Each line has been delivered.
      }
    } catch (IOException ignored) {
      // A stdout that cannot be read has ended, as far as the requests are concerned.
    } finally {
      hasClosedStdout = true;
      inbox.failAll(ending());
    }
  }

  /** Returns false at the end of stdout. */
  private boolean takeNext(LineReader lines) throws IOException {
    try {
      String line = lines.next();
      if (line != null) {
        take(line);
      }
      return line != null;
    } catch (UnreadableException e) {
      String start = lines.endsOfRefused().get(0);
      int lastBad = start.lastIndexOf('\uFFFD');
      if (lastBad >= 0 && lastBad < start.indexOf('{')) {
        // Only the banner before the message is badly encoded.
        take(start);
      } else {
        skip(start, lines.endsOfRefused().get(1), e.reason());
      }
      return true;
    }
  }

  /**
   * A banner that does not end in a newline runs into the first message, so a message may start
   * anywhere in its line.
   */
  private void take(String line) {
    int start = line.matches("(?s)\\[\\s*\\{.*") ? 0 : Math.max(0, line.indexOf('{'));
    try {
      JsonNode json = Json.readAsSent(line.substring(start));
      warnOfBanner(Inbox.isMessage(json) ? line.substring(0, start) : line);
      if (Inbox.isMessage(json)) {
        inbox.deliver(json, this::reply);
      }
    } catch (UnreadableException | OutOfMemoryError e) {
      String reason =
          e instanceof UnreadableException fault
              ? fault.reason()
              : "too large for the memory that is free";
      skip(line, line.substring(Math.max(0, line.length() - 200)), reason);
    }
  }

  /**
   * A line that cannot be read fails only the request that it answers. If it shows no id, that is
   * known only when one request waits.
   */
  private void skip(String start, String end, String reason) {
    boolean isMessage =
        start.startsWith("{") && (start.contains("\"jsonrpc\"") || end.contains("\"jsonrpc\""));
    if (!isMessage && !reason.contains("large")) {
      warnOfBanner(start);
      return;
    }
    Optional<String> id =
        Stream.of(ID_AT_START.matcher(start), ID_AT_END.matcher(end))
            .filter(Matcher::find)
            .map(found -> found.group(1))
            .findFirst()
            .or(inbox::onlyRequest)
            .filter(found -> !NO_RESPONSE.matcher(start).find());
    Inbox.Lost lost = Inbox.Lost.unreadable(reason);
    id.ifPresentOrElse(
        found -> inbox.fail(found, lost), () -> inbox.warn(String.valueOf(lost.getMessage())));
  }

  private void reply(ObjectNode message) {
    if (writer.getQueue().size() < MOST_WAITING) {
      writer.execute(() -> process.write(lineOf(message)));
    }
  }

  private void warnOfBanner(String banner) {
    if (!hasWarnedOfBanner && !banner.isBlank()) {
      hasWarnedOfBanner = true;
      String text = server.hide(banner.strip());
      inbox.warn(
          "printed text on stdout that is not MCP, which is ignored: "
              + (text.length() > MOST_BANNER_SHOWN
                  ? text.substring(0, MOST_BANNER_SHOWN) + "..."
                  : text));
    }
  }

  /** Stops what is left of the server, and says how it ended. */
  private Inbox.Lost ending() {
    int status = process.stop();
    // A shell ends with 126 or 127 if it cannot run a program.
    return new Inbox.Lost(
        status == 126 || status == 127
            ? "cannot be started"
            : "ended with the status " + status + " before it answered",
        lastWords());
  }

  private static byte[] lineOf(ObjectNode message) {
    return (Json.compact(message) + "\n").getBytes(UTF_8);
  }
}
