package dev.schemarun.rpc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Resource;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.rpc.internal.HttpService;
import dev.schemarun.rpc.internal.call.CallLimits;
import dev.schemarun.rpc.internal.call.RequestHooks;
import dev.schemarun.rpc.internal.http.ServerPolicy;
import dev.schemarun.rpc.internal.jetty.JettyServer;
import dev.schemarun.rpc.internal.mcp.McpProtocol;
import dev.schemarun.rpc.internal.mcp.ToolList;
import dev.schemarun.rpc.internal.rest.DocumentOptions;
import dev.schemarun.rpc.internal.rest.OpenApi;
import dev.schemarun.rpc.internal.rest.Routes;
import dev.schemarun.rpc.internal.trpc.TypeScript;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Serves a router's procedures at {@code /trpc} and {@code /api}, with {@code /openapi.json},
 * {@code /docs}, {@code /health} and {@code /ready}. Safe for many threads; requests share nothing
 * but {@link Resource}s.
 *
 * <pre>{@code
 * try (HttpApi.Server server = HttpApi.builder(router).title("Shop").build().serve(8080)) {
 *   server.join();
 * }
 * }</pre>
 */
public final class HttpApi {
  private static final System.Logger LOG = System.getLogger(HttpApi.class.getName());

  private final Catalogue catalogue;
  private final ServerPolicy policy;
  private final CallLimits limits;
  private final CallLimits servletLimits;
  private final DocumentOptions document;
  private final RequestHooks hooks;
  private final @Nullable McpProtocol mcp;
  private final HttpService documentSource;

  private HttpApi(Builder b) {
    this.catalogue = b.catalogue;
    this.policy =
        new ServerPolicy(
            b.origins,
            b.hosts,
            b.maxBody,
            b.maxBatch,
            b.idleTime,
            b.trustsProxy,
            b.allowsMethodOverride,
            b.usesSuperjson);
    this.limits = b.limits(200);
    // Each stream holds one of the container's threads. Tomcat has 200, and its other pages need
    // some.
    this.servletLimits = b.limits(100);
    this.document = b.documentOptions();
    this.hooks =
        new RequestHooks(
            b.context,
            Optional.ofNullable(b.authenticator),
            List.copyOf(b.hooks),
            b.log,
            Optional.ofNullable(b.accessLog));
    this.mcp =
        b.tools == null
            ? null
            : new McpProtocol(
                new ToolList(catalogue, b.tools, b.log), b.title, b.version, b.description);
    this.documentSource = newService();
  }

  /**
   * Each server has a service of its own, so that stopping one ends only its own streams and
   * resources.
   */
  HttpService newService() {
    return new HttpService(catalogue, policy, limits, document, hooks, mcp);
  }

  HttpService newServletService() {
    return new HttpService(catalogue, policy, servletLimits, document, hooks, mcp);
  }

  /** Starts an API for the router's procedures, but for those that are command-line only. */
  public static Builder builder(Router router) {
    return builder(Catalogue.of(requireNonNull(router, "router")));
  }

  /** Starts an API for a catalogue, such as one that was loaded from plug-ins. */
  public static Builder builder(Catalogue catalogue) {
    return new Builder(requireNonNull(catalogue, "catalogue"));
  }

  /** Listens on the loopback address. Port 0 takes any that is free. */
  public Server serve(int port) throws IOException {
    return serve(JettyServer.LOOPBACK, port);
  }

  /** Listens on the given address; 0.0.0.0 is all of them. */
  public Server serve(String host, int port) throws IOException {
    return new Server(JettyServer.start(newService(), host, port));
  }

  /** A fresh copy of the OpenAPI 3.1 document. */
  public JsonNode openApi() {
    return documentSource.openApi();
  }

  /**
   * TypeScript source that exports the type {@code AppRouter}, for a tRPC client.
   *
   * @deprecated Use {@link Builder#typeScript}, which needs no authenticator and tells its caller
   *     what was left out.
   */
  @Deprecated
  public String typeScript() {
    return TypeScript.of(
        catalogue,
        policy.usesSuperjson(),
        warning -> LOG.log(System.Logger.Level.WARNING, warning));
  }

  /** A running server, which keeps the JVM alive until it is closed. */
  public static final class Server implements AutoCloseable {
    private final JettyServer jetty;

    private Server(JettyServer jetty) {
      this.jetty = jetty;
    }

    /** The port that it listens on. */
    public int port() {
      return jetty.port();
    }

    /** Waits until it has been closed. */
    public void join() throws InterruptedException {
      jetty.join();
    }

    /**
     * Takes no more calls, ends streams, gives the calls in flight the {@linkplain
     * Builder#drainTime time to drain}, and closes their resources.
     */
    @Override
    public void close() {
      jetty.close();
    }
  }

  /** Collects an API's optional parts. Not safe for several threads. */
  public static final class Builder {
    private final Catalogue catalogue;
    private final List<HttpHooks> hooks = new ArrayList<>();
    private final List<String> origins = new ArrayList<>();
    private final List<String> hosts = new ArrayList<>();
    private final Map<String, String> tags = new LinkedHashMap<>();
    private Context context = Context.empty();
    private @Nullable Authenticator authenticator;
    private int maxBody = 100_000;
    private int maxBatch = 100;
    private Duration idleTime = Duration.ofSeconds(30);
    private int maxCalls = CallLimits.DEFAULT_MAX_CALLS;
    private @Nullable Integer maxStreams;
    private Duration callTime = Duration.ZERO;
    private Duration drainTime = CallLimits.DEFAULT_DRAIN_TIME;
    private @Nullable Consumer<String> accessLog;
    private boolean trustsProxy;
    private @Nullable Predicate<MountedProcedure> tools;
    private boolean allowsMethodOverride;
    private boolean usesSuperjson;
    private String title = "API";
    private String description = "";
    private String version = "unknown";
    private String baseUrl = "";
    private String docsUrl = "";
    private BiPredicate<String, Route> filter = (name, route) -> true;

    private BiConsumer<String, Throwable> log =
        (what, failure) -> LOG.log(System.Logger.Level.ERROR, what, failure);

    private Builder(Catalogue catalogue) {
      this.catalogue = catalogue;
    }

    /** The context that every request starts with. */
    public Builder context(Context context) {
      this.context = requireNonNull(context, "context");
      return this;
    }

    /** Decides who may call protected procedures, and names the document's security schemes. */
    public Builder authenticator(Authenticator authenticator) {
      this.authenticator = requireNonNull(authenticator, "authenticator");
      return this;
    }

    /** Adds hooks, which run after those added before. */
    public Builder hooks(HttpHooks more) {
      hooks.add(requireNonNull(more, "hooks"));
      return this;
    }

    /**
     * Sets where failures are logged. The listener gets a short description and the exception,
     * whose text the client is not told. The default is {@link System.Logger}.
     */
    public Builder log(BiConsumer<String, Throwable> log) {
      this.log = requireNonNull(log, "log");
      return this;
    }

    /** Lets web pages from the origin call, with CORS. {@code *} is any, without credentials. */
    public Builder allowOrigin(String origin) {
      origins.add(requireNonNull(origin, "origin"));
      return this;
    }

    /** Answers to the host name, beside localhost and IP addresses. {@code *} is any. */
    public Builder allowHost(String name) {
      hosts.add(requireNonNull(name, "name"));
      return this;
    }

    /** The most bytes in a request's body; 100,000 by default, and at most 16 MiB. */
    public Builder maxBody(int bytes) {
      this.maxBody = bytes;
      return this;
    }

    /** The most calls in a tRPC batch; 100 by default. */
    public Builder maxBatch(int calls) {
      this.maxBatch = calls;
      return this;
    }

    /**
     * The most calls in flight; 256 by default. One more is answered with 503. Streams are counted
     * apart.
     */
    public Builder maxCalls(int calls) {
      this.maxCalls = calls;
      return this;
    }

    /**
     * How long a caller waits for a call before it gets 504; for ever by default. A query is then
     * interrupted, and a mutation runs to its end.
     */
    public Builder callTime(Duration time) {
      this.callTime = requireNonNull(time, "time");
      return this;
    }

    /**
     * The most streams that may be open, each of which holds a thread. The default is 200, or 100
     * in a servlet, where the threads are the container's.
     */
    public Builder maxStreams(int streams) {
      this.maxStreams = streams;
      return this;
    }

    /** How long the calls in flight get to finish when the server stops; 30 seconds by default. */
    public Builder drainTime(Duration time) {
      this.drainTime = requireNonNull(time, "time");
      return this;
    }

    /**
     * Gives the listener a line for each request, from any thread. The line has the time, client,
     * method, first segment of the path, procedures, status and duration.
     */
    public Builder accessLog(Consumer<String> lines) {
      this.accessLog = requireNonNull(lines, "lines");
      return this;
    }

    /**
     * Believes X-Forwarded-Host, -Port, -Proto, -Prefix and -For. Only for a server that none but
     * its proxy can reach.
     */
    public Builder trustProxy() {
      this.trustsProxy = true;
      return this;
    }

    /**
     * How long a connection to Jetty may stall; 30 seconds by default. Other servers have their
     * own.
     */
    public Builder idleTime(Duration time) {
      this.idleTime = requireNonNull(time, "time");
      return this;
    }

    /** Lets tRPC queries and subscriptions come by POST. */
    public Builder methodOverride() {
      this.allowsMethodOverride = true;
      return this;
    }

    /** Frames tRPC values for clients that use the superjson transformer. */
    public Builder superjson() {
      this.usesSuperjson = true;
      return this;
    }

    /**
     * Also serves the procedures that the predicate accepts as MCP tools at {@code /mcp}, under the
     * document's title, version and description. Hidden ones are never tools.
     */
    public Builder mcp(Predicate<MountedProcedure> tools) {
      this.tools = requireNonNull(tools, "tools");
      return this;
    }

    /** The document's title. */
    public Builder title(String title) {
      this.title = requireNonNull(title, "title");
      return this;
    }

    /** The document's description. */
    public Builder description(String description) {
      this.description = requireNonNull(description, "description");
      return this;
    }

    /** The document's version. */
    public Builder version(String version) {
      this.version = requireNonNull(version, "version");
      return this;
    }

    /** Where clients reach {@code /api}, if that is not on the document's own host. */
    public Builder baseUrl(String url) {
      this.baseUrl = requireNonNull(url, "url");
      return this;
    }

    /** Where further documentation is. */
    public Builder docsUrl(String url) {
      this.docsUrl = requireNonNull(url, "url");
      return this;
    }

    /** Describes one of the routes' tags. */
    public Builder tag(String name, String description) {
      tags.put(requireNonNull(name, "name"), requireNonNull(description, "description"));
      return this;
    }

    /**
     * Documents only the routes that pass, given each procedure's dotted name. All are still
     * served.
     */
    public Builder documentOnly(BiPredicate<String, Route> filter) {
      this.filter = requireNonNull(filter, "filter");
      return this;
    }

    /**
     * The API as it has been described so far.
     *
     * @throws IllegalStateException if routes clash, a path parameter is not in its schema, or a
     *     procedure is protected and there is no authenticator
     * @throws IllegalArgumentException if a limit or an origin is not a possible one
     */
    public HttpApi build() {
      return new HttpApi(this);
    }

    /**
     * For hosts that check a program, as {@code --check} does: the mistakes in each procedure's
     * route. Any of them would make {@link #build} throw.
     */
    public Map<String, List<String>> routeMistakes() {
      Map<String, List<String>> mistakes = new LinkedHashMap<>();
      for (Routes.Mistake mistake : new Routes(catalogue).mistakes()) {
        mistakes
            .computeIfAbsent(mistake.procedure(), name -> new ArrayList<>())
            .add(mistake.reason());
      }
      return mistakes;
    }

    /**
     * The OpenAPI document, for which no authenticator is needed. A broken procedure is left out,
     * with a warning.
     */
    public JsonNode openApi(Consumer<String> warnings) {
      return OpenApi.of(
          new Routes(catalogue).checked(),
          documentOptions(),
          Optional.ofNullable(authenticator),
          warnings);
    }

    /**
     * The types for a tRPC client, for which no routes or authenticator are needed. A broken
     * procedure is left out, with a warning.
     */
    public String typeScript(Consumer<String> warnings) {
      return TypeScript.of(catalogue, usesSuperjson, warnings);
    }

    private CallLimits limits(int usualStreams) {
      return new CallLimits(
          maxCalls, requireNonNullElse(maxStreams, usualStreams), callTime, drainTime);
    }

    private DocumentOptions documentOptions() {
      return new DocumentOptions(
          title, description, version, baseUrl, docsUrl, new LinkedHashMap<>(tags), filter);
    }
  }
}
