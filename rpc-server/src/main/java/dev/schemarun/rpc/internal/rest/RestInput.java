package dev.schemarun.rpc.internal.rest;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Upload;
import dev.schemarun.rpc.internal.call.CallInput;
import dev.schemarun.rpc.internal.call.EventIds;
import dev.schemarun.rpc.internal.http.Exchange;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Reads a request's path, query, body and headers for its route. */
final class RestInput implements CallInput {
  final Routes.Endpoint endpoint;
  private final Exchange exchange;
  private final Map<String, String> pathValues;
  private final int maxBody;
  private final Set<String> credentialKeys;
  private final List<Upload> uploads = new ArrayList<>();
  private byte[] bytes = new byte[0];

  RestInput(
      Exchange exchange,
      Routes.Endpoint endpoint,
      Map<String, String> pathValues,
      int maxBody,
      Set<String> credentialKeys) {
    this.exchange = exchange;
    this.endpoint = endpoint;
    this.pathValues = pathValues;
    this.maxBody = maxBody;
    this.credentialKeys = credentialKeys;
  }

  @Override
  public void receive() {
    if (hasBody()) {
      bytes = Payload.bytes(exchange, maxBody);
    }
  }

  @Override
  public JsonNode read() {
    endpoint.headers().ifPresent(this::checkHeaders);
    FieldBinder fields = new FieldBinder(endpoint.mounted().signature(), pathValues);
    JsonNode body = hasBody() ? readBody(fields) : MissingNode.getInstance();
    Payload.pairs(exchange.head().query()).stream()
        .filter(pair -> !credentialKeys.contains(pair.key()) || fields.declares(pair.key()))
        .forEach(fields::add);
    JsonNode input = fields.over(body);
    return endpoint.isStream()
        ? EventIds.resumed(
            endpoint.mounted(), input, exchange.head().header("Last-Event-ID").orElse(""))
        : input;
  }

  @Override
  public Context addTo(Context context) {
    return uploads.isEmpty() ? context : context.withUploads(uploads);
  }

  private boolean hasBody() {
    return !endpoint.route().method().equals("GET");
  }

  /**
   * Reads the body. A JSON body is returned. A form, multipart or binary body is added to the
   * fields, and the result is a missing node.
   */
  private JsonNode readBody(FieldBinder fields) {
    String declared = exchange.head().header("Content-Type").orElse("");
    // An empty file is still a file.
    if (bytes.length == 0
        && !(endpoint.takesUploads()
            && !declared.isEmpty()
            && isUpload(MediaTypes.bare(declared)))) {
      return MissingNode.getInstance();
    }
    String type = Payload.mediaType(exchange.head(), endpoint.route().contentTypes());
    if (isUpload(type)) {
      uploads.add(new Upload(fields.addUpload(bytes), "", declared));
    } else if (type.equals(MediaTypes.MULTIPART)) {
      for (JettyMultipart.Part part : JettyMultipart.parts(declared, bytes)) {
        fields
            .addPart(part.name(), part.bytes())
            .ifPresent(
                property -> uploads.add(new Upload(property, part.fileName(), part.mediaType())));
      }
    } else if (type.equals(MediaTypes.FORM)) {
      Payload.pairs(Payload.decoded(bytes)).forEach(fields::add);
    } else {
      return Payload.json(Payload.decoded(bytes), "the body");
    }
    return MissingNode.getInstance();
  }

  /**
   * Whether a body of this type is one file. That includes JSON if the route accepts it only
   * through a range such as application/*.
   */
  private boolean isUpload(String type) {
    return MediaTypes.isUpload(type) || !endpoint.route().contentTypes().contains(type);
  }

  private void checkHeaders(CompiledSchema compiled) {
    FieldBinder fields = new FieldBinder(Signature.of(compiled), Map.of());
    for (String name : compiled.shape().propertyNames()) {
      exchange.head().header(name).ifPresent(value -> fields.addHeader(name, value));
    }
    List<Problem> problems = compiled.check(fields.over(MissingNode.getInstance())).problems();
    if (!problems.isEmpty()) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "the header " + Problem.summary(problems, "input"));
    }
  }
}
