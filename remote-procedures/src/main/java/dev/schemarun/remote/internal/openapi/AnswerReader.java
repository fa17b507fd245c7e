package dev.schemarun.remote.internal.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Answer;
import dev.schemarun.remote.internal.http.ServerEvent;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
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
  private static final int MOST_JSON_BYTES = 16 << 20;
  private static final int MOST_ERROR_BYTES = 64 << 10;

  private AnswerReader() {}

  static boolean isJson(Answer answer) {
    return answer.hasBody() && MediaTypes.isJson(answer.header("Content-Type"));
  }

  /**
   * A JSON tree, a stream of events, content, or null for no body. HEAD gives the headers, since
   * they are all that it has.
   */
  static @Nullable Object resultOf(Answer answer, Context context) {
    if (isJson(answer)) {
      byte[] bytes = jsonBytesOf(answer);
      try {
        return bytes.length == 0 ? null : parse(bytes);
      } catch (UnreadableException e) {
        // The call has been made, and perhaps cannot be made again, so what it gave must not be
        // lost.
        context.warn(
            "the answer is given as it came, because it cannot be read as JSON: " + e.getMessage());
        return Content.of(MediaTypes.JSON, bytes);
      }
    }
    if (!answer.hasBody()) {
      answer.close();
      return answer.request().method().equals("HEAD") ? answer.headers() : null;
    }
    return MediaTypes.bare(answer.header("Content-Type")).equals(MediaTypes.EVENTS)
        ? answer.events().filter(event -> !event.data().isEmpty()).map(AnswerReader::itemOf)
        : contentOf(answer);
  }

  /** The body's bytes, which are read from the connection as they are written, and so only once. */
  static Content contentOf(Answer answer) {
    return Content.of(
        MediaTypes.orBytes(answer.header("Content-Type").replaceFirst("\\s+;", ";")),
        out -> {
          try (answer) {
            answer.copyTo(out);
          }
        });
  }

  /** Reads and closes an answer that says that it is JSON. */
  static byte[] jsonBytesOf(Answer answer) {
    try (answer) {
      byte[] bytes = answer.read(MOST_JSON_BYTES);
      if (bytes.length > MOST_JSON_BYTES) {
        throw new ProcedureException(
            ErrorCode.PAYLOAD_TOO_LARGE,
            answer.request()
                + " succeeded, but its answer is larger than the limit of "
                + (MOST_JSON_BYTES >> 20)
                + " MiB for JSON; --api-raw gives an answer of any size as bytes");
      }
      return bytes;
    }
  }

  static JsonNode parse(byte[] json) {
    return Json.read(Json.text(json));
  }

  /**
   * The failure for a status of 400 or more, with the server's own words. It closes the answer. The
   * advice may be empty.
   */
  static ProcedureException failureOf(Answer answer, String advice) {
    try (answer) {
      byte[] bytes = answer.read(MOST_ERROR_BYTES);
      String text =
          new String(bytes, UTF_8).strip()
              + (bytes.length > MOST_ERROR_BYTES ? " (the rest is cut)" : "");
      ObjectNode details = JsonNodeFactory.instance.objectNode().put("status", answer.status());
      return new ProcedureException(
              answer.errorCode(),
              answer.request()
                  + " answered "
                  + answer.statusLine()
                  + (advice.isEmpty() ? "" : ". " + advice))
          .withDetails(text.isEmpty() ? details : details.set("body", jsonOrText(text)));
    }
  }

  /**
   * An event without a name is its data, and one with a name is {event, data}. An event named
   * "error" fails the stream.
   */
  private static JsonNode itemOf(ServerEvent event) {
    JsonNode data = jsonOrText(event.data());
    if (event.name().equals("error")) {
      throw new ProcedureException(
              ErrorCode.BAD_GATEWAY, "the server ended the stream with an error")
          .withDetails(data);
    }
    return event.name().isEmpty() || event.name().equals("message")
        ? data
        : JsonNodeFactory.instance.objectNode().put("event", event.name()).set("data", data);
  }

  /**
   * Only an object or a list is read as JSON, so that text such as 1.10 or null stays as it was
   * sent.
   */
  private static JsonNode jsonOrText(String text) {
    try {
      return text.startsWith("{") || text.startsWith("[")
          ? ExactJson.read(text)
          : StringNode.valueOf(text);
    } catch (UnreadableException e) {
      return StringNode.valueOf(text);
    }
  }
}
