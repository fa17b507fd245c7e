package dev.schemarun.remote.internal.mcp;

import dev.schemarun.schema.internal.support.McpWire;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Hands each message from a server to the request that waits for it. Safe for many threads. */
final class Inbox {
  static final String QUESTION = "elicitation/create";

  private final Map<String, BlockingQueue<Supplier<JsonNode>>> waiting = new ConcurrentHashMap<>();
  private final Consumer<String> warnings;

  /**
   * A request's response will never be read. The message says what the server did, such as "ended
   * before it answered".
   */
  static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The end of the server's log, or nothing. */
    final String lastWords;

    Lost(String predicate, String lastWords) {
      super(predicate);
      this.lastWords = lastWords;
    }

    static Lost unreadable(String reason) {
      return new Lost("sent a message that cannot be read: " + reason, "");
    }
  }

  /** A warning says what the server did, without naming it. */
  Inbox(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  void warn(String predicate) {
    warnings.accept(predicate);
  }

  /**
   * The queue gets the request's progress, and then its response. A failure is an entry that
   * throws.
   */
  BlockingQueue<Supplier<JsonNode>> expect(String id) {
    BlockingQueue<Supplier<JsonNode>> queue = new LinkedBlockingQueue<>();
    waiting.put(id, queue);
    return queue;
  }

  boolean expects(String id) {
    return waiting.containsKey(id);
  }

  void forget(String id) {
    waiting.remove(id);
  }

  /**
   * Whether this is a JSON-RPC message, or a batch of them, and not some other JSON such as a line
   * of a log.
   */
  static boolean isMessage(JsonNode json) {
    return (json.isArray() ? json.path(0) : json).has("jsonrpc");
  }

  /** Takes a message or a batch. If the server asks something, the reply is given to "replies". */
  void deliver(JsonNode message, Consumer<ObjectNode> replies) {
    if (message.isArray()) {
      message.forEach(part -> deliver(part, replies));
    } else if (message.has("method") && message.hasNonNull("id")) {
      replies.accept(replyTo(message));
    } else if (message.path("method").asString("").equals("notifications/progress")) {
      offer(waiting.get(message.at("/params/progressToken").asString("")), () -> message);
    } else if (message.hasNonNull("id")) {
      offer(waiting.remove(message.get("id").asString("")), () -> message);
    } else if (message.has("error")) {
      // A server that cannot read a request cannot know its id either.
      onlyRequest().ifPresent(id -> offer(waiting.remove(id), () -> message));
    }
  }

  /** The id of the request that waits, if exactly one does. */
  Optional<String> onlyRequest() {
    List<String> ids = List.copyOf(waiting.keySet());
    return ids.size() == 1 ? Optional.of(ids.get(0)) : Optional.empty();
  }

  /** Fails the request, unless it has had its response. */
  void fail(String id, RuntimeException failure) {
    offer(
        waiting.remove(id),
        () -> {
          throw failure;
        });
  }

  /**
   * Fails the requests that wait now, and not one that a caller makes on hearing of the failure.
   */
  void failAll(RuntimeException failure) {
    List.copyOf(waiting.keySet()).forEach(id -> fail(id, failure));
  }

  /**
   * This client declares no capabilities, so a ping is all that a server may ask of it. Some ask
   * questions even so.
   */
  private ObjectNode replyTo(JsonNode request) {
    ObjectNode reply =
        JsonNodeFactory.instance.objectNode().put("jsonrpc", "2.0").set("id", request.get("id"));
    String method = request.get("method").asString("");
    if (method.equals("ping")) {
      reply.putObject("result");
    } else if (method.equals(QUESTION)) {
      reply.set("result", decline(request, warnings));
    } else {
      if (method.startsWith("sampling/")) {
        warn("asked for " + method + ", which is not supported");
      }
      reply
          .putObject("error")
          .put("code", McpWire.UNKNOWN_METHOD)
          .put("message", "Method not found");
    }
    return reply;
  }

  /**
   * Warns of a question that nobody is there to answer, and returns the answer that declines it.
   */
  static ObjectNode decline(JsonNode question, Consumer<String> warnings) {
    warnings.accept(
        "asked a question, which was declined: " + question.at("/params/message").asString(""));
    return JsonNodeFactory.instance.objectNode().put("action", "decline");
  }

  private static void offer(
      @Nullable BlockingQueue<Supplier<JsonNode>> queue, Supplier<JsonNode> entry) {
    if (queue != null) {
      queue.add(entry);
    }
  }
}
