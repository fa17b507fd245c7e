package dev.schemarun.cli.internal.run;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.help.Pages;
import dev.schemarun.cli.internal.help.Screen;
import dev.schemarun.cli.internal.input.Complaints;
import dev.schemarun.cli.internal.input.Input;
import dev.schemarun.cli.internal.input.WholeInput;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.Selection;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.internal.Catalogue;
import dev.schemarun.rpc.internal.JettyHost;
import dev.schemarun.rpc.internal.Service;
import dev.schemarun.rpc.internal.exchange.Helpers;
import dev.schemarun.rpc.internal.exchange.Policy;
import dev.schemarun.rpc.internal.rest.About;
import dev.schemarun.rpc.internal.rest.OpenApi;
import dev.schemarun.rpc.internal.rest.Routes;
import dev.schemarun.rpc.internal.trpc.TypeScript;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.wording.Phrases;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** The bridge to rpc-server. That module is optional, so no other class here names it. */
final class Http {
  private static final Pattern ADDRESS = Pattern.compile("(?:(\\[.+]|[^:]+):)?(\\d{1,5})");

  private final Application application;
  private final Program program;
  private final Host host;

  Http(Application application, Host host) {
    this.application = application;
    this.program = application.program();
    this.host = host;
  }

  static List<Check.Item> check(Application application) {
    List<Check.Item> items = new ArrayList<>();
    Catalogue catalogue = application.program().catalogue();
    new Routes(catalogue)
        .mistakes()
        .forEach(
            mistake ->
                items.add(
                    new Check.Item(mistake.procedure(), Check.Level.BROKEN, mistake.reason())));
    try {
      Service.checkProtection(catalogue, authenticator(application));
    } catch (IllegalStateException e) {
      items.add(
          new Check.Item(
              application.program().name(),
              Check.Level.NOTE,
              "--serve would not start: " + e.getMessage()));
    }
    return items;
  }

  /** The options are read as any command's flags are, from a schema. */
  int run(RunnerFlag action, List<String> words) throws IOException, InterruptedException {
    String call =
        program.name()
            + " "
            + action.spelling()
            + (action.takesValue() ? " <" + action.valueName() + ">" : "");
    Program reader = Program.script(call, "", Schema.resource(Http.class, "http-options.json"));
    Selection selection =
        Selection.of(reader, new Preamble(List.of(), Optional.empty(), List.of(), words));
    Command command = selection.command().orElseThrow();
    if (selection.wantsHelp()) {
      host.out().print(new Screen(host, host.out()).whole(Pages.of(command)));
      return 0;
    }
    Arguments arguments = Arguments.read(selection, command.flags());
    Input input = new Input(command, arguments, WholeInput.read(command, arguments, host), host);
    List<String> complaints = new Complaints(input).all(input.problems());
    if (!complaints.isEmpty()) {
      throw new UsageException(action.spelling(), complaints, Pages.of(command));
    }
    if (program.catalogue().entries().isEmpty()) {
      throw new IllegalStateException(application.whereItLooked());
    }
    JsonNode options = command.entry().accept(input.value()).input();
    switch (action) {
      case SERVE -> serve(arguments.get(action), options);
      case PRINT_TYPES ->
          host.out()
              .print(
                  TypeScript.of(
                      program.catalogue(), options.path("superjson").asBoolean(false), host::warn));
      default ->
          host.out()
              .print(
                  JsonWriter.indented(
                          OpenApi.of(
                              new Routes(program.catalogue()).checked(),
                              about(options),
                              authenticator(application),
                              host::warn))
                      + "\n");
    }
    return 0;
  }

  private void serve(String address, JsonNode options) throws IOException, InterruptedException {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new IllegalArgumentException(
          "--serve: "
              + Phrases.quote(address)
              + " is not PORT or HOST:PORT, such as 8080 or [::1]:8080");
    }
    String name = requireNonNullElse(parts.group(1), JettyHost.LOOPBACK);
    List<String> hosts = new ArrayList<>(strings(options.path("allowHost")));
    hosts.add(name);
    Policy policy =
        new Policy(
            strings(options.path("allowOrigin")),
            hosts,
            options.get("maxBody").asInt(),
            options.get("maxBatch").asInt(),
            Duration.ofSeconds(options.get("idleSeconds").asInt()),
            options.path("methodOverride").asBoolean(false),
            options.path("superjson").asBoolean(false));
    Helpers helpers =
        new Helpers(
            application.settings().context(),
            authenticator(application),
            services(application, HttpHooks.class),
            this::log);
    Service service = new Service(program.catalogue(), policy, about(options), helpers);
    try (JettyHost server = JettyHost.start(service, name, Integer.parseInt(parts.group(2)))) {
      // A hook of its own, because calls in flight get longer than an interrupted command does.
      Runtime.getRuntime().addShutdownHook(new Thread(server::close, "schemarun-stop"));
      host.err()
          .tell("Listening on http://" + name + ":" + server.port() + " (/trpc, /api, /docs)\n");
      server.join();
    }
  }

  private void log(String what, Throwable failure) {
    host.err().tell("error: " + Safe.line(what) + "\n");
    new Reporter(host, true).trace(failure);
  }

  private About about(JsonNode options) {
    Map<String, String> tags = new LinkedHashMap<>();
    options.path("tag").forEachEntry((tag, text) -> tags.put(tag, text.asString()));
    List<String> only = strings(options.path("only"));
    only.stream()
        .filter(name -> program.catalogue().root().find(name) == null)
        .findFirst()
        .ifPresent(
            name -> {
              throw new IllegalArgumentException(
                  "--only: no procedure or group is named " + Phrases.quote(name));
            });
    return new About(
        options.path("title").asString(program.name()),
        options.path("description").asString(program.description()),
        options.path("apiVersion").asString(program.version()),
        options.path("baseUrl").asString(""),
        options.path("docsUrl").asString(""),
        tags,
        (name, route) ->
            only.isEmpty()
                || only.stream().anyMatch(start -> (name + ".").startsWith(start + ".")));
  }

  private static Optional<Authenticator> authenticator(Application application) {
    List<Authenticator> found = services(application, Authenticator.class);
    if (found.size() > 1) {
      throw new IllegalStateException(
          "there is more than one authenticator: "
              + found.stream().map(a -> a.getClass().getName()).collect(joining(", ")));
    }
    return found.stream().findFirst();
  }

  /** A program with its own main has no plug-ins, and supplies these on its class path. */
  private static <T> List<T> services(Application application, Class<T> type) {
    return application.settings().discovers()
        ? application.plugins().services(type)
        : ServiceLoader.load(type).stream().map(ServiceLoader.Provider::get).toList();
  }

  private static List<String> strings(JsonNode list) {
    return list.valueStream().map(JsonNode::asString).toList();
  }
}
