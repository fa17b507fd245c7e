package dev.schemarun.rpc.internal.rest;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.exchange.ErrorBodies;
import dev.schemarun.rpc.internal.exchange.Exchange;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.rpc.internal.exchange.Refusals;
import dev.schemarun.rpc.internal.exchange.RequestScope;
import dev.schemarun.rpc.internal.exchange.ServerPolicy;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.form.Signature;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Answers requests to the routes. */
public final class Rest {
  static final String FORM = "application/x-www-form-urlencoded";

  private final List<Routes.Endpoint> endpoints;
  private final ServerPolicy policy;

  public Rest(Routes routes, ServerPolicy policy) {
    this.endpoints =
        routes.endpoints().stream()
            .sorted(Comparator.comparing(endpoint -> endpoint.path().rank()))
            .toList();
    this.policy = policy;
  }

  /** The path is what follows "/api". Throws if no route takes the request. */
  public void handle(RequestScope scope, String path) throws IOException {
    List<String> segments = PathTemplate.split(path).stream().map(Payload::decode).toList();
    String method = scope.exchange().method();
    Set<String> allowed = new TreeSet<>();
    for (Routes.Endpoint endpoint : endpoints) {
      Map<String, String> values = endpoint.path().match(segments).orElse(null);
      if (values != null && answers(endpoint, method)) {
        call(scope, endpoint, values);
        return;
      }
      if (values != null) {
        allowed.add(endpoint.route().method());
      }
    }
    if (allowed.isEmpty()) {
      throw new ProcedureException(ErrorCode.NOT_FOUND, "no route has this path");
    }
    throw Refusals.wrongMethod(scope, "this path", List.copyOf(allowed));
  }

  public static void refuse(RequestScope scope, ProcedureException failure) throws IOException {
    scope.sendJson(failure.code().httpStatus(), ErrorBodies.rest(failure, ""));
  }

  private static boolean answers(Routes.Endpoint endpoint, String method) {
    boolean isLook =
        method.equals("HEAD") && endpoint.mounted().procedure().kind() == Procedure.Kind.QUERY;
    return endpoint.route().method().equals(isLook ? "GET" : method);
  }

  private void call(RequestScope scope, Routes.Endpoint endpoint, Map<String, String> pathValues)
      throws IOException {
    MountedProcedure mounted = endpoint.mounted();
    int status = 200;
    JsonNode body;
    try {
      scope.begin(List.of(mounted.name()));
      Context context = scope.admit(mounted);
      endpoint.headers().ifPresent(compiled -> checkHeaders(compiled, scope.exchange()));
      body = mounted.accept(input(scope.exchange(), endpoint, pathValues)).run(context).value();
    } catch (Exception | Error e) {
      ProcedureException failure = scope.failed(mounted.name(), e);
      status = failure.code().httpStatus();
      body = ErrorBodies.rest(failure, mounted.name());
    }
    scope.sendJson(status, body);
  }

  private JsonNode input(
      Exchange exchange, Routes.Endpoint endpoint, Map<String, String> pathValues) {
    FieldBinder fields = new FieldBinder(endpoint.mounted().signature(), pathValues);
    String body =
        endpoint.route().method().equals("GET") ? "" : Payload.body(exchange, policy.maxBody());
    boolean isForm =
        !body.isEmpty()
            && Payload.mediaType(exchange, endpoint.route().contentTypes()).equals(FORM);
    Payload.pairs(isForm ? body : "").forEach(fields::add);
    Payload.pairs(exchange.query()).forEach(fields::add);
    return fields.over(Payload.json(isForm ? "" : body, "the body"));
  }

  private static void checkHeaders(CompiledSchema compiled, Exchange exchange) {
    FieldBinder fields = new FieldBinder(Signature.of(compiled), Map.of());
    for (String name : compiled.shape().propertyNames()) {
      exchange
          .header(name)
          .ifPresent(value -> fields.add(new Payload.Pair(name, Optional.of(value))));
    }
    List<Problem> problems = compiled.check(fields.over(MissingNode.getInstance())).problems();
    if (!problems.isEmpty()) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "the header " + Problem.summary(problems, "input"));
    }
  }
}
