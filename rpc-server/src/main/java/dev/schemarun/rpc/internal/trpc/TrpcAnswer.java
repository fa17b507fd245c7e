package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.rpc.internal.http.ErrorBodies;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** One call's end: a value, which is a missing node for nothing, or an error body. */
record TrpcAnswer(int status, JsonNode content) {
  static TrpcAnswer failure(CallScope calls, String name, Throwable thrown) {
    ProcedureException failure = calls.failed(name, thrown);
    return new TrpcAnswer(failure.code().httpStatus(), ErrorBodies.trpc(failure, name));
  }

  ObjectNode envelope(UnaryOperator<JsonNode> wrap) {
    JsonNode wrapped = wrap.apply(content);
    ObjectNode envelope = JsonNodeFactory.instance.objectNode();
    if (status != 200) {
      return envelope.set("error", wrapped);
    }
    ObjectNode result = envelope.putObject("result");
    if (!wrapped.isMissingNode()) {
      result.set("data", wrapped);
    }
    return envelope;
  }
}
