package dev.schemarun.cli.internal.action;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.rpc.HttpApi;
import dev.schemarun.rpc.McpServer;
import dev.schemarun.schema.internal.support.Wording;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** Turns a program, and the values of an action's options, into rpc-server's builders. */
record RpcOptions(Program program, JsonNode values) {
  private static final int MOST_TOOLS_THAT_HOSTS_TAKE = 128;

  /** The builder as the options describe it. */
  HttpApi.Builder api() {
    Predicate<String> isDocumented = within("only");
    HttpApi.Builder api =
        HttpApi.builder(program.catalogue())
            .context(program.settings().context())
            .maxBody(values.get("maxBody").asInt())
            .maxBatch(values.get("maxBatch").asInt())
            .maxCalls(values.get("maxCalls").asInt())
            .callTime(callTime())
            .maxStreams(values.get("maxStreams").asInt())
            .drainTime(Duration.ofSeconds(values.get("drainSeconds").asInt()))
            .idleTime(Duration.ofSeconds(values.get("idleSeconds").asInt()))
            .title(values.path("title").asString(program.name()))
            .description(values.path("description").asString(program.description()))
            .version(values.path("apiVersion").asString(program.version()))
            .baseUrl(values.path("baseUrl").asString(""))
            .docsUrl(values.path("docsUrl").asString(""))
            .documentOnly((name, route) -> isDocumented.test(name));
    strings("allowOrigin").forEach(api::allowOrigin);
    strings("allowHost").forEach(api::allowHost);
    values.path("tag").forEachEntry((tag, text) -> api.tag(tag, text.asString()));
    if (values.path("methodOverride").asBoolean(false)) {
      api.methodOverride();
    }
    if (values.path("trustProxy").asBoolean(false)) {
      api.trustProxy();
    }
    if (values.path("mcp").asBoolean(false)) {
      api.mcp(tools());
    }
    if (values.path("superjson").asBoolean(false)) {
      api.superjson();
    }
    return api;
  }

  /** The builder from {@link #api}, with the program's authenticator if it has one. */
  HttpApi.Builder withAuthenticator() {
    HttpApi.Builder api = api();
    authenticator(program).ifPresent(api::authenticator);
    return api;
  }

  /** The builder from {@link #withAuthenticator}, with the program's hooks as well. */
  HttpApi.Builder withHooks() {
    HttpApi.Builder api = withAuthenticator();
    services(program, HttpHooks.class).forEach(api::hooks);
    return api;
  }

  /** The server for stdio, as the options describe it. */
  McpServer.Builder mcp() {
    return McpServer.builder(program.name(), program.version(), program.catalogue())
        .instructions(program.description())
        .context(program.settings().context())
        .only(tools())
        .maxCalls(values.get("maxCalls").asInt())
        .callTime(callTime());
  }

  /**
   * What had to be changed in each procedure's schemas for MCP clients to accept them. Broken
   * procedures are skipped here, because --check reports them anyway.
   */
  static Map<String, List<String>> toolChanges(Program program) {
    return McpServer.builder(program.name(), program.version(), program.catalogue())
        .log((what, failure) -> {})
        .build()
        .changes();
  }

  /** What is wrong with the program's routes, by procedure. */
  static Map<String, List<String>> routeMistakes(Program program) {
    return HttpApi.builder(program.catalogue()).routeMistakes();
  }

  /**
   * The program's authenticator, if it has one. Throws {@link BrokenProcedureException} if there
   * are several, or one cannot be loaded.
   */
  static Optional<Authenticator> authenticator(Program program) {
    List<Authenticator> found = services(program, Authenticator.class);
    if (found.size() > 1) {
      throw new BrokenProcedureException(
          "there is more than one authenticator: "
              + found.stream().map(RpcOptions::nameOf).collect(joining(", ")));
    }
    return found.stream().findFirst();
  }

  /**
   * The providers of a service. The runner finds them in its plug-ins, and a program with its own
   * main on its class path.
   */
  private static <T> List<T> services(Program program, Class<T> type) {
    return program.settings().discovers()
        ? program.sources().plugins().services(type)
        : ServiceLoader.load(type).stream().map(ServiceLoader.Provider::get).toList();
  }

  /** Warns if the list of tools would be longer than many hosts take. */
  void warnOfManyTools(Environment env) {
    long count =
        program.catalogue().procedures().stream()
            .filter(mounted ->
                !mounted.procedure().isHidden() && !mounted.procedure().isCommandLineOnly())
            .filter(tools())
            .count();
    if (count > MOST_TOOLS_THAT_HOSTS_TAKE) {
      env.warn(
          "there are "
              + count
              + " tools, and many hosts take at most "
              + MOST_TOOLS_THAT_HOSTS_TAKE
              + "; choose some with --tools NAME or --read-only-tools");
    }
  }

  /**
   * --read-only-tools chooses only among MCP's tools, which is easily taken for more than it is.
   */
  void warnIfOthersStillWrite(Environment env) {
    if (values.path("readOnlyTools").asBoolean(false)
        && program.catalogue().procedures().stream()
            .map(MountedProcedure::procedure)
            .anyMatch(procedure -> writes(procedure) && !procedure.isCommandLineOnly())) {
      env.warn(
          "--read-only-tools limits only MCP; mutations can still be called over tRPC, and by any REST routes");
    }
  }

  private static boolean writes(Procedure procedure) {
    return procedure.kind() == Procedure.Kind.MUTATION || procedure.isDestructive();
  }

  private Predicate<MountedProcedure> tools() {
    Predicate<String> isChosen = within("tools");
    boolean isReadOnly = values.path("readOnlyTools").asBoolean(false);
    return mounted -> isChosen.test(mounted.name()) && !(isReadOnly && writes(mounted.procedure()));
  }

  /**
   * Whether a procedure is among those, or in the groups, that the option names. Without the
   * option, all are.
   */
  private Predicate<String> within(String option) {
    List<String> groups = new ArrayList<>();
    for (String name : strings(option)) {
      // An MCP tool's name, with underscores for dots, is accepted too.
      NameTree named = program.catalogue().root().find(name);
      named = named == null ? program.catalogue().root().find(name.replace('_', '.')) : named;
      if (named == null) {
        throw new IllegalArgumentException(
            "--" + option + ": no procedure or group is named " + Wording.quote(name));
      }
      groups.add(named.name() + ".");
    }
    return name -> groups.isEmpty() || groups.stream().anyMatch((name + ".")::startsWith);
  }

  private Duration callTime() {
    return Duration.ofMillis(Math.round(values.path("callSeconds").asDouble(0) * 1_000));
  }

  /**
   * The class name of a service, for an error. A plug-in's service is wrapped in a proxy, so the
   * name is taken from toString.
   */
  private static String nameOf(Object service) {
    return service.toString().replaceFirst("@\\p{XDigit}+$", "");
  }

  private List<String> strings(String property) {
    return values.path(property).valueStream().map(JsonNode::asString).toList();
  }
}
