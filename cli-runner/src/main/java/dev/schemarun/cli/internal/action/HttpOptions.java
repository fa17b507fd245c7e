package dev.schemarun.cli.internal.action;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.text.Echo;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.rpc.HttpApi;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BiPredicate;
import tools.jackson.databind.JsonNode;

/** Turns a program, and the values of http-options.json, into the builder of its API. */
record HttpOptions(Program program, JsonNode values) {
  /** The builder as the options describe it. */
  HttpApi.Builder api() {
    HttpApi.Builder api =
        HttpApi.builder(program.catalogue())
            .context(program.settings().context())
            .maxBody(values.get("maxBody").asInt())
            .maxBatch(values.get("maxBatch").asInt())
            .maxCalls(values.get("maxCalls").asInt())
            .callTime(callTime())
            .idleTime(Duration.ofSeconds(values.get("idleSeconds").asInt()))
            .title(values.path("title").asString(program.name()))
            .description(values.path("description").asString(program.description()))
            .version(values.path("apiVersion").asString(program.version()))
            .baseUrl(values.path("baseUrl").asString(""))
            .docsUrl(values.path("docsUrl").asString(""))
            .documentOnly(only());
    strings("allowOrigin").forEach(api::allowOrigin);
    strings("allowHost").forEach(api::allowHost);
    values.path("tag").forEachEntry((tag, text) -> api.tag(tag, text.asString()));
    if (values.path("methodOverride").asBoolean(false)) {
      api.methodOverride();
    }
    if (values.path("trustProxy").asBoolean(false)) {
      api.trustProxy();
    }
    if (values.path("superjson").asBoolean(false)) {
      api.superjson();
    }
    return api;
  }

  /** The same, with the program's authenticator if it has one. */
  HttpApi.Builder withAuthenticator() {
    HttpApi.Builder api = api();
    authenticator(program).ifPresent(api::authenticator);
    return api;
  }

  /** The same, with the program's hooks as well. */
  HttpApi.Builder withHooks() {
    HttpApi.Builder api = withAuthenticator();
    services(program, HttpHooks.class).forEach(api::hooks);
    return api;
  }

  /** What is wrong with the program's routes, by procedure. */
  static Map<String, List<String>> routeMistakes(Program program) {
    return HttpApi.builder(program.catalogue()).routeMistakes();
  }

  /** Throws {@link BrokenProcedureException} if there are several, or one cannot be loaded. */
  static Optional<Authenticator> authenticator(Program program) {
    List<Authenticator> found = services(program, Authenticator.class);
    if (found.size() > 1) {
      throw new BrokenProcedureException(
          "there is more than one authenticator: "
              + found.stream().map(HttpOptions::nameOf).collect(joining(", ")));
    }
    return found.stream().findFirst();
  }

  /** A program with its own main has no plug-ins, and supplies these on its class path. */
  private static <T> List<T> services(Program program, Class<T> type) {
    return program.settings().discovers()
        ? program.sources().plugins().services(type)
        : ServiceLoader.load(type).stream().map(ServiceLoader.Provider::get).toList();
  }

  private BiPredicate<String, Route> only() {
    List<String> only = strings("only");
    for (String name : only) {
      if (program.catalogue().root().find(name) == null) {
        throw new IllegalArgumentException(
            "--only: no procedure or group is named " + Echo.quote(name));
      }
    }
    return (name, route) ->
        only.isEmpty() || only.stream().anyMatch(start -> (name + ".").startsWith(start + "."));
  }

  private Duration callTime() {
    return Duration.ofMillis(Math.round(values.path("callSeconds").asDouble(0) * 1_000));
  }

  /** A plug-in's service stands behind a proxy, whose own class says nothing. */
  private static String nameOf(Object service) {
    return service.toString().replaceFirst("@\\p{XDigit}+$", "");
  }

  private List<String> strings(String property) {
    return values.path(property).valueStream().map(JsonNode::asString).toList();
  }
}
