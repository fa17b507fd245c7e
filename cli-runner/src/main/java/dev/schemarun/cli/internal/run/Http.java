package dev.schemarun.cli.internal.run;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.help.Pages;
import dev.schemarun.cli.internal.help.Screen;
import dev.schemarun.cli.internal.input.Input;
import dev.schemarun.cli.internal.input.WholeInput;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.Selection;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.internal.Catalogue;
import dev.schemarun.rpc.internal.JettyHost;
import dev.schemarun.rpc.internal.Service;
import dev.schemarun.rpc.internal.exchange.Helpers;
import dev.schemarun.rpc.internal.rest.OpenApi;
import dev.schemarun.rpc.internal.rest.Routes;
import dev.schemarun.rpc.internal.trpc.TypeScript;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.wording.Phrases;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * The bridge to rpc-server. That module is optional, so only this and {@link HttpOptions} name it.
 */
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

  int run(RunnerFlag action, List<String> words) throws IOException, InterruptedException {
    Selection selection = HttpOptions.select(program, action, words);
    Command command = selection.command().orElseThrow();
    if (selection.wantsHelp()) {
      host.out().print(new Screen(host, host.out()).whole(Pages.of(command)));
      return 0;
    }
    Arguments arguments = Arguments.read(selection, command.flags());
    Input input = new Input(command, arguments, WholeInput.read(command, arguments, host), host);
    HttpOptions options = HttpOptions.of(program, action, input);
    if (program.catalogue().entries().isEmpty()) {
      throw new IllegalStateException(application.whereItLooked());
    }
    switch (action) {
      case SERVE -> serve(arguments.get(action), options);
      case PRINT_TYPES ->
          host.out().print(TypeScript.of(program.catalogue(), options.usesSuperjson(), host::warn));
      default -> host.out().print(JsonWriter.indented(openApi(options)) + "\n");
    }
    return 0;
  }

  private JsonNode openApi(HttpOptions options) {
    Routes routes = new Routes(program.catalogue()).checked();
    return OpenApi.of(routes, options.about(), authenticator(application), host::warn);
  }

  private void serve(String address, HttpOptions options) throws IOException, InterruptedException {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new IllegalArgumentException(
          "--serve: "
              + Phrases.quote(address)
              + " is not PORT or HOST:PORT, such as 8080 or [::1]:8080");
    }
    String name = requireNonNullElse(parts.group(1), JettyHost.LOOPBACK);
    Helpers helpers =
        new Helpers(
            application.settings().context(),
            authenticator(application),
            services(application, HttpHooks.class),
            this::log);
    Service service =
        new Service(program.catalogue(), options.policy(name), options.about(), helpers);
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
}
