package dev.schemarun.remote.internal.openapi;

import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An operation's body as the document describes it, in the one media type that will be sent.
 *
 * @param offered all the media types and ranges that the operation takes
 * @param encodings how the properties of a form or a multipart body are written, by name
 */
record RequestBody(
    String mediaType,
    List<String> offered,
    DocumentNode schema,
    DocumentNode encodings,
    boolean isRequired,
    String description,
    Operation operation) {

  static Optional<RequestBody> of(Operation operation) {
    if (operation.isSwagger()) {
      return ofSwagger(operation);
    }
    DocumentNode body = operation.own().get("requestBody").resolved();
    DocumentNode content = body.get("content");
    List<String> offered = List.copyOf(content.keys());
    return preferred(offered, type -> content.get(type).resolved().get("schema"))
        .map(type -> {
          DocumentNode media = content.get(type).resolved();
          return new RequestBody(
              concrete(type, media.get("schema")),
              offered,
              media.get("schema"),
              media.get("encoding"),
              body.isTrue("required"),
              body.text("description"),
              operation);
        });
  }

  /**
   * The label for a JSON value. A JSON Patch is a list, and the other kinds of patch are objects,
   * but documents such as Kubernetes' give them all one schema. It is empty if no offered type
   * fits.
   */
  Optional<String> labelFor(JsonNode value) {
    if (value.isObject() && isJsonPatch(mediaType)) {
      return offered.stream()
          .filter(type -> MediaTypes.isJson(type) && !isJsonPatch(type))
          .findFirst()
          .map(type -> concrete(type, schema));
    }
    return value.isArray() && MediaTypes.bare(mediaType).endsWith("merge-patch+json")
        ? offered.stream()
            .filter(RequestBody::isJsonPatch)
            .findFirst()
            .or(() -> Optional.of(mediaType))
        : Optional.of(mediaType);
  }

  boolean isJson() {
    return MediaTypes.isJson(mediaType);
  }

  boolean isForm() {
    return MediaTypes.bare(mediaType).equals(MediaTypes.FORM);
  }

  /**
   * A body of another multipart type than form-data may be described as one string, and is then put
   * together by the user.
   */
  boolean isMultipart() {
    return MediaTypes.bare(mediaType).equals(MediaTypes.MULTIPART)
        || (MediaTypes.bare(mediaType).startsWith("multipart/") && isObject(schema));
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
        List<String> offered =
            types.stream().filter(listed -> !isFile || !MediaTypes.isJson(listed)).toList();
        String type = preferred(offered, listed -> schema).orElse("*/*");
        return Optional.of(
            new RequestBody(
                concrete(type, schema),
                offered.isEmpty() ? List.of(type) : offered,
                schema,
                parameter.with(MissingNode.getInstance()),
                parameter.isTrue("required"),
                parameter.text("description"),
                operation));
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
    Optional<String> multipart =
        bare.contains(MediaTypes.MULTIPART)
            ? Optional.of(MediaTypes.MULTIPART)
            : bare.stream().filter(listed -> listed.matches("multipart/\\w+")).findFirst();
    String type =
        hasFile || (multipart.isPresent() && !bare.contains(MediaTypes.FORM))
            ? multipart.orElse(MediaTypes.MULTIPART)
            : MediaTypes.FORM;
    DocumentNode schema = operation.own().with(form);
    return form.has("properties")
        ? Optional.of(
            new RequestBody(
                type, types, schema, schema.get("properties"), form.has("required"), "", operation))
        : Optional.empty();
  }

  /**
   * JSON keeps every value's type, so it is chosen if it is offered. A form comes next, then
   * multipart, and then whatever is listed first. A JSON Patch that is described as an object comes
   * after those three.
   */
  private static Optional<String> preferred(
      List<String> types, Function<String, DocumentNode> schemas) {
    List<String> sound =
        types.stream()
            .filter(type -> !isJsonPatch(type) || !isObject(schemas.apply(type)))
            .toList();
    return Stream.of(MediaTypes.JSON, "+json", MediaTypes.FORM, MediaTypes.MULTIPART)
        .flatMap(ending -> sound.stream().filter(type -> MediaTypes.bare(type).endsWith(ending)))
        .findFirst()
        .or(() -> types.stream().filter(RequestBody::isJsonPatch).findFirst())
        .or(() -> types.stream().findFirst());
  }

  private static boolean isJsonPatch(String type) {
    return MediaTypes.bare(type).equals("application/json-patch+json");
  }

  private static boolean isObject(DocumentNode schema) {
    DocumentNode resolved = schema.resolved();
    return resolved.text("type").equals("object")
        || resolved.has("properties")
        || resolved.get("allOf").items().stream()
            .anyMatch(part -> part.resolved().has("properties"));
  }

  /**
   * A range such as image/* cannot be sent. Spring lists the range of all types for bodies that are
   * JSON.
   */
  private static String concrete(String type, DocumentNode schema) {
    if (!type.contains("*")) {
      return type;
    }
    if (type.startsWith("multipart/") || type.startsWith("text/")) {
      return type.startsWith("text/") ? "text/plain" : MediaTypes.MULTIPART;
    }
    DocumentNode resolved = schema.resolved();
    boolean isData =
        type.matches("(\\*|application)/.*")
            && !schema.keys().isEmpty()
            && !resolved.text("format").equals("binary")
            && !resolved.has("contentMediaType")
            && !resolved.has("contentEncoding");
    return MediaTypes.isJson(type) || isData ? MediaTypes.JSON : MediaTypes.BYTES;
  }
}
