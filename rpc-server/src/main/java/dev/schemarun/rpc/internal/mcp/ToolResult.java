package dev.schemarun.rpc.internal.mcp;

import static dev.schemarun.schema.internal.support.Json.NODES;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.Content;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The result of a call as MCP sends it: pieces of content, and perhaps a structured value. */
final class ToolResult {
  /** The TypeScript client drops a connection on which one message passes 10 MiB. */
  private static final int MOST_BYTES = 9 << 20;

  private final Tool tool;
  private final boolean takesAnyValue;
  private final ObjectNode result = NODES.objectNode();
  private final ArrayNode pieces = result.putArray("content");
  private long characters;

  ToolResult(Tool tool, boolean takesAnyValue) {
    this.tool = tool;
    this.takesAnyValue = takesAnyValue;
  }

  static ObjectNode error(String text) {
    ObjectNode result = NODES.objectNode();
    result.putArray("content").addObject().put("type", "text").put("text", shortened(text));
    return result.put("isError", true);
  }

  /** An error's text, cut so that it is within the limit however its characters are escaped. */
  static String shortened(String text) {
    int most = MOST_BYTES / 9;
    return text.length() <= most
        ? text
        : text.substring(0, most) + "\n(The rest is cut at the limit of " + most + " characters.)";
  }

  ObjectNode ofValue(JsonNode value) {
    ToolOutput output = tool.output();
    boolean givesValueAsItIs = takesAnyValue && !output.isDeclared();
    if (!output.isDeclared() && (isContent(value) || holdsContent(value))) {
      (value.isArray() ? value.valueStream() : Stream.of(value)).forEach(this::add);
    } else if (!givesValueAsItIs || !(value.isMissingNode() || value.isNull())) {
      JsonNode structured = givesValueAsItIs ? value : output.structure(value);
      if (!structured.isMissingNode()) {
        result.set("structuredContent", structured);
      }
      text(
          !structured.isMissingNode()
              ? Json.compact(structured)
              : value.isMissingNode() ? "Done." : Json.bare(value));
    }
    return withinLimit();
  }

  ObjectNode ofItems(ItemCollector collected) {
    ArrayNode items = collected.items();
    if (tool.mounted().procedure().givesItems()
        && (tool.output().isDeclared() || !holdsContent(items))) {
      ObjectNode structured =
          NODES
              .objectNode()
              .set(ToolOutput.ITEMS, items)
              .put(ToolOutput.CUT, collected.cut().isPresent());
      result.set("structuredContent", structured);
      text(Json.compact(structured));
    } else {
      ofValue(items);
    }
    if (collected.cut().isPresent()) {
      text("The items were cut at the limit of " + collected.cut().get() + "; there may be more.");
    }
    return withinLimit();
  }

  private void add(JsonNode piece) {
    if (!isContent(piece)) {
      text(Json.bare(piece));
      return;
    }
    String type = piece.get("mediaType").asString();
    String data = piece.get("base64").asString();
    String kind = MediaTypes.bare(type).split("/", 2)[0];
    characters += data.length();
    if (kind.equals("image") || kind.equals("audio")) {
      pieces.addObject().put("type", kind).put("data", data).put("mimeType", type);
      return;
    }
    ObjectNode resource =
        pieces
            .addObject()
            .put("type", "resource")
            .putObject("resource")
            .put("uri", "schemarun:" + tool.name() + "/" + pieces.size())
            .put("mimeType", type);
    byte[] bytes = Base64.getDecoder().decode(data);
    String text = new String(bytes, UTF_8);
    boolean isText = MediaTypes.isText(type) && Arrays.equals(bytes, text.getBytes(UTF_8));
    resource.put(isText ? "text" : "blob", isText ? text : data);
  }

  private void text(String text) {
    characters += text.length();
    pieces.addObject().put("type", "text").put("text", text);
  }

  /**
   * The result, or an error if it is too large. Even escaped twice and sent twice, a character
   * takes less than 16 bytes, so a short result is not measured.
   */
  private ObjectNode withinLimit() {
    return characters > MOST_BYTES / 16 && Json.compact(result).getBytes(UTF_8).length > MOST_BYTES
        ? error(
            "The call succeeded, but its result is larger than the limit of "
                + (MOST_BYTES >> 20)
                + " MiB.")
        : result;
  }

  private static boolean holdsContent(JsonNode value) {
    return value.isArray() && value.valueStream().anyMatch(ToolResult::isContent);
  }

  /** The JSON form of {@link Content}. */
  private static boolean isContent(JsonNode value) {
    return value.size() == 2
        && value.path("mediaType").isString()
        && value.path("base64").isString()
        && value.get("base64").asString().length() % 4 == 0
        && value.get("base64").asString().matches("[A-Za-z0-9+/]*+={0,2}");
  }
}
