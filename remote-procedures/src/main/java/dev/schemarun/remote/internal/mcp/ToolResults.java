package dev.schemarun.remote.internal.mcp;

import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.McpWire;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Turns the result of a tool's call into a procedure's result or failure. It is not checked against
 * the tool's output schema.
 */
final class ToolResults {

  /** Takes 7, 7.0 and 7.00 for equal. */
  private static final Comparator<JsonNode> BY_VALUE =
      (one, other) ->
          one.isNumber() && other.isNumber()
              ? one.decimalValue().compareTo(other.decimalValue())
              : one.equals(other) ? 0 : 1;

  private ToolResults() {}

  /** Returns the result, unless it says that the call has failed. */
  static JsonNode succeeded(JsonNode result) {
    if (!result.path("isError").asBoolean(false)) {
      return result;
    }
    String text =
        result
            .path("content")
            .valueStream()
            .map(ToolResults::wordsOf)
            .collect(joining("\n"))
            .strip();
    // A Schemarun server describes its failure as data too.
    JsonNode own = result.path("_meta").path(McpWire.FAILURE);
    ErrorCode code =
        Stream.of(ErrorCode.values())
            .filter(known -> known.name().equals(own.path("code").asString("")))
            .findFirst()
            .orElse(
                text.startsWith("MCP error " + McpWire.INVALID_PARAMS)
                    ? ErrorCode.BAD_REQUEST
                    : ErrorCode.UNPROCESSABLE_CONTENT);
    ProcedureException failure =
        new ProcedureException(
            code, own.path("message").asString(text.isEmpty() ? "the tool failed" : text));
    JsonNode details = own.has("details") ? own.get("details") : result.path("structuredContent");
    throw details.isMissingNode() || details.isNull() ? failure : failure.withDetails(details);
  }

  /**
   * Structured content takes the place of the text that repeats it. One piece is given as it is,
   * and several as a list, so that an image never costs the text beside it.
   */
  static @Nullable Object valueOf(JsonNode tool, JsonNode result, Context context) {
    if (result.hasNonNull("content")
        ? !result.get("content").isArray()
        : result.has("toolResult")) {
      throw new ProcedureException(
              ErrorCode.BAD_GATEWAY, "the tool did answer, but not with a result as MCP has it")
          .withDetails(result);
    }
    List<JsonNode> pieces = result.path("content").valueStream().toList();
    JsonNode structured = result.path("structuredContent");
    List<Object> values = new ArrayList<>();
    // Many servers send null for no structured content, so it is a value only if the text agrees.
    boolean isNull =
        structured.isNull()
            && tool.has("outputSchema")
            && pieces.stream().allMatch(piece -> piece.path("text").asString("").equals("null"));
    if ((result.hasNonNull("structuredContent") || isNull)
        && !onlyWraps(structured, result.path("content"))) {
      values.add(unwrapped(structured, tool.at("/outputSchema/properties"), context));
      warnOfNotes(pieces, structured, context);
      pieces = pieces.stream().filter(piece -> !isText(piece)).toList();
    }
    boolean isAlone = values.size() + pieces.size() == 1;
    pieces.forEach(piece -> values.add(valueOf(piece, isAlone)));
    return values.isEmpty() ? null : isAlone ? values.get(0) : values;
  }

  /**
   * Whether the structured content is nothing but the pieces, or their one text, under some name.
   */
  private static boolean onlyWraps(JsonNode structured, JsonNode pieces) {
    return structured.isObject()
        && structured.size() == 1
        && !pieces.isEmpty()
        && structured
            .valueStream()
            .allMatch(value ->
                value.equals(pieces) || (pieces.size() == 1 && value.equals(pieces.at("/0/text"))));
  }

  /**
   * Before 2026 structured content had to be an object. Python's servers and Schemarun's therefore
   * declare any other value as the only property, "result", and Schemarun's declare a stream as
   * "items" and "truncated".
   */
  private static JsonNode unwrapped(JsonNode structured, JsonNode declared, Context context) {
    Set<String> names = Set.copyOf(structured.propertyNames());
    if (!names.equals(Set.copyOf(declared.propertyNames()))
        && !(declared.isMissingNode() && names.contains("truncated"))) {
      return structured;
    }
    if (names.equals(Set.of("items", "truncated"))
        && structured.get("items").isArray()
        && structured.get("truncated").isBoolean()) {
      if (structured.get("truncated").booleanValue()) {
        context.warn("the server has cut the items short, and there may be more");
      }
      return structured.get("items");
    }
    return names.equals(Set.of("result")) ? structured.get("result") : structured;
  }

  /**
   * A piece of any other kind, such as a link, is given as it came. So is a resource's text in a
   * list, to keep it readable.
   */
  private static Object valueOf(JsonNode piece, boolean isAlone) {
    if (isText(piece)) {
      return piece.get("text");
    }
    JsonNode holder = piece.has("resource") ? piece.get("resource") : piece;
    String mediaType = holder.path("mimeType").asString("");
    JsonNode base64 = holder.path(piece.has("resource") ? "blob" : "data");
    try {
      if (base64.isString()) {
        return Content.of(
            MediaTypes.orBytes(mediaType),
            Base64.getDecoder().decode(base64.asString().replaceAll("[\\r\\n]", "")));
      }
      return isAlone && piece.at("/resource/text").isString()
          ? Content.of(
              mediaType.isEmpty() ? "text/plain" : mediaType,
              Urls.utf8(holder.get("text").asString()))
          : piece;
    } catch (IllegalArgumentException e) {
      return piece;
    }
  }

  /**
   * Text that does not repeat the structured content says something more, such as that some rows
   * were not saved.
   */
  private static void warnOfNotes(List<JsonNode> pieces, JsonNode structured, Context context) {
    // Servers also write out the value within a wrapper, or each item of its list as a piece.
    List<JsonNode> repeated =
        Stream.concat(Stream.of(structured), structured.valueStream())
            .flatMap(value ->
                Stream.concat(
                    Stream.of(value), value.isArray() ? value.valueStream() : Stream.empty()))
            .toList();
    for (JsonNode piece : pieces.stream().filter(ToolResults::isText).toList()) {
      String text = piece.get("text").asString();
      JsonNode json = jsonIn(text);
      if (!text.isBlank()
          && repeated.stream()
              .noneMatch(
                  value -> value.equals(piece.get("text")) || value.equals(BY_VALUE, json))) {
        context.warn(text);
      }
    }
  }

  /** What a piece of a failure says: its text, its resource's, or else what it is. */
  private static String wordsOf(JsonNode piece) {
    JsonNode holder = piece.has("resource") ? piece.get("resource") : piece;
    return holder
        .path("text")
        .asString(holder.path("uri").asString("(" + piece.path("type").asString("") + ")"));
  }

  private static boolean isText(JsonNode piece) {
    return piece.path("type").asString("").equals("text") && piece.path("text").isString();
  }

  private static JsonNode jsonIn(String text) {
    try {
      return ExactJson.read(text);
    } catch (UnreadableException e) {
      return MissingNode.getInstance();
    }
  }
}
