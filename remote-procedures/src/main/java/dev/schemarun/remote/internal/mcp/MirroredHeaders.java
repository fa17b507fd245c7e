package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.internal.support.McpWire;
import dev.schemarun.schema.internal.support.Subschemas;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * The headers in which a modern call over HTTP repeats its tool's name, and each argument that is
 * marked with x-mcp-header.
 */
final class MirroredHeaders {
  private static final String MARK = "x-mcp-header";

  private record Marked(JsonNode schema, JsonNode value) {
    String name() {
      return schema.get(MARK).stringValue("");
    }
  }

  private MirroredHeaders() {}

  static Map<String, String> of(JsonNode tool, JsonNode arguments) {
    Map<String, String> headers =
        new HashMap<>(Map.of(McpWire.NAME_HEADER, encoded(tool.get("name").asString())));
    markedIn(tool.path("inputSchema"), arguments)
        .filter(marked -> !marked.value.isMissingNode() && !marked.value.isNull())
        .forEach(marked ->
            headers.put(
                McpWire.ARGUMENT_HEADER + marked.name(),
                encoded(
                    marked.value.isString()
                        ? marked.value.asString()
                        : ExactJson.write(marked.value))));
    return headers;
  }

  /**
   * Whether the tool's marks follow the protocol's rules. If not, it warns that the tool is left
   * out, as the protocol demands.
   */
  static boolean areValid(JsonNode tool, Context context) {
    JsonNode schema = tool.path("inputSchema");
    long good =
        markedIn(schema, MissingNode.getInstance())
            .filter(marked ->
                marked.name().matches("[\\w!#$%&'*+.^`|~-]+")
                    && isScalar(marked.schema.path("type")))
            .map(marked -> marked.name().toLowerCase(Locale.ROOT))
            .distinct()
            .count();
    if (good == countMarks(schema)) {
      return true;
    }
    context.warn(
        "the tool '"
            + tool.path("name").asString("")
            + "' is left out, because an "
            + MARK
            + " in its schema is not valid");
    return false;
  }

  /** The marks that can be reached through "properties" alone, which are the only ones allowed. */
  private static Stream<Marked> markedIn(JsonNode schema, JsonNode value) {
    return schema
        .path("properties")
        .propertyStream()
        .flatMap(property -> {
          Marked own = new Marked(property.getValue(), value.path(property.getKey()));
          return Stream.concat(
              own.schema.has(MARK) ? Stream.of(own) : Stream.empty(),
              markedIn(own.schema, own.value));
        });
  }

  private static long countMarks(JsonNode schema) {
    return (schema.has(MARK) ? 1 : 0)
        + Subschemas.of(schema).stream().mapToLong(MirroredHeaders::countMarks).sum();
  }

  private static boolean isScalar(JsonNode type) {
    List<String> types =
        (type.isArray() ? type.valueStream() : Stream.of(type))
            .map(one -> one.asString(""))
            .filter(one -> !one.equals("null"))
            .toList();
    return !types.isEmpty() && List.of("string", "integer", "boolean").containsAll(types);
  }

  /** A value that a header would change, or that looks encoded already, is sent in base64. */
  private static String encoded(String value) {
    boolean isPlain =
        value.matches("[ -~]*")
            && value.equals(value.strip())
            && !value.matches("(?i)=\\?base64\\?.*\\?=");
    return isPlain ? value : McpWire.inBase64(Urls.utf8(value));
  }
}
