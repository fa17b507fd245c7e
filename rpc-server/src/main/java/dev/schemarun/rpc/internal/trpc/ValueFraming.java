package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.rpc.internal.http.Payload;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Values as they travel: bare, or in superjson's wrapper with its notes on JavaScript's types. */
record ValueFraming(boolean isSuperjson) {
  JsonNode wrap(JsonNode value) {
    if (!isSuperjson) {
      return value;
    }
    return value.isMissingNode()
        ? Payload.json("{\"json\":null,\"meta\":{\"values\":[\"undefined\"],\"v\":1}}", "undefined")
        : JsonNodeFactory.instance.objectNode().set("json", value);
  }

  JsonNode unwrap(JsonNode sent) {
    return isSuperjson && !sent.isMissingNode() ? Superjson.read(sent) : sent;
  }
}
