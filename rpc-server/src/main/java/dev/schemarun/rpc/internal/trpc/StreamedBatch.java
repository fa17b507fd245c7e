package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.rpc.internal.http.RequestScope;
import dev.schemarun.rpc.internal.http.StreamedBody;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.io.IOException;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The response for tRPC's httpBatchStreamLink, as lines of JSON. The first line announces a promise
 * for each call. Each later line is [id, status, value], and either resolves a promise or adds an
 * item to an iterable.
 */
record StreamedBatch(CallScope calls, StreamedBody body, ValueFraming framing, int size) {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final int PROMISE = 0;
  private static final int ITERABLE = 1;
  private static final int DONE = 0;
  private static final int ITEM = 1;
  private static final int FAILED = 2;

  static StreamedBatch open(RequestScope scope, ValueFraming framing, int size) throws IOException {
    ObjectNode head = NODES.objectNode();
    for (int i = 0; i < size; i++) {
      head.set(
          Integer.toString(i),
          plain(NODES.numberNode(0)).add(NODES.arrayNode().addNull().add(PROMISE).add(i)));
    }
    StreamedBatch batch =
        new StreamedBatch(scope.calls(), new StreamedBody(scope, MediaTypes.JSON), framing, size);
    batch.write(head);
    return batch;
  }

  void answer(int index, TrpcAnswer answer) {
    line(index, DONE, plain(answer.envelope(UnaryOperator.identity())));
  }

  /** Answers with an iterable, and fills it. */
  void answer(int index, MountedProcedure mounted, Result result) {
    int promise = size + 2 * index;
    int iterable = promise + 1;
    line(index, DONE, pointing("result", PROMISE, promise));
    line(promise, DONE, pointing("data", ITERABLE, iterable));
    try {
      // The result is closed first, so that a failure to close it is reported in place of the end.
      try (result) {
        calls.forEachItem(mounted, result, item -> line(iterable, ITEM, plain(item)));
      }
      line(iterable, DONE, NODES.arrayNode().add(NODES.arrayNode()));
    } catch (Exception | Error e) {
      line(iterable, FAILED, TrpcAnswer.failure(calls, mounted.name(), e).content());
    }
  }

  private void line(int id, int status, JsonNode payload) {
    write(NODES.arrayNode().add(id).add(status).add(payload));
  }

  private void write(JsonNode line) {
    body.write(Json.compact(framing.wrap(line)) + "\n");
  }

  private static ArrayNode plain(JsonNode value) {
    return NODES.arrayNode().add(NODES.arrayNode().add(value));
  }

  /** Encodes an object whose one member is a promise or an iterable that later lines will fill. */
  private static ArrayNode pointing(String member, int kind, int id) {
    return plain(NODES.objectNode().put(member, 0))
        .add(NODES.arrayNode().add(member).add(kind).add(id));
  }
}
