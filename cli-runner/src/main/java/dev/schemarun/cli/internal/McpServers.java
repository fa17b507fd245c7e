package dev.schemarun.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.action.Action;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.catalogue.RemoteSource;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.remote.McpSource;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Platform;
import dev.schemarun.schema.internal.support.Wording;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The servers that --mcp-server or --mcp-config names. A server is asked for its tools only when a
 * command line needs them. Until then, a config's server is one stand-in command, so that help,
 * completion and hints know its name.
 */
final class McpServers implements RemoteSource {
  /** The name of the one server of --mcp-server, whose tools are in no group. */
  private static final String ONLY = "";

  private static final int SECONDS_TO_COMPLETE = 10;

  private final RunnerFlag flag;
  private final String value;
  private final Map<String, McpSource> servers = new LinkedHashMap<>();
  private final Catalogue own;
  private final Map<String, Router> listed = new HashMap<>();

  private Catalogue catalogue;

  McpServers(
      RunnerFlag flag, String value, Map<String, McpSource> named, Catalogue own, Environment env) {
    this.flag = flag;
    this.value = value;
    this.own = own;
    named.forEach(
        (name, server) -> {
          if (flag == CommandLine.MCP_SERVER || name.matches("[^-.][^.]*(\\.[^.]+)*")) {
            servers.put(name, server.environment(env.variables()));
          } else {
            env.warn(
                "the server "
                    + Wording.quote(name)
                    + " is left out, because that cannot be a command's name");
          }
        });
    this.catalogue = catalogueWith(Map.of());
  }

  /**
   * The servers that the flag's value names. A command is split into words as --shell splits a
   * line.
   */
  static Map<String, McpSource> namedBy(RunnerFlag flag, String value) {
    if (flag == CommandLine.MCP_CONFIG) {
      return McpSource.config(Platform.path(value));
    }
    if (RemoteFlag.isUrl(value)) {
      try {
        return Map.of(ONLY, McpSource.url(new URI(value), Map.of()));
      } catch (URISyntaxException e) {
        throw new IllegalArgumentException(
            "--mcp-server: the URL is not valid: " + e.getReason(), e);
      }
    }
    ShellLine command = ShellLine.literal(value);
    if (command.openQuote() != ' ') {
      throw new IllegalArgumentException(
          "--mcp-server: the quote " + command.openQuote() + " is never closed");
    }
    return Map.of(ONLY, McpSource.command(command.finished(), Map.of()));
  }

  @Override
  public RunnerFlag flag() {
    return flag;
  }

  @Override
  public String value() {
    return value;
  }

  /**
   * The program's own procedures, the tools that have been listed so far, and a stand-in for each
   * other server.
   */
  Catalogue catalogue() {
    return catalogue;
  }

  @Override
  public Program readyFor(Program program, CommandLine line, Environment env) {
    if (servers.isEmpty()) {
      return program;
    }
    LineHead head = LineHead.of(program, line, McpSource.options());
    String named = serverNamedBy(head).orElse(null);
    boolean readsProcedures = head.actions().stream().allMatch(Action::readsProcedures);
    if (named != null) {
      if (readsProcedures && !listed.containsKey(named)) {
        list(named, head.context(env));
      }
    } else if (head.actions().stream().anyMatch(action -> action.role() == RunnerFlag.Role.ACTION)
        && !line.wantsHelp()) {
      Context context = head.context(env);
      refuseSharedCredentials(context.options());
      if (readsProcedures) {
        return program.with(listAll(context, head.actions().get(0)));
      }
    }
    return program.with(catalogue);
  }

  @Override
  public Program readyToComplete(Program program, CommandLine line, Environment env) {
    if (servers.isEmpty()) {
      return program;
    }
    LineHead head = LineHead.of(program, line, McpSource.options());
    String named = serverNamedBy(head).orElse(null);
    if (named == null || listed.containsKey(named)) {
      return program.with(catalogue);
    }
    try {
      Router tools =
          serverOf(named).cachedRouter().orElseGet(() -> listQuietly(named, head.context(env)));
      return program.with(catalogueWith(Map.of(named, grouped(named, tools))));
    } catch (ProcedureException | UsageException | UnreadableException e) {
      // The call itself will say what is wrong.
      return program.with(catalogue);
    }
  }

  /** After an action such as --serve, a word is one of its options and not a command's name. */
  private Optional<String> serverNamedBy(LineHead head) {
    if (servers.containsKey(ONLY) || head.actions().stream().anyMatch(Action::hasOwnOptions)) {
      return Optional.of(ONLY).filter(servers::containsKey);
    }
    String typed = head.command() + ".";
    return servers.keySet().stream()
        .filter(name -> typed.startsWith(name + "."))
        .findFirst()
        .or(
            () ->
                servers.keySet().stream()
                    .filter(name -> typed.startsWith(Wording.kebab(name) + "."))
                    .findFirst());
  }

  private Router listQuietly(String name, Context context) {
    JsonNode options =
        ((ObjectNode) context.options().deepCopy()).put("apiTimeout", SECONDS_TO_COMPLETE);
    return serverOf(name).router(context.withOptions(options).withWarnings(warning -> {}));
  }

  private void list(String name, Context context) {
    listed.put(name, grouped(name, serverOf(name).router(context)));
    catalogue = catalogueWith(Map.of());
  }

  /**
   * A server that fails costs only itself. --check counts it as broken, and any other action warns
   * of it.
   */
  private Catalogue listAll(Context context, Action action) {
    Map<String, Router> failed = new HashMap<>();
    for (String name : servers.keySet()) {
      try {
        if (!listed.containsKey(name)) {
          list(name, context);
        }
      } catch (ProcedureException e) {
        failed.put(
            name,
            action.reportsBrokenProcedures() ? standInFor(name, e.getMessage()) : Router.of());
        if (!action.reportsBrokenProcedures()) {
          context.warn("left out " + Wording.quote(name) + ": " + e.getMessage());
        }
      }
    }
    return catalogueWith(failed);
  }

  private void refuseSharedCredentials(JsonNode options) {
    if (servers.size() > 1
        && options.propertyNames().stream()
            .anyMatch(name -> name.startsWith("apiAuth") || name.equals("apiHeader"))) {
      throw new IllegalArgumentException(
          "--api-auth and --api-header would go to every server in the config; give them with one server's command, or put them in that server's \"headers\"");
    }
  }

  /** The given routers stand for servers that have not been listed. */
  private Catalogue catalogueWith(Map<String, Router> others) {
    Router all = Router.of().add(Router.of().options(McpSource.options()));
    for (String name : servers.keySet()) {
      Router known = listed.getOrDefault(name, others.get(name));
      if (known != null) {
        all = all.add(known);
      } else if (!name.equals(ONLY)) {
        all = all.add(standInFor(name, "its tools are not known yet"));
      }
    }
    return own.plus(all);
  }

  private static Router grouped(String name, Router tools) {
    return name.equals(ONLY) ? tools : Router.named(name).add(tools);
  }

  /** Its schema cannot be read, for the given reason, so nothing can call it. */
  private static Router standInFor(String name, String reason) {
    return Router.of(
        Procedure.mutation(name)
            .description("An MCP server; add --help to list its tools")
            .input(
                Schema.lazy(
                    () -> {
                      throw new BrokenSchemaException(reason);
                    }))
            .handle((input, context) -> null));
  }

  private McpSource serverOf(String name) {
    return requireNonNull(servers.get(name));
  }
}
