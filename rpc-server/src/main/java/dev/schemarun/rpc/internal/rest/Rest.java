package dev.schemarun.rpc.internal.rest;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.rpc.internal.http.ErrorBodies;
import dev.schemarun.rpc.internal.http.EventStream;
import dev.schemarun.rpc.internal.http.RequestScope;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** Answers requests to the routes. */
public final class Rest {
  private static final EventStream.Dialect EVENTS =
      new EventStream.Dialect(
          ": connected",
          "event: start\ndata: ",
          ": ping",
          "event: end\ndata: ",
          UnaryOperator.identity());

  private final List<Routes.Endpoint> endpoints;
  private final int maxBody;

  /** The keys of a query that carry credentials. */
  private final Set<String> credentialKeys = new HashSet<>(Set.of("connectionParams"));

  public Rest(Routes routes, int maxBody, Optional<Authenticator> authenticator) {
    this.endpoints =
        routes.endpoints().stream()
            .sorted(Comparator.comparing(endpoint -> endpoint.path().rank()))
            .toList();
    this.maxBody = maxBody;
    authenticator.map(Authenticator::securitySchemes).orElse(Map.of()).values().stream()
        .filter(scheme -> scheme.path("in").asString("").equals("query"))
        .forEach(scheme -> credentialKeys.add(scheme.path("name").asString("")));
  }

  /** Answers a request, or throws if no route takes it. The path is what follows "/api". */
  public void handle(RequestScope scope, String path) throws IOException {
    List<String> segments =
        PathTemplate.split(path).stream().map(PathTemplate::partlyDecoded).toList();
    String method = scope.request().method();
    Set<String> allowed = new TreeSet<>();
    for (Routes.Endpoint endpoint : endpoints) {
      Map<String, String> values = endpoint.path().match(segments).orElse(null);
      if (values != null && methodsOf(endpoint).contains(method)) {
        call(scope, new RestInput(scope.exchange(), endpoint, values, maxBody, credentialKeys));
        return;
      }
      if (values != null) {
        allowed.addAll(methodsOf(endpoint));
      }
    }
    if (allowed.isEmpty()) {
      throw new ProcedureException(ErrorCode.NOT_FOUND, "no route has this path");
    }
    throw scope.wrongMethod("this path", List.copyOf(allowed));
  }

  public static void refuse(RequestScope scope, ProcedureException failure) throws IOException {
    scope.sendJson(failure.code().httpStatus(), ErrorBodies.rest(failure, ""));
  }

  private static List<String> methodsOf(Routes.Endpoint endpoint) {
    return endpoint.takesHead() ? List.of("GET", "HEAD") : List.of(endpoint.route().method());
  }

  private static void call(RequestScope scope, RestInput input) throws IOException {
    Routes.Endpoint endpoint = input.endpoint;
    try {
      if (endpoint.isStream()) {
        stream(scope, endpoint.mounted(), input);
      } else {
        answer(scope, endpoint, scope.calls().call(endpoint.mounted(), input, Rest::gathered));
      }
    } catch (Exception | Error e) {
      String name = endpoint.mounted().name();
      ProcedureException failure = scope.calls().failed(name, e);
      if (scope.isAnswered()) {
        throw new IOException("the response was cut short", e);
      }
      scope.sendJson(failure.code().httpStatus(), ErrorBodies.rest(failure, name));
    }
  }

  private static Result gathered(Result result) {
    return result.isStream() ? Result.of(result.value()) : result;
  }

  private static void answer(RequestScope scope, Routes.Endpoint endpoint, Result result)
      throws Exception {
    int status = endpoint.route().successStatus();
    Content content = result.content().orElse(null);
    if (content == null) {
      scope.sendJson(status, result.value());
      return;
    }
    ContentBody body = new ContentBody(scope, status, content.mediaType());
    scope
        .calls()
        .interruptibly(
            endpoint.mounted(),
            () -> {
              content.writeTo(body);
              body.finish();
              return body;
            });
  }

  private static void stream(RequestScope scope, MountedProcedure mounted, RestInput input)
      throws Exception {
    EventStream events = new EventStream(scope, EVENTS);
    try {
      events.serve(mounted, input);
    } catch (Exception | Error e) {
      if (!scope.isAnswered()) {
        throw e;
      }
      ProcedureException failure = scope.calls().failed(mounted.name(), e);
      events.end("event: error\ndata: " + Json.compact(ErrorBodies.rest(failure, mounted.name())));
    }
  }
}
