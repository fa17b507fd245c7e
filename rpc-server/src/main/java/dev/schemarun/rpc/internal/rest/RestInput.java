package dev.schemarun.rpc.internal.rest;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.exchange.CallInput;
import dev.schemarun.rpc.internal.exchange.EventIds;
import dev.schemarun.rpc.internal.exchange.Exchange;
import dev.schemarun.rpc.internal.exchange.MediaTypes;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.form.Signature;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Reads a request's path, query, body and headers for its route. */
final class RestInput implements CallInput {
  final Routes.Endpoint endpoint;
  private final Exchange exchange;
  private final Map<String, String> pathValues;
  private final int maxBody;
  private byte[] bytes = new byte[0];

  RestInput(
      Exchange exchange, Routes.Endpoint endpoint, Map<String, String> pathValues, int maxBody) {
    this.exchange = exchange;
    this.endpoint = endpoint;
    this.pathValues = pathValues;
    this.maxBody = maxBody;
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
    Payload.pairs(exchange.query()).forEach(fields::add);
    JsonNode input = fields.over(body);
    return endpoint.isStream()
        ? EventIds.resumed(endpoint.mounted(), input, exchange.header("Last-Event-ID").orElse(""))
        : input;
  }

  private boolean hasBody() {
    return !endpoint.route().method().equals("GET");
  }

  /** Returns a JSON body, and gives any other kind to the fields. */
  private JsonNode readBody(FieldBinder fields) {
    String declared = exchange.header("Content-Type").orElse("");
    // An empty file is still a file.
    if (bytes.length == 0
        && !(endpoint.takesUploads()
            && !declared.isEmpty()
            && isUpload(MediaTypes.bare(declared)))) {
      return MissingNode.getInstance();
    }
    String type = Payload.mediaType(exchange, endpoint.route().contentTypes());
    if (isUpload(type)) {
      fields.addUpload(bytes);
    } else if (type.equals(MediaTypes.MULTIPART)) {
      JettyMultipart.parts(declared, bytes)
          .forEach(part -> fields.addPart(part.getKey(), part.getValue()));
    } else if (type.equals(MediaTypes.FORM)) {
      Payload.pairs(Payload.decoded(bytes)).forEach(fields::add);
    } else {
      return Payload.json(Payload.decoded(bytes), "the body");
    }
    return MissingNode.getInstance();
  }

  /** JSON that only a range lets in is a file like any other. */
  private boolean isUpload(String type) {
    return MediaTypes.isUpload(type) || !endpoint.route().contentTypes().contains(type);
  }

  private void checkHeaders(CompiledSchema compiled) {
    FieldBinder fields = new FieldBinder(Signature.of(compiled), Map.of());
    for (String name : compiled.shape().propertyNames()) {
      exchange.header(name).ifPresent(value -> fields.addHeader(name, value));
    }
    List<Problem> problems = compiled.check(fields.over(MissingNode.getInstance())).problems();
    if (!problems.isEmpty()) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "the header " + Problem.summary(problems, "input"));
    }
  }
}
