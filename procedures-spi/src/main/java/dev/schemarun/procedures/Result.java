package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;

/** What a call gave: one value, nothing, content, or a stream that can be read once. */
public final class Result implements AutoCloseable {
  private final JsonNode value;
  private final @Nullable Stream<JsonNode> items;
  private final @Nullable Content content;
  private final int exitCode;

  private Result(
      JsonNode value, @Nullable Stream<JsonNode> items, @Nullable Content content, int exitCode) {
    this.value = value;
    this.items = items;
    this.content = content;
    this.exitCode = exitCode;
  }

  /** One value; a missing node stands for nothing. */
  public static Result of(JsonNode value) {
    return new Result(requireNonNull(value, "value"), null, null, 0);
  }

  /** A lazy stream, which closing the result closes. */
  public static Result ofItems(Stream<JsonNode> items) {
    return new Result(MissingNode.getInstance(), requireNonNull(items, "items"), null, 0);
  }

  /** Bytes of a media type. */
  public static Result ofContent(Content content) {
    return new Result(MissingNode.getInstance(), null, requireNonNull(content, "content"), 0);
  }

  /**
   * Return this from a handler to give a result and also set the command's exit status, as diff
   * does. The value may be anything that a handler may return.
   */
  public static Exit exit(int code, @Nullable Object value) {
    return new Exit(checked(code), value);
  }

  /** A handler's result, with the status for the command line. Other faces give the value alone. */
  public record Exit(int code, @Nullable Object value) {}

  /** A copy that ends a command line with the status, from 0 to 255. */
  public Result withExitCode(int code) {
    return code == exitCode ? this : new Result(value, items, content, checked(code));
  }

  /** The status that a command line ends with. */
  public int exitCode() {
    return exitCode;
  }

  /** Whether the items come lazily, and so perhaps without end. */
  public boolean isStream() {
    return items != null;
  }

  /** The bytes, for a face that can send them as they are. */
  public Optional<Content> content() {
    return Optional.ofNullable(content);
  }

  /**
   * The value, or a missing node for nothing. A stream is read into an array and closed, and
   * content is read into its JSON form.
   */
  public JsonNode value() {
    if (items == null) {
      return content == null ? value : content.toJson();
    }
    try (items) {
      ArrayNode all = JsonNodeFactory.instance.arrayNode();
      items.forEachOrdered(item -> {
        // A stream that never waits would not notice that its caller has left.
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the call was interrupted");
        }
        all.add(item);
      });
      return all;
    }
  }

  /** The items of a stream or an array. Any other value is one item, and nothing is none. */
  public Stream<JsonNode> items() {
    if (items != null) {
      return items;
    }
    JsonNode whole = value();
    return whole.isArray() || whole.isMissingNode() ? whole.valueStream() : Stream.of(whole);
  }

  /**
   * The result with the function applied to its value, or lazily to each item of its stream.
   * Content stays as it is.
   */
  public Result map(UnaryOperator<JsonNode> function) {
    return content != null
        ? this
        : (items == null ? of(function.apply(value)) : ofItems(items.map(function)))
            .withExitCode(exitCode);
  }

  @Override
  public void close() {
    if (items != null) {
      items.close();
    }
  }

  private static int checked(int code) {
    if (code < 0 || code > 255) {
      throw new IllegalArgumentException("an exit code must be from 0 to 255, got " + code);
    }
    return code;
  }
}
