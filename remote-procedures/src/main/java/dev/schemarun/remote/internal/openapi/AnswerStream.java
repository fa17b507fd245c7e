package dev.schemarun.remote.internal.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Answer;
import dev.schemarun.remote.internal.http.JsonValues;
import dev.schemarun.remote.internal.http.JsonValues.Value;
import dev.schemarun.remote.internal.http.ServerEvent;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Delivery;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * The items of an answer that comes in parts: its server-sent events, or its JSON values one after
 * another.
 */
final class AnswerStream {

  /** Data that starts like this is meant as JSON, and so must be readable. */
  private static final Pattern START_OF_OBJECT = Pattern.compile("\\{\\s*\"[^\"]*\"\\s*:");

  private final Answer answer;
  private final Delivery delivery;
  private final GatherLimit limit = new GatherLimit();

  /**
   * A stream that is gathered keeps the call's time limit. The parts of any other may be any time
   * apart.
   */
  AnswerStream(Answer answer, Delivery delivery) {
    this.answer = answer;
    this.delivery = delivery;
    if (delivery != Delivery.WHOLE) {
      answer.waitWithoutLimit();
    }
  }

  /**
   * An event without a name is its data, and one with a name is {event, data}. An event named
   * "error" fails the stream, and any other without data says nothing.
   */
  Stream<JsonNode> events() {
    return answer
        .events()
        .filter(event -> event.hasData() || event.name().equals("error"))
        .map(this::itemOf);
  }

  /**
   * The items of a body that is declared to be lines of JSON. If they are to be printed as they
   * were sent they need not be JSON, but a last line without an end must be, or it has been cut.
   */
  Object lines() {
    if (delivery != Delivery.AS_SENT) {
      return items(new JsonValues(answer)::next);
    }
    return Content.of(
        MediaTypes.JSON,
        out -> {
          try (answer) {
            LastLine last = new LastLine(out);
            answer.copyTo(last);
            if (last.isCut()) {
              throw answer.unreadable(ErrorCode.BAD_GATEWAY, "its last line is cut short");
            }
          }
        });
  }

  /**
   * The values as a stream of items, or as lines of text if they are to be printed as they were
   * sent.
   */
  Object values(Supplier<Optional<Value>> next) {
    if (delivery != Delivery.AS_SENT) {
      return items(next);
    }
    return Content.of(
        MediaTypes.JSON,
        out -> {
          try (answer) {
            for (Optional<Value> value = next.get(); value.isPresent(); value = next.get()) {
              out.write((value.get().text() + "\n").getBytes(UTF_8));
              out.flush();
            }
          }
        });
  }

  private Stream<JsonNode> items(Supplier<Optional<Value>> next) {
    return Stream.generate(next)
        .takeWhile(Optional::isPresent)
        .map(value -> counted(value.get().json(), value.get().text()))
        .onClose(answer::close);
  }

  private JsonNode itemOf(ServerEvent event) {
    boolean isError = event.name().equals("error");
    boolean mustBeJson = !isError && START_OF_OBJECT.matcher(event.data()).lookingAt();
    JsonNode data =
        counted(
            mustBeJson ? objectIn(event.data()) : AnswerReader.jsonOrText(event.data()),
            event.data());
    if (isError) {
      ProcedureException failure =
          new ProcedureException(
              ErrorCode.BAD_GATEWAY, "the server ended the stream with an error");
      throw event.data().isEmpty() ? failure : failure.withDetails(data);
    }

    return event.name().isEmpty() || event.name().equals("message")
        ? data
        : JsonNodeFactory.instance.objectNode().put("event", event.name()).set("data", data);
  }

  private JsonNode objectIn(String data) {
    try {
      return Json.readAsSent(data);
    } catch (UnreadableException e) {
      throw answer.unreadable(ErrorCode.BAD_GATEWAY, "an event cannot be read: " + e.getMessage());
    }
  }

  private JsonNode counted(JsonNode item, String text) {
    if (delivery == Delivery.WHOLE) {
      limit.count(text, answer);
    }
    return item;
  }
}
