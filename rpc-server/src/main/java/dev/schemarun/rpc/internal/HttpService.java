package dev.schemarun.rpc.internal;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.rpc.internal.call.CallLimits;
import dev.schemarun.rpc.internal.call.Capacity;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.rpc.internal.call.RequestHooks;
import dev.schemarun.rpc.internal.http.AccessLog;
import dev.schemarun.rpc.internal.http.Exchange;
import dev.schemarun.rpc.internal.http.ForwardedHeaders;
import dev.schemarun.rpc.internal.http.OriginGuard;
import dev.schemarun.rpc.internal.http.ProtectedResource;
import dev.schemarun.rpc.internal.http.RequestHead;
import dev.schemarun.rpc.internal.http.RequestScope;
import dev.schemarun.rpc.internal.http.ServerPolicy;
import dev.schemarun.rpc.internal.mcp.McpHttp;
import dev.schemarun.rpc.internal.mcp.McpProtocol;
import dev.schemarun.rpc.internal.rest.DocsPage;
import dev.schemarun.rpc.internal.rest.DocumentOptions;
import dev.schemarun.rpc.internal.rest.OpenApi;
import dev.schemarun.rpc.internal.rest.Rest;
import dev.schemarun.rpc.internal.rest.Routes;
import dev.schemarun.rpc.internal.trpc.Trpc;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Routes each request by its path, to tRPC, REST, MCP or the documents. It does not depend on Jetty
 * or any other server.
 */
public final class HttpService implements AutoCloseable {
  /** The first segments of the paths that are served. */
  private static final List<String> AREAS =
      List.of(
          "/trpc",
          "/api",
          "/mcp",
          "/docs",
          "/openapi.json",
          "/health",
          "/ready",
          ProtectedResource.PATH);

  private final ServerPolicy policy;
  private final DocumentOptions options;
  private final Capacity capacity;
  private final RequestHooks hooks;
  private final AccessLog accessLog;
  private final Routes routes;
  private final OriginGuard guard;
  private final Trpc trpc;
  private final Rest rest;
  private final @Nullable McpHttp mcp;
  private @Nullable ObjectNode document;

  /**
   * Throws {@link BrokenProcedureException} if routes are wrong, or protection could not be
   * enforced.
   */
  public HttpService(
      Catalogue catalogue,
      ServerPolicy policy,
      CallLimits limits,
      DocumentOptions options,
      RequestHooks hooks,
      @Nullable McpProtocol tools) {
    checkProtection(catalogue, hooks.authenticator());
    this.policy = policy;
    this.options = options;
    this.capacity = new Capacity(limits);
    this.hooks = hooks.sharing(capacity);
    this.accessLog = new AccessLog(catalogue, hooks.accessLog());
    this.routes = new Routes(catalogue).checked();
    this.guard = new OriginGuard(policy, routes.responseHeaderNames());
    this.trpc = new Trpc(catalogue, policy, capacity);
    this.rest = new Rest(routes, policy.maxBody(), hooks.authenticator());
    this.mcp = tools == null ? null : new McpHttp(tools, policy);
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
    long start = System.nanoTime();
    RequestHead request =
        policy.trustsProxy() ? new ForwardedHeaders(exchange.head()).original() : exchange.head();
    String area = areaOf(request.path());
    try (RequestScope scope = new RequestScope(exchange, request, hooks, capacity)) {
      try {
        route(scope, area);
      } catch (RuntimeException | Error e) {
        refuse(scope, area, e);
      } finally {
        int status = scope.isAnswered() ? scope.status() : 101;
        accessLog.record(request, request.method(), area, scope.procedures(), status, start);
      }
      scope.finish();
    }
  }

  /** A fresh copy of the OpenAPI document. */
  public synchronized ObjectNode openApi() {
    if (document == null) {
      document = OpenApi.of(routes, options, hooks.authenticator(), this::logOmission);
    }
    return document.deepCopy();
  }

  /**
   * Takes no more calls, ends streams, and waits for the calls in flight until their time is up.
   */
  public void drain() {
    capacity.drain();
  }

  /** Closes the resources that calls have opened. */
  @Override
  public void close() {
    try {
      capacity.close();
    } catch (IllegalStateException e) {
      hooks.log().accept("a resource could not be closed", e);
    }
  }

  public ServerPolicy policy() {
    return policy;
  }

  public CallLimits limits() {
    return capacity.limits;
  }

  private void route(RequestScope scope, String area) throws IOException {
    RequestHead request = scope.request();
    String below = request.path().substring(area.length());
    if ((area.equals("/health") || area.equals("/ready")) && below.isEmpty()) {
      if (area.equals("/ready") && (capacity.isStopping() || capacity.isFull())) {
        throw capacity.isStopping() ? Refusals.stopping() : Refusals.busy();
      }
      onlyGet(scope).sendJson(200, JsonNodeFactory.instance.objectNode().put("status", "ok"));
      return;
    }
    if (!scope.exchange().isBehindGateway()) {
      guard.checkHost(scope.exchange().head());
      // Both names are checked, because a page that has rebound its name can send forwarded headers
      // of its own.
      if (policy.trustsProxy()) {
        guard.checkHost(request);
      }
    }
    // A link from another site may open the docs: that calls nothing.
    if (area.equals("/docs")) {
      DocsPage.send(onlyGet(scope), below, options.baseUrl().isEmpty());
      return;
    }
    guard.checkOrigin(scope);
    if (guard.answersPreflight(scope)) {
      return;
    }
    if (area.equals("/trpc")
        && request.header("Upgrade").filter("websocket"::equalsIgnoreCase).isPresent()) {
      trpc.upgrade(scope, hooks, accessLog);
    } else if (area.equals("/trpc")) {
      trpc.handle(scope, below.isEmpty() ? "" : below.substring(1));
    } else if (area.equals("/api")) {
      rest.handle(scope, below);
    } else if (mcp != null && area.equals("/mcp") && below.length() <= 1) {
      mcp.handle(scope);
    } else if (area.equals(ProtectedResource.PATH) && hooks.authorizationServer().isPresent()) {
      String resource = mcp == null ? "" : "/mcp";
      URI server = hooks.authorizationServer().get();
      onlyGet(scope).sendJson(200, ProtectedResource.metadata(request, resource, server));
    } else if (area.equals("/openapi.json") && below.isEmpty()) {
      onlyGet(scope).sendJson(200, mounted(request.mount()));
    } else {
      throw new ProcedureException(
          ErrorCode.NOT_FOUND, "nothing is here; see /docs, /api and /trpc");
    }
  }

  private void refuse(RequestScope scope, String area, Throwable thrown) throws IOException {
    ProcedureException failure = scope.calls().failed("", thrown);
    if (scope.isAnswered()) {
      throw new IOException("the response was cut short", thrown);
    } else if (area.equals("/trpc")) {
      trpc.refuse(scope, failure);
    } else if (mcp != null && area.equals("/mcp")) {
      McpHttp.refuse(scope, failure);
    } else {
      Rest.refuse(scope, failure);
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
    if (!List.of("GET", "HEAD").contains(scope.request().method())) {
      throw scope.wrongMethod("this path", List.of("GET", "HEAD"));
    }
    return scope;
  }

  /** The one of {@link #AREAS} that the path starts with, in any case; empty if there is none. */
  public static String areaOf(String path) {
    for (String area : AREAS) {
      if (path.regionMatches(true, 0, area, 0, area.length())
          && (path.length() == area.length() || path.charAt(area.length()) == '/')) {
        return area;
      }
    }
    return "";
  }

  private void logOmission(String warning) {
    hooks.log().accept("the OpenAPI document is incomplete", new IllegalStateException(warning));
  }
}
