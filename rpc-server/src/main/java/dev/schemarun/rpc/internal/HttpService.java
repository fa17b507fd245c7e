package dev.schemarun.rpc.internal;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.rpc.internal.exchange.Exchange;
import dev.schemarun.rpc.internal.exchange.OriginGuard;
import dev.schemarun.rpc.internal.exchange.Refusals;
import dev.schemarun.rpc.internal.exchange.RequestHooks;
import dev.schemarun.rpc.internal.exchange.RequestScope;
import dev.schemarun.rpc.internal.exchange.ServerPolicy;
import dev.schemarun.rpc.internal.rest.DocsPage;
import dev.schemarun.rpc.internal.rest.DocumentOptions;
import dev.schemarun.rpc.internal.rest.OpenApi;
import dev.schemarun.rpc.internal.rest.Rest;
import dev.schemarun.rpc.internal.rest.Routes;
import dev.schemarun.rpc.internal.trpc.Trpc;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Everything that is served, by path. It keeps no state between requests, and knows no server. */
public final class HttpService {
  private final ServerPolicy policy;
  private final DocumentOptions options;
  private final RequestHooks hooks;
  private final Routes routes;
  private final OriginGuard guard;
  private final Trpc trpc;
  private final Rest rest;
  private @Nullable ObjectNode document;

  /**
   * Throws {@link BrokenProcedureException} if routes are wrong, or protection could not be
   * enforced.
   */
  public HttpService(
      Catalogue catalogue, ServerPolicy policy, DocumentOptions options, RequestHooks hooks) {
    checkProtection(catalogue, hooks.authenticator());
    this.policy = policy;
    this.options = options;
    this.hooks = hooks;
    this.routes = new Routes(catalogue).checked();
    this.guard = new OriginGuard(policy);
    this.trpc = new Trpc(catalogue, policy);
    this.rest = new Rest(routes, policy);
  }

  private static void checkProtection(Catalogue catalogue, Optional<Authenticator> authenticator) {
    for (MountedProcedure mounted : catalogue.procedures()) {
      if (mounted.procedure().isProtected()
          && !mounted.procedure().isCommandLineOnly()
          && authenticator.isEmpty()) {
        throw new BrokenProcedureException(
            "'" + mounted.name() + "' is protected, but there is no authenticator");
      }
    }
  }

  /** Answers on the calling thread. Throws only if the client cannot be written to. */
  public void handle(Exchange exchange) throws IOException {
    String path = exchange.path();
    try (RequestScope scope = new RequestScope(exchange, hooks)) {
      try {
        route(scope, path);
      } catch (RuntimeException | Error e) {
        ProcedureException failure = scope.failed("", e);
        if (scope.isAnswered()) {
          throw new IOException("the response was cut short", e);
        } else if (isUnder("/trpc", path)) {
          trpc.refuse(scope, failure);
        } else {
          Rest.refuse(scope, failure);
        }
      }
    }
  }

  /** A fresh copy of the OpenAPI document. */
  public synchronized ObjectNode openApi() {
    if (document == null) {
      document =
          OpenApi.of(
              routes,
              options,
              hooks.authenticator(),
              warning ->
                  hooks
                      .log()
                      .accept(
                          "the OpenAPI document is incomplete",
                          new IllegalStateException(warning)));
    }
    return document.deepCopy();
  }

  /** While this is set, streams are ended, which would otherwise keep a stopping server waiting. */
  public void setStopping(boolean isStopping) {
    trpc.setStopping(isStopping);
  }

  Duration idleTime() {
    return policy.idleTime();
  }

  private void route(RequestScope scope, String path) throws IOException {
    if (path.equals("/health")) {
      onlyGet(scope).sendJson(200, JsonNodeFactory.instance.objectNode().put("status", "ok"));
      return;
    }
    guard.checkHost(scope.exchange());
    // A link from another site may open the docs: that calls nothing.
    if (isUnder("/docs", path)) {
      DocsPage.send(onlyGet(scope), path.substring("/docs".length()));
      return;
    }
    guard.checkOrigin(scope);
    if (guard.answersPreflight(scope)) {
      return;
    }
    if (isUnder("/trpc", path)) {
      trpc.handle(scope, path.substring(Math.min(path.length(), "/trpc/".length())));
    } else if (isUnder("/api", path)) {
      rest.handle(scope, path.substring("/api".length()));
    } else if (path.equals("/openapi.json")) {
      onlyGet(scope).sendJson(200, mounted(scope.exchange().mount()));
    } else {
      throw new ProcedureException(
          ErrorCode.NOT_FOUND, "nothing is here; see /docs, /api and /trpc");
    }
  }

  private JsonNode mounted(String mount) {
    ObjectNode copy = openApi();
    if (options.baseUrl().isEmpty()) {
      copy.putArray("servers").addObject().put("url", mount + "/api");
    }
    return copy;
  }

  private static RequestScope onlyGet(RequestScope scope) {
    if (!List.of("GET", "HEAD").contains(scope.exchange().method())) {
      throw Refusals.wrongMethod(scope, "this path", List.of("GET"));
    }
    return scope;
  }

  private static boolean isUnder(String start, String path) {
    return path.regionMatches(true, 0, start, 0, start.length())
        && (path.length() == start.length() || path.charAt(start.length()) == '/');
  }
}
