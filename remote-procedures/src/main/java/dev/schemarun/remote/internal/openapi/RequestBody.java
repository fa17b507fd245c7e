package dev.schemarun.remote.internal.openapi;

import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An operation's body as the document describes it, in the one media type that will be sent.
 *
 * @param encodings how the properties of a form or a multipart body are written, by name
 */
record RequestBody(
    String mediaType,
    DocumentNode schema,
    DocumentNode encodings,
    boolean isRequired,
    String description,
    boolean isSwagger) {

  static Optional<RequestBody> of(Operation operation) {
    if (operation.isSwagger()) {
      return ofSwagger(operation);
    }
    DocumentNode body = operation.own().get("requestBody").resolved();
    return preferred(body.get("content").keys())
        .map(
            type -> {
              DocumentNode media = body.get("content").get(type).resolved();
              return new RequestBody(
                  concrete(type, media.get("schema")),
                  media.get("schema"),
                  media.get("encoding"),
                  body.isTrue("required"),
                  body.text("description"),
                  false);
            });
  }

  boolean isJson() {
    return MediaTypes.isJson(mediaType);
  }

  boolean isForm() {
    return MediaTypes.bare(mediaType).equals(MediaTypes.FORM);
  }

  boolean isMultipart() {
    return MediaTypes.bare(mediaType).equals(MediaTypes.MULTIPART);
  }

  /**
   * Whether the body is text or bytes that are sent as they are, and not made from a JSON value.
   */
  boolean isRaw() {
    return !isJson() && !isForm() && !isMultipart();
  }

  /**
   * Swagger 2 has either one parameter that is the body, or a parameter for each property of a
   * form.
   */
  private static Optional<RequestBody> ofSwagger(Operation operation) {
    List<String> types =
        (operation.own().has("consumes") ? operation.own() : operation.document())
            .texts("consumes");
    ObjectNode form =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "object")
            .put("additionalProperties", false);
    boolean hasFile = false;
    for (DocumentNode parameter : operation.parameters()) {
      if (parameter.text("in").equals("body")) {
        DocumentNode schema = parameter.get("schema");
        // A document's "consumes" often lists JSON for all its operations, even for those that take
        // a file.
        boolean isFile = schema.text("format").equals("binary");
        String type =
            preferred(
                    types.stream().filter(listed -> !isFile || !MediaTypes.isJson(listed)).toList())
                .orElse("*/*");
        return Optional.of(
            new RequestBody(
                concrete(type, schema),
                schema,
                parameter.with(MissingNode.getInstance()),
                parameter.isTrue("required"),
                parameter.text("description"),
                true));
      }
      if (parameter.text("in").equals("formData")) {
        form.withObjectProperty("properties").set(parameter.text("name"), parameter.json());
        hasFile |=
            parameter.text("type").equals("file")
                || parameter.get("items").text("type").equals("file");
        if (parameter.isTrue("required")) {
          form.withArrayProperty("required").add(parameter.text("name"));
        }
      }
    }
    List<String> bare = types.stream().map(MediaTypes::bare).toList();
    String type =
        hasFile || (bare.contains(MediaTypes.MULTIPART) && !bare.contains(MediaTypes.FORM))
            ? MediaTypes.MULTIPART
            : MediaTypes.FORM;
    DocumentNode schema = operation.own().with(form);
    return form.has("properties")
        ? Optional.of(
            new RequestBody(type, schema, schema.get("properties"), form.has("required"), "", true))
        : Optional.empty();
  }

  /**
   * JSON keeps every value's type, so it is chosen if it is offered. A form comes next, then
   * multipart, and then whatever is listed first.
   */
  private static Optional<String> preferred(Collection<String> types) {
    List<String> order =
        List.of(MediaTypes.JSON, "+json", MediaTypes.FORM, MediaTypes.MULTIPART, "");
    return order.stream()
        .flatMap(ending -> types.stream().filter(type -> MediaTypes.bare(type).endsWith(ending)))
        .findFirst();
  }

  /**
   * A range such as image/* cannot be sent. Spring lists the range of all types for bodies that are
   * JSON.
   */
  private static String concrete(String type, DocumentNode schema) {
    if (!type.contains("*")) {
      return type;
    }
    boolean isData = !schema.keys().isEmpty() && !schema.resolved().text("format").equals("binary");
    return MediaTypes.isJson(type) || (isData && !type.startsWith("text/"))
        ? MediaTypes.JSON
        : type.startsWith("text/") ? "text/plain" : MediaTypes.BYTES;
  }
}
