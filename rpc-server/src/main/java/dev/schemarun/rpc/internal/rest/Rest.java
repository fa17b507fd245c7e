package dev.schemarun.rpc.internal.rest;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.internal.Entry;
import dev.schemarun.rpc.internal.exchange.ErrorBodies;
import dev.schemarun.rpc.internal.exchange.Exchange;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.rpc.internal.exchange.Policy;
import dev.schemarun.rpc.internal.exchange.Visit;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.model.Model;
import dev.schemarun.schema.internal.wording.Messages;
import dev.schemarun.schema.internal.wording.Phrases;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;

/** Answers requests to the routes. */
public final class Rest {
  static final String FORM = "application/x-www-form-urlencoded";

  private final List<Routes.Endpoint> endpoints;
  private final Policy policy;

  public Rest(Routes routes, Policy policy) {
    this.endpoints =
        routes.endpoints().stream()
            .sorted(Comparator.comparing(endpoint -> endpoint.path().rank()))
            .toList();
    this.policy = policy;
  }

  /** The path is what follows "/api". Throws if no route takes the request. */
  public void handle(Visit visit, String path) throws IOException {
    List<String> segments = PathTemplate.split(path).stream().map(Payload::decode).toList();
    String method = visit.exchange().method();
    Set<String> allowed = new TreeSet<>();
    for (Routes.Endpoint endpoint : endpoints) {
      Map<String, String> values = endpoint.path().match(segments).orElse(null);
      if (values != null && answers(endpoint, method)) {
        call(visit, endpoint, values);
        return;
      }
      if (values != null) {
        allowed.add(endpoint.route().method());
      }
    }
    if (allowed.isEmpty()) {
      throw new ProcedureException(ErrorCode.NOT_FOUND, "no route has this path");
    }
    visit.header("Allow", String.join(", ", allowed));
    throw new ProcedureException(
        ErrorCode.METHOD_NOT_SUPPORTED,
        "this path takes " + Phrases.series(List.copyOf(allowed), "or"));
  }

  public static void refuse(Visit visit, ProcedureException failure) throws IOException {
    visit.sendJson(failure.code().httpStatus(), ErrorBodies.rest(failure, ""));
  }

  private static boolean answers(Routes.Endpoint endpoint, String method) {
    boolean isLook =
        method.equals("HEAD") && endpoint.entry().procedure().kind() == Procedure.Kind.QUERY;
    return endpoint.route().method().equals(isLook ? "GET" : method);
  }

  private void call(Visit visit, Routes.Endpoint endpoint, Map<String, String> pathValues)
      throws IOException {
    Entry entry = endpoint.entry();
    int status = 200;
    JsonNode body;
    try {
      visit.begin(List.of(entry.name()));
      Context context = visit.admit(entry);
      endpoint.headers().ifPresent(model -> checkHeaders(model, visit.exchange()));
      body = entry.accept(input(visit.exchange(), endpoint, pathValues)).run(context).value();
    } catch (Exception | Error e) {
      ProcedureException failure = visit.failed(entry.name(), e);
      status = failure.code().httpStatus();
      body = ErrorBodies.rest(failure, entry.name());
    }
    visit.sendJson(status, body);
  }

  private JsonNode input(
      Exchange exchange, Routes.Endpoint endpoint, Map<String, String> pathValues) {
    Fields fields = new Fields(endpoint.entry().input(), pathValues);
    String body =
        endpoint.route().method().equals("GET") ? "" : Payload.body(exchange, policy.maxBody());
    boolean isForm =
        !body.isEmpty()
            && Payload.mediaType(exchange, endpoint.route().contentTypes()).equals(FORM);
    Payload.pairs(isForm ? body : "").forEach(fields::add);
    Payload.pairs(exchange.query()).forEach(fields::add);
    return fields.over(Payload.json(isForm ? "" : body, "the body"));
  }

  private static void checkHeaders(Model model, Exchange exchange) {
    Fields fields = new Fields(model, Map.of());
    for (String name : model.shape().propertyNames()) {
      exchange
          .header(name)
          .ifPresent(value -> fields.add(new Payload.Pair(name, Optional.of(value))));
    }
    List<Problem> problems = model.check(fields.over(NODES.absent())).problems();
    if (!problems.isEmpty()) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "the header " + Messages.summary(problems));
    }
  }
}
