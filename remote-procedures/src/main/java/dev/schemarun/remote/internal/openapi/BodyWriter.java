package dev.schemarun.remote.internal.openapi;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Upload;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Writes a request's body from the properties of an input that are not parameters.
 *
 * @param wholeProperty the one property that is the whole body; null if the body's own properties
 *     stand in the input
 * @param file how that one property's bytes are sent; null unless it holds bytes
 * @param properties the input's name for each of the body's properties
 * @param files the properties that hold bytes, by the body's names for them
 */
record BodyWriter(
    RequestBody body,
    @Nullable String wholeProperty,
    @Nullable FileSchema file,
    Map<String, String> properties,
    Map<String, FileSchema> files) {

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
  Optional<Written> take(ObjectNode rest, Context context) {
    JsonNode value = wholeProperty != null ? rest.remove(wholeProperty) : takeProperties(rest);
    if (value == null && (!body.isRequired() || body.isRaw())) {
      return Optional.empty();
    }
    value = requireNonNullElse(value, rest.objectNode());
    if (body.isMultipart() && value.isObject()) {
      return Optional.of(new PartWriter(body, properties, files, context).write(value));
    }
    if (MediaTypes.bare(body.mediaType()).startsWith("multipart/")) {
      requireOwnLabel(
          "the document names no parts for this "
              + body.mediaType()
              + " body, so it has no boundary; to send one that you have put together",
          context);
    }
    if (wholeProperty != null && file != null) {
      return Optional.of(wholeFile(wholeProperty, file, value, context));
    }
    if (body.isJson()) {
      String label =
          body.labelFor(value)
              .orElseGet(() ->
                  requireOwnLabel(
                      "a JSON Patch is a list, and the operation takes no other JSON; if the server takes this object",
                      context));
      return Optional.of(new Written(label, BodyText.bytes(ExactJson.write(value), label), value));
    }
    String text =
        body.isForm() && value.isObject()
            ? BodyText.inCharset(
                BodyText.form(value, body.encodings(), body.operation()), body.mediaType())
            : BodyText.of("the body", value, body.mediaType());
    return Optional.of(
        new Written(
            body.mediaType(), BodyText.bytes(text, body.mediaType()), StringNode.valueOf(text)));
  }

  private Written wholeFile(String property, FileSchema schema, JsonNode value, Context context) {
    byte[] bytes = FileSchema.decoded(value, property);
    String name =
        context.uploads().stream()
            .filter(upload -> upload.property().equals(property))
            .map(Upload::fileName)
            .findFirst()
            .orElse("");
    FileLabel label = new FileLabel(name, bytes);
    List<String> allowed = body.offered().stream().map(schema::narrowed).toList();
    String type =
        label
            .among(allowed)
            .orElseGet(() ->
                requireOwnLabel(label.misfit(allowed) + "; to send it all the same", context));
    byte[] sent = schema.encoded(bytes);
    return new Written(type, sent, StringNode.valueOf("(" + sent.length + " bytes)"));
  }

  /**
   * Throws the reason why no label can be chosen, unless the user's own header will replace the one
   * that this returns.
   */
  private String requireOwnLabel(String reason, Context context) {
    if (!ApiOptions.setsContentType(context)) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, reason + ", give a type with --api-header Content-Type=TYPE");
    }
    return body.mediaType();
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
}
