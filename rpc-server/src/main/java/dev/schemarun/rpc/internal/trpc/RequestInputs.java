package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.http.Payload;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A request's inputs. They are parsed at first use, which is after authentication. */
final class RequestInputs {
  private final Supplier<String> source;
  private final boolean isBatch;
  private final ValueFraming framing;
  private String text = "";
  private @Nullable JsonNode parsed;

  RequestInputs(Supplier<String> source, boolean isBatch, ValueFraming framing) {
    this.source = source;
    this.isBatch = isBatch;
    this.framing = framing;
  }

  /** Takes the text from the request, which may wait for a body. */
  synchronized void receive() {
    text = source.get();
  }

  /** The input of the call at this index; a missing node if it has none. */
  synchronized JsonNode get(int index) {
    if (parsed == null) {
      parsed = Payload.json(text, "the input");
    }
    if (isBatch && !parsed.isObject() && !parsed.isMissingNode()) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "a batch's input must be an object keyed by each call's index");
    }
    return framing.unwrap(isBatch ? parsed.path(Integer.toString(index)) : parsed);
  }
}
