package dev.schemarun.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The JSON values in an answer's body, one after another. Most answers have one, and a watch has
 * many.
 */
public final class JsonValues {
  private static final int MOST_SHOWN = 64 << 10;

  private final Answer answer;
  private @Nullable JsonSplitter splitter;
  private long count;

  /** One value, and its text as it was sent. */
  public record Value(JsonNode json, String text) {}

  public JsonValues(Answer answer) {
    this.answer = answer;
  }

  /** The next value; empty at the end. Throws {@link ProcedureException} if it cannot be read. */
  public Optional<Value> next() {
    String text = "";
    try {
      byte[] bytes = answer.await(() -> splitter().next());
      if (bytes.length == 0) {
        return Optional.empty();
      }
      count++;
      text = Json.text(bytes).strip();
      return Optional.of(new Value(Json.readAsSent(text), text));
    } catch (UnreadableException e) {
      throw unreadable(
          (count > 1 ? "its value number " + count : "its answer")
              + " cannot be read: "
              + e.getMessage(),
          e.reason().contains("limit"),
          text);
    } catch (OutOfMemoryError e) {
      throw unreadable("its answer is too large for the memory that is free", true, "");
    } catch (ProcedureException e) {
      throw new ProcedureException(e.code(), e.getMessage() + Answer.RAW_HINT);
    }
  }

  /**
   * A change may not be made again to see its answer, so the failure holds what came, unless that
   * is long.
   */
  private ProcedureException unreadable(String reason, boolean isTooLarge, String text) {
    ObjectNode details = Json.NODES.objectNode().put("status", answer.status());
    boolean isShown = !answer.request().isSafe() && !text.isEmpty() && text.length() <= MOST_SHOWN;
    return answer
        .unreadable(isTooLarge ? ErrorCode.PAYLOAD_TOO_LARGE : ErrorCode.BAD_GATEWAY, reason)
        .withDetails(isShown ? details.put("body", text) : details);
  }

  /** A body that is not in UTF-8 is read whole, and converted. */
  private JsonSplitter splitter() throws IOException {
    if (splitter == null) {
      PushbackInputStream body = answer.body();
      byte[] first = body.readNBytes(2);
      body.unread(first);
      // JSON starts with ASCII, so anything else is a byte-order mark or a part of UTF-16.
      boolean isUtf8 =
          answer.charset().equals(UTF_8) && (first.length < 2 || (first[0] > 0 && first[1] != 0));
      splitter =
          new JsonSplitter(
              isUtf8
                  ? body
                  : new ByteArrayInputStream(
                      textOf(body.readNBytes(Json.MOST_BYTES + 1)).getBytes(UTF_8)));
    }
    return splitter;
  }

  private String textOf(byte[] body) {
    try {
      return answer.charset().equals(UTF_8) || body.length > Json.MOST_BYTES
          ? Json.text(body)
          : answer
              .charsetOf(body)
              .newDecoder()
              .decode(ByteBuffer.wrap(body))
              .toString()
              .replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new UnreadableException("not valid " + answer.charset());
    }
  }
}
