package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Upload;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Writes the properties of one multipart body as its parts. */
final class PartWriter {
  private final RequestBody body;
  private final Map<String, String> properties;
  private final Map<String, FileSchema> files;
  private final Context context;
  private final Multipart parts = new Multipart();

  /** The maps are those of a {@link BodyWriter}. */
  PartWriter(
      RequestBody body,
      Map<String, String> properties,
      Map<String, FileSchema> files,
      Context context) {
    this.body = body;
    this.properties = properties;
    this.files = files;
    this.context = context;
  }

  /**
   * Only in form-data do names alone tell the parts apart, so any other type has them in the
   * document's order.
   */
  BodyWriter.Written write(JsonNode object) {
    boolean isOrdered = !MediaTypes.bare(body.mediaType()).equals(MediaTypes.MULTIPART);
    Stream.concat(
            properties.keySet().stream().filter(name -> isOrdered && object.has(name)),
            object.propertyNames().stream())
        .distinct()
        .forEachOrdered(name -> add(name, object.get(name)));
    return parts.finish(body.mediaType());
  }

  private void add(String name, JsonNode value) {
    DocumentNode encoding = body.encodings().get(name);
    FileSchema file = files.get(name);
    List<JsonNode> items = BodyText.itemsOf(value);
    if (file != null && items.stream().anyMatch(file::isFile)) {
      addFiles(name, items, file, encoding);
    } else if (hasStyle(encoding)) {
      ParameterStyle.of(encoding, "query", body.operation())
          .pairs(name, value, UnaryOperator.identity())
          .forEach(pair -> parts.add(pair.getKey(), "", "", Urls.utf8(pair.getValue())));
    } else {
      items.forEach(item -> addValue(name, item, encoding));
    }
  }

  private void addValue(String name, JsonNode value, DocumentNode encoding) {
    String type = BodyText.typeFor(value, encoding);
    parts.add(
        name,
        "",
        !type.isEmpty() ? MediaTypes.orBytes(type) : value.isContainer() ? MediaTypes.JSON : "",
        BodyText.bytes(BodyText.of("'" + name + "'", value, type), type));
  }

  /**
   * A file that did not come from a --NAME-file flag has no name of its own, and is called after
   * its property.
   */
  private void addFiles(String name, List<JsonNode> items, FileSchema file, DocumentNode encoding) {
    String property = properties.getOrDefault(name, name);
    List<String> fileNames =
        context.uploads().stream()
            .filter(upload -> upload.property().equals(property))
            .map(Upload::fileName)
            .toList();
    Iterator<String> names =
        (fileNames.size() == items.stream().filter(file::isFile).count()
                ? fileNames
                : List.<String>of())
            .iterator();
    List<String> listed = FileLabel.listed(encoding.text("contentType"));
    List<String> allowed = listed.isEmpty() ? FileLabel.listed(file.narrowed("*/*")) : listed;
    for (JsonNode item : items) {
      if (file.isFile(item)) {
        String fileName = names.hasNext() ? names.next() : "";
        byte[] bytes = FileSchema.decoded(item, property);
        parts.add(
            name,
            fileName.isEmpty() ? name : fileName,
            labelOf(new FileLabel(fileName, bytes), allowed, property),
            bytes);
      } else {
        addValue(name, item, encoding);
      }
    }
  }

  private String labelOf(FileLabel label, List<String> allowed, String property) {
    return label
        .among(allowed)
        .or(() ->
            ApiOptions.skipsValidation(context) ? label.among(List.of("*/*")) : Optional.empty())
        .orElseThrow(() ->
            ProcedureException.invalid(
                property, label.misfit(allowed) + "; --api-unchecked sends it all the same"));
  }

  /**
   * OpenAPI 3.0 says to ignore the style of a part. Documents such as Stripe's need deepObject
   * there all the same, so that one counts unless a type is named too.
   */
  private boolean hasStyle(DocumentNode encoding) {
    Operation operation = body.operation();
    if (operation.isSwagger() || operation.isAtLeast(1)) {
      return BodyText.hasStyle(encoding, operation);
    }
    return encoding.text("style").equals("deepObject") && !encoding.has("contentType");
  }
}
