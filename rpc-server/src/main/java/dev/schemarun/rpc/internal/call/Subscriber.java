package dev.schemarun.rpc.internal.call;

import java.io.IOException;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** How a protocol sends a stream. Only a tracked stream has ids. */
public interface Subscriber {
  /** The handler has returned its stream, and may have named the id that it starts after. */
  void start(Optional<String> id) throws IOException;

  void item(JsonNode item, Optional<String> id);
}
