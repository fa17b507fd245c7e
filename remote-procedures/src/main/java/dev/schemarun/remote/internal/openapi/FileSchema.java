package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.internal.support.MediaTypes;
import dev.schemarun.schema.internal.support.Subschemas;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a document says of a body or a part that is a file. Its bytes travel through the input as
 * base64. That gives the property a --NAME-file flag, and a served call can never name a local
 * file.
 *
 * @param mediaType its contentMediaType, which may be empty
 * @param encoding how its bytes are written in the request, such as "base64"; empty if they are
 *     sent as they are
 * @param isUntyped whether it is a part that may be any value, so that only a data: URL in the
 *     input stands for a file
 */
record FileSchema(String mediaType, String encoding, boolean isUntyped) {
  private static final Pattern DATA_URL = Pattern.compile("data:[^,]*;base64,");

  /** The schemas must all describe the one value. */
  static FileSchema of(List<JsonNode> schemas, boolean isPart) {
    String format = first(schemas, "format");
    String encoding =
        (format.startsWith("base64") ? format : first(schemas, "contentEncoding"))
            .toLowerCase(Locale.ROOT);
    return new FileSchema(
        first(schemas, "contentMediaType"),
        encoding.matches("binary|[78]bit") ? "" : encoding,
        isPart
            && schemas.stream()
                .flatMap(schema -> schema.propertyNames().stream())
                .allMatch(keyword ->
                    Subschemas.isAnnotation(keyword) || keyword.matches("allOf|example")));
  }

  /** OpenAPI 3.0 marks bytes with a format, and 3.1 with a media type that has no encoding. */
  static boolean isBinary(List<JsonNode> schemas) {
    return schemas.stream()
        .anyMatch(schema ->
            schema.path("format").asString("").equals("binary")
                || schema.path("contentEncoding").asString("").equalsIgnoreCase("binary")
                || (schema.has("contentMediaType") && !schema.has("contentEncoding")));
  }

  /** The schema for the input's property, which keeps the document's description. */
  ObjectNode inputSchema(ObjectNode declared) {
    ObjectNode schema = declared.objectNode().setAll(declared);
    return isUntyped
        ? schema.put("contentEncoding", MediaTypes.DATA_URL_ENCODING)
        : schema
            .retain("description")
            .put("type", "string")
            .put("format", "base64")
            .put("contentEncoding", "base64");
  }

  boolean isFile(JsonNode value) {
    return !isUntyped || (value.isString() && DATA_URL.matcher(value.asString()).lookingAt());
  }

  /** The schema's own media type in place of a range, if it has one. */
  String narrowed(String range) {
    return range.contains("*") && !mediaType.isEmpty() ? mediaType : range;
  }

  static byte[] decoded(JsonNode value, String property) {
    try {
      String text = ParameterStyle.text(value);
      return Base64.getDecoder()
          .decode(
              DATA_URL.matcher(text).lookingAt() ? text.substring(text.indexOf(',') + 1) : text);
    } catch (IllegalArgumentException e) {
      throw ProcedureException.invalid(
          property,
          "must be base64; on the command line, name a file with the flag that ends in -file");
    }
  }

  /** The bytes as the request holds them. */
  byte[] encoded(byte[] bytes) {
    return switch (encoding) {
      case "" -> bytes;
      case "base64" -> Base64.getEncoder().encode(bytes);
      case "base64url" -> Base64.getUrlEncoder().encode(bytes);
      default ->
          throw new ProcedureException(
              ErrorCode.BAD_REQUEST,
              "the body must be sent in " + encoding + ", which is not supported");
    };
  }

  private static String first(List<JsonNode> schemas, String keyword) {
    return schemas.stream()
        .filter(schema -> schema.has(keyword))
        .findFirst()
        .map(schema -> schema.get(keyword).asString(""))
        .orElse("");
  }
}
