package dev.schemarun.rpc.internal;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.internal.Catalogue;
import dev.schemarun.procedures.internal.Entry;
import dev.schemarun.rpc.internal.exchange.Exchange;
import dev.schemarun.rpc.internal.exchange.Guard;
import dev.schemarun.rpc.internal.exchange.Helpers;
import dev.schemarun.rpc.internal.exchange.Policy;
import dev.schemarun.rpc.internal.exchange.Visit;
import dev.schemarun.rpc.internal.rest.About;
import dev.schemarun.rpc.internal.rest.DocsPage;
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
import tools.jackson.databind.node.ObjectNode;

/** Everything that is served, by path. It keeps no state between requests, and knows no server. */
public final class Service {
  private final Policy policy;
  private final About about;
  private final Helpers helpers;
  private final Routes routes;
  private final Guard guard;
  private final Trpc trpc;
  private final Rest rest;
  private @Nullable ObjectNode document;

  /**
   * Throws {@link IllegalStateException} if routes are wrong, or protection could not be enforced.
   */
  public Service(Catalogue catalogue, Policy policy, About about, Helpers helpers) {
    checkProtection(catalogue, helpers.authenticator());
    this.policy = policy;
    this.about = about;
    this.helpers = helpers;
    this.routes = new Routes(catalogue).checked();
    this.guard = new Guard(policy);
    this.trpc = new Trpc(catalogue, policy);
    this.rest = new Rest(routes, policy);
  }

  public static void checkProtection(Catalogue catalogue, Optional<Authenticator> authenticator) {
    for (Entry entry : catalogue.entries()) {
      if (entry.procedure().isProtected()
          && !entry.procedure().isCommandLineOnly()
          && authenticator.isEmpty()) {
        throw new IllegalStateException(
            "'" + entry.name() + "' is protected, but there is no authenticator");
      }
    }
  }

  /** Answers on the calling thread. Throws only if the client cannot be written to. */
  public void handle(Exchange exchange) throws IOException {
    String path = exchange.path();
    try (Visit visit = new Visit(exchange, helpers)) {
      try {
        route(visit, path);
      } catch (RuntimeException | Error e) {
        ProcedureException failure = visit.failed("", e);
        if (visit.isAnswered()) {
          throw new IOException("the response was cut short", e);
        } else if (isUnder("/trpc", path)) {
          trpc.refuse(visit, failure);
        } else {
          Rest.refuse(visit, failure);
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
              about,
              helpers.authenticator(),
              warning ->
                  helpers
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

  private void route(Visit visit, String path) throws IOException {
    if (path.equals("/health")) {
      onlyGet(visit).sendJson(200, NODES.objectNode().put("status", "ok"));
      return;
    }
    guard.checkHost(visit.exchange());
    // A link from another site may open the docs: that calls nothing.
    if (isUnder("/docs", path)) {
      DocsPage.send(onlyGet(visit), path.substring("/docs".length()));
      return;
    }
    guard.checkOrigin(visit);
    if (guard.answersPreflight(visit)) {
      return;
    }
    if (isUnder("/trpc", path)) {
      trpc.handle(visit, path.substring(Math.min(path.length(), "/trpc/".length())));
    } else if (isUnder("/api", path)) {
      rest.handle(visit, path.substring("/api".length()));
    } else if (path.equals("/openapi.json")) {
      onlyGet(visit).sendJson(200, mounted(visit.exchange().mount()));
    } else {
      throw new ProcedureException(
          ErrorCode.NOT_FOUND, "nothing is here; see /docs, /api and /trpc");
    }
  }

  private JsonNode mounted(String mount) {
    ObjectNode copy = openApi();
    if (about.baseUrl().isEmpty()) {
      copy.putArray("servers").addObject().put("url", mount + "/api");
    }
    return copy;
  }

  private static Visit onlyGet(Visit visit) {
    if (!List.of("GET", "HEAD").contains(visit.exchange().method())) {
      visit.header("Allow", "GET");
      throw new ProcedureException(ErrorCode.METHOD_NOT_SUPPORTED, "this path takes GET");
    }
    return visit;
  }

  private static boolean isUnder(String start, String path) {
    return path.regionMatches(true, 0, start, 0, start.length())
        && (path.length() == start.length() || path.charAt(start.length()) == '/');
  }
}
