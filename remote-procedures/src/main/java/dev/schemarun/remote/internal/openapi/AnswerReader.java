package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Answer;
import dev.schemarun.remote.internal.http.JsonValues;
import dev.schemarun.remote.internal.http.JsonValues.Value;
import dev.schemarun.remote.internal.http.Waiting;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Delivery;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Turns an answer into a procedure's result or failure. An answer is not checked against the
 * document, because servers often break their own.
 */
final class AnswerReader {
  /** How long a body may stay open after its first object before it is taken for a watch. */
  private static final long MILLIS_TO_END = 500;

  private AnswerReader() {}

  static boolean isJson(Answer answer) {
    String type = answer.header("Content-Type");
    return answer.hasBody() && (MediaTypes.isJson(type) || MediaTypes.isJsonLines(type));
  }

  /**
   * A JSON tree, a stream, or content. An answer without a body gives its headers that matter, or
   * null.
   */
  static @Nullable Object resultOf(Answer answer, Operation operation, Context context) {
    Optional<Delivery> asked = context.find(Delivery.class);
    Delivery delivery = asked.orElse(Delivery.ITEM_BY_ITEM);
    String type = answer.header("Content-Type");
    if (!answer.hasBody()) {
      return headersOf(answer, operation);
    }
    if (MediaTypes.bare(type).equals(MediaTypes.EVENTS)) {
      return new AnswerStream(answer, delivery).events();
    }
    if (MediaTypes.isJsonLines(type)) {
      return new AnswerStream(answer, delivery).lines();
    }
    try {
      if (!MediaTypes.isJson(type)) {
        return answer.isEmpty() ? headersOf(answer, operation) : contentOf(answer);
      }
      return valueOrStream(answer, delivery, asked.isPresent() && delivery != Delivery.WHOLE)
          .orElseGet(() -> headersOf(answer, operation));
    } catch (RuntimeException | Error e) {
      answer.close();
      throw e;
    }
  }

  /** The body's bytes, which are read from the connection as they are written, and so only once. */
  static Content contentOf(Answer answer) {
    return Content.of(
        MediaTypes.orBytes(answer.header("Content-Type").replaceFirst("\\s+;", ";")),
        out -> {
          try (answer) {
            answer.limitEachWait();
            answer.copyTo(out);
          }
        });
  }

  /**
   * The failure for a status that is no success, with the server's own words. It closes the answer.
   * The advice may be empty.
   */
  static ProcedureException failureOf(Answer answer, String advice) {
    try (answer) {
      String text = answer.startOfText();
      ObjectNode details = JsonNodeFactory.instance.objectNode().put("status", answer.status());
      return new ProcedureException(
              answer.errorCode(), answer + (advice.isEmpty() ? "" : ". " + advice))
          .withDetails(text.isEmpty() ? details : details.set("body", jsonOrText(text)));
    }
  }

  /**
   * Only an object or a list is read as JSON, so that text such as 1.10 or null stays as it was
   * sent.
   */
  static JsonNode jsonOrText(String text) {
    try {
      return text.startsWith("{") || text.startsWith("[")
          ? Json.readAsSent(text)
          : StringNode.valueOf(text);
    } catch (UnreadableException e) {
      return StringNode.valueOf(text);
    }
  }

  /**
   * The body's one value, or a stream if a second follows; empty if there is none. A watch may be
   * silent for long after its first object, so a face that prints item by item does not wait to
   * learn which it is.
   */
  private static Optional<Object> valueOrStream(
      Answer answer, Delivery delivery, boolean mayStartEarly) {
    JsonValues values = new JsonValues(answer);
    Optional<Value> first = values.next();
    if (first.isEmpty()) {
      return Optional.empty();
    }
    FutureTask<Optional<Value>> second = new FutureTask<>(values::next);
    if (mayStartEarly
        && first.get().json().isObject()
        && answer.header("Content-Length").isEmpty()) {
      Waiting.daemon(second).start();
      Waiting.forAtMost(second, Duration.ofMillis(MILLIS_TO_END));
    } else {
      second.run();
    }
    if (second.isDone() && Waiting.resultOf(second).isEmpty()) {
      answer.close();
      return Optional.of(first.get().json());
    }
    Deque<Supplier<Optional<Value>>> read =
        new ArrayDeque<>(List.of(() -> first, () -> Waiting.resultOf(second)));
    return Optional.of(
        new AnswerStream(answer, delivery)
            .values(() -> read.isEmpty() ? values.next() : read.remove().get()));
  }

  /**
   * For HEAD that is all the headers. Otherwise it is Location and those that the document
   * declares, or null if there are none.
   */
  private static @Nullable Object headersOf(Answer answer, Operation operation) {
    answer.close();
    Map<String, String> headers = answer.headers();
    if (answer.request().method().equals("HEAD")) {
      return headers;
    }
    Collection<String> declared = operation.answerHeaders(answer.status());
    headers
        .keySet()
        .removeIf(name ->
            !name.equals("location") && declared.stream().noneMatch(name::equalsIgnoreCase));
    return headers.isEmpty() ? null : headers;
  }
}
