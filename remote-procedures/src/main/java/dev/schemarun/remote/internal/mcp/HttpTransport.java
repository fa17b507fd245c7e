package dev.schemarun.remote.internal.mcp;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Answer;
import dev.schemarun.remote.internal.http.HttpSender;
import dev.schemarun.remote.internal.http.RemoteRequest;
import dev.schemarun.remote.internal.http.ServerEvent;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.remote.internal.http.Waiting;
import dev.schemarun.remote.internal.options.Credentials;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.McpWire;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Talks to a server at a URL. Each message is one POST, whose reply is JSON or a stream of events.
 */
final class HttpTransport implements Transport {

  private static final String SESSION_HEADER = "Mcp-Session-Id";
  private static final Duration TIME_TO_SAY_GOODBYE = Duration.ofSeconds(2);

  /** Whoever sends a message keeps the time, and interrupts the sending thread when it is up. */
  private static final Duration NO_LIMIT = Duration.ofDays(365);

  /** All sessions share these threads, so that those that have ended leave none behind. */
  private static final ExecutorService SENDERS = Executors.newCachedThreadPool(Waiting::daemon);

  private final ServerEntry server;
  private final URI url;
  private final Inbox inbox;
  private final HttpSender http;
  private final Thread listener = Waiting.daemon(this::listen);

  // These go with every request, including those that this class makes by itself.
  private final Map<String, String> sessionHeaders = new ConcurrentHashMap<>();
  private volatile UnaryOperator<RemoteRequest> addCredentials = UnaryOperator.identity();

  private volatile long retryMillis = 1_000;
  private volatile boolean hasEnded;

  /** The server refused a request unread, because it no longer knows the session. */
  static final class SessionExpired extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /**
   * The sender outlives this session, so that its end does not cut off the calls that the server
   * has accepted.
   */
  HttpTransport(ServerEntry server, URI url, Inbox inbox, HttpSender http) {
    this.server = server;
    this.url = url;
    this.inbox = inbox;
    this.http = http;
  }

  @Override
  public Future<?> send(ObjectNode message, Map<String, String> headers, Credentials credentials) {
    this.addCredentials = credentials::addTo;
    String id = message.path("id").asString("");
    return SENDERS.submit(() -> {
      try {
        exchange(message, id, headers);
      } catch (RuntimeException e) {
        inbox.fail(id, e);
      } catch (OutOfMemoryError e) {
        inbox.fail(id, Inbox.Lost.unreadable("too large for the memory that is free"));
      }
    });
  }

  /** Interrupting the sending thread closes its connection. */
  @Override
  public boolean withdraw(Future<?> sending) {
    sending.cancel(true);
    return false;
  }

  @Override
  public boolean hasEnded() {
    return hasEnded;
  }

  @Override
  public String lastWords() {
    return "";
  }

  @Override
  public synchronized void close() {
    boolean hasSession = !hasEnded && sessionHeaders.containsKey(SESSION_HEADER);
    hasEnded = true;
    listener.interrupt();
    try {
      if (hasSession) {
        http.send(request("DELETE", Map.of(), null), TIME_TO_SAY_GOODBYE).close();
      }
    } catch (ProcedureException | IllegalStateException ignored) {
      // The server will forget the session in its own time.
    }
  }

  private void exchange(ObjectNode message, String id, Map<String, String> headers) {
    String method = message.get("method").asString();
    try (Answer answer = post(message, headers)) {
      if (!answer.isSuccess() && !id.isEmpty()) {
        inbox.deliver(errorIn(answer).put("id", id), this::reply);
      } else if (method.equals("notifications/initialized")) {
        sessionHeaders.put(
            McpWire.VERSION_HEADER, requireNonNull(headers.get(McpWire.VERSION_HEADER)));
        if (sessionHeaders.containsKey(SESSION_HEADER)) {
          listener.start();
        }
      } else if (!id.isEmpty()) {
        if (method.equals("initialize") && !answer.header(SESSION_HEADER).isEmpty()) {
          sessionHeaders.put(SESSION_HEADER, answer.header(SESSION_HEADER));
        }
        readReply(answer, id);
      }
    }
    inbox.fail(id, new Inbox.Lost("ended its reply without an answer", ""));
  }

  private void readReply(Answer answer, String id) {
    if (isEvents(answer)) {
      // A server may close a stream early, and send the rest when it is asked for what follows the
      // last event.
      String last = readEvents(answer, "");
      while (inbox.expects(id) && !last.isEmpty() && pause()) {
        try (Answer rest = get(Map.of("Last-Event-ID", last))) {
          last = isEvents(rest) ? readEvents(rest, last) : "";
        }
      }
    } else if (MediaTypes.isJson(answer.header("Content-Type"))) {
      byte[] body = answer.read(Json.MOST_BYTES);
      deliver(() -> Json.readAsSent(Json.text(body)));
    } else if (answer.hasBody()) {
      throw new ProcedureException(
          ErrorCode.BAD_GATEWAY,
          answer.request()
              + " answered with "
              + MediaTypes.orBytes(answer.header("Content-Type"))
              + ", which is not MCP; check the URL");
    }
  }

  /**
   * Returns the id of the last event that had one. A broken stream counts as closed if it has
   * brought a new id to resume from.
   */
  private String readEvents(Answer answer, String resumedAfter) {
    String last = resumedAfter;
    for (Iterator<ServerEvent> events = answer.events().iterator(); ; ) {
      try {
        if (!events.hasNext()) {
          return last;
        }
      } catch (ProcedureException e) {
        if (last.equals(resumedAfter)) {
          throw e;
        }
        return last;
      }
      ServerEvent event = events.next();
      last = event.id().isEmpty() ? last : event.id();
      retryMillis = event.retry().matches("\\d{1,9}") ? Long.parseLong(event.retry()) : retryMillis;
      if (!event.data().isBlank() && List.of("", "message").contains(event.name())) {
        deliver(() -> Json.readAsSent(event.data()));
      }
    }
  }

  private void deliver(Supplier<JsonNode> message) {
    try {
      inbox.deliver(message.get(), this::reply);
    } catch (UnreadableException e) {
      throw Inbox.Lost.unreadable(e.reason());
    }
  }

  /**
   * A server with sessions sends its pings on a stream of their own, and may end a session that
   * does not answer them.
   */
  private void listen() {
    try {
      do {
        try (Answer answer = get(Map.of())) {
          if (!isEvents(answer)) {
            return;
          }
          readEvents(answer, "");
        }
      } while (pause());
    } catch (ProcedureException
        | Inbox.Lost
        | IllegalStateException
            ignored) { // The transport has been closed, or the server has gone, which the next call
      // will report.
    }
  }

  /** Returns the JSON-RPC error in a refusal, and throws if the refusal is HTTP's own. */
  private ObjectNode errorIn(Answer answer) {
    boolean hasSession = sessionHeaders.containsKey(SESSION_HEADER);
    if (hasSession && answer.status() == 404) {
      hasEnded = true;
      throw new SessionExpired();
    }
    String body = answer.startOfText();
    try {
      if ((answer.status() == 400 || answer.status() == 404)
          && ExactJson.read(body) instanceof ObjectNode json
          && json.at("/error/code").isInt()) {
        // Servers that copy the TypeScript SDK's example say this, in place of 404, of a session
        // that they do not know.
        if (hasSession && json.at("/error/code").asInt() == -32000) {
          hasEnded = true;
        }
        return json;
      }
    } catch (UnreadableException ignored) {
      // The body is shown as text below.
    }
    throw new ProcedureException(
        answer.errorCode(),
        answer + (body.isEmpty() ? "" : ": " + body) + adviceFor(answer.status()));
  }

  private static String adviceFor(int status) {
    return switch (status) {
      case 401 ->
          "\nGive a token with --api-auth bearer=TOKEN or --api-auth-env bearer=VARIABLE, or in the \"headers\" of a config. If the server needs a login in a browser, use a bridge: --mcp-server 'npx -y mcp-remote URL'";
      case 404, 405 ->
          "\nCheck the URL, which often ends in /mcp. If the server has only the older SSE transport, use a bridge: --mcp-server 'npx -y mcp-remote URL'";
      default -> "";
    };
  }

  private void reply(ObjectNode message) {
    post(message, Map.of()).close();
  }

  private Answer post(ObjectNode message, Map<String, String> headers) {
    Map<String, String> all = new HashMap<>(headers);
    all.put("Content-Type", MediaTypes.JSON);
    return http.send(request("POST", all, Urls.utf8(ExactJson.write(message))), NO_LIMIT);
  }

  private Answer get(Map<String, String> headers) {
    return http.send(request("GET", headers, null), NO_LIMIT);
  }

  /** Only the server's own origin may see any of the headers, so all but Accept are private. */
  private RemoteRequest request(
      String method, Map<String, String> headers, byte @Nullable [] body) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Stream.of(server.headers(), sessionHeaders, headers).forEach(all::putAll);
    String accepted =
        method.equals("GET") ? MediaTypes.EVENTS : MediaTypes.JSON + ", " + MediaTypes.EVENTS;
    return addCredentials.apply(
        new RemoteRequest(method, url, Map.of("Accept", accepted), all, List.of(), body));
  }

  /**
   * Waits for as long as the server has asked, but not for nothing. Returns false if it is
   * interrupted.
   */
  private boolean pause() {
    try {
      Thread.sleep(Math.max(retryMillis, 50));
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static boolean isEvents(Answer answer) {
    return answer.isSuccess()
        && MediaTypes.bare(answer.header("Content-Type")).equals(MediaTypes.EVENTS);
  }
}
