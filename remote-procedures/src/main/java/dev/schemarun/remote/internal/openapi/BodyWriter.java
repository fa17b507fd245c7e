package dev.schemarun.remote.internal.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Upload;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Writes a request's body from the properties of an input that are not parameters.
 *
 * @param wholeProperty the one property that is the whole body; null if the body's own properties
 *     stand in the input
 * @param isFile whether that one property holds bytes, as base64
 * @param properties the input's name for each of the body's properties
 * @param files the media type of each property that holds bytes, which may be empty
 */
record BodyWriter(
    RequestBody body,
    @Nullable String wholeProperty,
    boolean isFile,
    Map<String, String> properties,
    Map<String, String> files) {

  /**
   * A body that is ready to be sent.
   *
   * @param shown what a dry run prints for it
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Written(String contentType, byte[] bytes, JsonNode shown) {}

  /** Whether a property that the input's schema does not list goes into the body. */
  boolean takesOtherProperties() {
    return wholeProperty == null;
  }

  /**
   * Takes the body's properties out of "rest", and writes them. An optional body of which nothing
   * was given is not sent.
   */
  Optional<Written> take(ObjectNode rest, List<Upload> uploads) {
    JsonNode value = wholeProperty != null ? rest.remove(wholeProperty) : takeProperties(rest);
    if (value == null && (!body.isRequired() || body.isRaw())) {
      return Optional.empty();
    }
    value = requireNonNullElse(value, rest.objectNode());
    if (body.isJson()) {
      return Optional.of(
          new Written(body.mediaType(), ExactJson.write(value).getBytes(UTF_8), value));
    }
    if (body.isMultipart() && value.isObject()) {
      return Optional.of(multipart(value, uploads));
    }
    if (wholeProperty != null && isFile) {
      byte[] bytes = decoded(value, wholeProperty);
      return Optional.of(
          new Written(body.mediaType(), bytes, StringNode.valueOf("(" + bytes.length + " bytes)")));
    }
    String text =
        body.isForm() && value.isObject()
            ? form(value, body.encodings(), body.isSwagger())
            : ParameterStyle.text(value);
    return Optional.of(new Written(body.mediaType(), Urls.utf8(text), StringNode.valueOf(text)));
  }

  /**
   * An object as a form. Unless its encoding names a style, a list repeats its name and an object
   * is JSON.
   */
  static String form(JsonNode object, DocumentNode encodings, boolean isSwagger) {
    StringJoiner form = new StringJoiner("&");
    object.forEachEntry(
        (name, value) -> {
          DocumentNode encoding = encodings.get(name);
          if (hasStyle(encoding, isSwagger)) {
            ParameterStyle.of(encoding, "query", isSwagger)
                .encodedPairs(name, value)
                .forEach(form::add);
          } else {
            itemsOf(value)
                .forEach(
                    item ->
                        form.add(
                            Urls.encode(name, "") + "=" + Urls.encode(textOf(item, encoding), "")));
          }
        });
    return form.toString();
  }

  private @Nullable JsonNode takeProperties(ObjectNode rest) {
    Map<String, String> bodyNames = new HashMap<>();
    properties.forEach((name, property) -> bodyNames.put(property, name));
    ObjectNode object = rest.objectNode();
    rest.forEachEntry(
        (property, value) -> object.set(bodyNames.getOrDefault(property, property), value));
    rest.removeAll();
    return object.isEmpty() ? null : object;
  }

  private Written multipart(JsonNode object, List<Upload> uploads) {
    Multipart parts = new Multipart();
    object.forEachEntry(
        (name, value) -> {
          DocumentNode encoding = body.encodings().get(name);
          String type = encoding.text("contentType").split(",", 2)[0].strip();
          if (files.containsKey(name)) {
            addFiles(
                parts,
                name,
                itemsOf(value),
                MediaTypes.orBytes(type.isEmpty() ? files.get(name) : type),
                uploads);
          } else if (hasStyle(encoding, body.isSwagger())) {
            ParameterStyle.of(encoding, "query", body.isSwagger())
                .pairs(name, value, UnaryOperator.identity())
                .forEach(pair -> parts.add(pair.getKey(), "", "", Urls.utf8(pair.getValue())));
          } else {
            itemsOf(value)
                .forEach(
                    item ->
                        parts.add(
                            name,
                            "",
                            !type.isEmpty()
                                ? MediaTypes.orBytes(type)
                                : item.isContainer() ? MediaTypes.JSON : "",
                            Urls.utf8(textOf(item, encoding))));
          }
        });
    return parts.finish();
  }

  /**
   * A file that did not come from a --NAME-file flag has no name of its own, and is called after
   * its property.
   */
  private void addFiles(
      Multipart parts, String name, List<JsonNode> contents, String type, List<Upload> uploads) {
    String property = properties.getOrDefault(name, name);
    List<String> fileNames =
        uploads.stream()
            .filter(upload -> upload.property().equals(property))
            .map(Upload::fileName)
            .toList();
    for (int i = 0; i < contents.size(); i++) {
      String fileName = fileNames.size() == contents.size() ? fileNames.get(i) : "";
      parts.add(
          name, fileName.isEmpty() ? name : fileName, type, decoded(contents.get(i), property));
    }
  }

  private static boolean hasStyle(DocumentNode encoding, boolean isSwagger) {
    return isSwagger
        ? !encoding.keys().isEmpty()
        : Stream.of("style", "explode", "allowReserved").anyMatch(encoding::has);
  }

  private static List<JsonNode> itemsOf(JsonNode value) {
    return value.isArray() ? value.valueStream().toList() : List.of(value);
  }

  /**
   * A form has no null, so that is sent as an empty value, which is how such APIs clear a field.
   */
  private static String textOf(JsonNode value, DocumentNode encoding) {
    return MediaTypes.isJson(encoding.text("contentType"))
        ? ExactJson.write(value)
        : value.isNull() ? "" : ParameterStyle.text(value);
  }

  private static byte[] decoded(JsonNode base64, String property) {
    try {
      return Base64.getDecoder().decode(ParameterStyle.text(base64));
    } catch (IllegalArgumentException e) {
      throw ProcedureException.invalid(
          property,
          "must be base64; on the command line, name a file with the flag that ends in -file");
    }
  }
}
