package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;

/** What a call gave: one value, nothing, or a stream that can be read once. */
public final class Result implements AutoCloseable {
  private final JsonNode value;
  private final @Nullable Stream<JsonNode> items;

  private Result(JsonNode value, @Nullable Stream<JsonNode> items) {
    this.value = value;
    this.items = items;
  }

  /** One value; a missing node stands for nothing. */
  public static Result of(JsonNode value) {
    return new Result(requireNonNull(value, "value"), null);
  }

  /** A lazy stream, which closing the result closes. */
  public static Result ofItems(Stream<JsonNode> items) {
    return new Result(MissingNode.getInstance(), requireNonNull(items, "items"));
  }

  /** Whether the items come lazily, and so perhaps without end. */
  public boolean isStream() {
    return items != null;
  }

  /** The value, or a missing node for nothing. A stream is read into an array and closed. */
  public JsonNode value() {
    if (items == null) {
      return value;
    }
    try (items) {
      ArrayNode all = JsonNodeFactory.instance.arrayNode();
      items.forEachOrdered(all::add);
      return all;
    }
  }

  /** The items of a stream or an array. Any other value is one item, and nothing is none. */
  public Stream<JsonNode> items() {
    if (items != null) {
      return items;
    }
    return value.isArray() || value.isMissingNode() ? value.valueStream() : Stream.of(value);
  }

  /** The result with the function applied to its value, or lazily to each item of its stream. */
  public Result map(UnaryOperator<JsonNode> function) {
    return items == null ? of(function.apply(value)) : ofItems(items.map(function));
  }

  @Override
  public void close() {
    if (items != null) {
      items.close();
    }
  }
}
