package dev.schemarun.cli.internal.source;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.remote.McpSource;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The tools of one MCP server, which is a command or a URL. */
class McpServerKind extends SourceKind {
  private static final int SECONDS_TO_COMPLETE = 10;

  /** This one event answers any request of the training: the handshake, the list and a call. */
  private static final String TRAINING_EVENT =
      """
      data: {"jsonrpc": "2.0", "id": ID, "result": {"protocolVersion": "2025-11-25", \
      "content": [{"type": "text", "text": "a"}], "structuredContent": {"id": 1}, \
      "tools": [{"name": "get_item", "inputSchema": {"$schema": "http://json-schema.org/draft-07/schema#", \
      "properties": {"id": {"type": "number"}}, "required": ["id"]}}]}}

      """;

  McpServerKind() {
    this(
        "--mcp-server <command>",
        "Call the tools of an MCP server, which may be a URL",
        new Phrases("command or URL", "'node server.js' --help", "the server has no tools"));
  }

  McpServerKind(String term, String description, Phrases phrases) {
    super(term, description, phrases);
  }

  @Override
  public Schema options() {
    return McpSource.options();
  }

  @Override
  public boolean startsPrograms() {
    return true;
  }

  @Override
  Map<Source, Loader> open(Source source, Environment env) {
    return Map.of(source, new Tools(serverOf(source).environment(env.variables())));
  }

  /**
   * Only the call over http succeeds. The others load much of TLS, and of what starts a process,
   * before they fail.
   */
  @Override
  public void train(BiConsumer<Router, List<String>> runner, Context context) {
    SampleServer.answer(
        MediaTypes.EVENTS,
        Stream.of("1", "2", "3", "4")
            .map(id -> TRAINING_EVENT.replace("ID", id))
            .collect(joining()),
        host -> {
          for (String location : List.of("http://" + host, "https://" + host, "false")) {
            try (McpSource server = serverOf(new Source(this, location, "", context.options()))) {
              runner.accept(
                  server.environment(name -> null).router(context),
                  List.of("get-item", "--id", "1"));
            } catch (ProcedureException ignored) {
              // That was expected.
            }
          }
        });
  }

  /** A command is split into words as --shell splits a line. */
  private McpSource serverOf(Source source) {
    if (source.isOnTheWeb()) {
      return McpSource.url(source.url(), Map.of());
    }
    ShellLine command = ShellLine.literal(source.location());
    if (command.openQuote() != ' ') {
      throw new IllegalArgumentException(
          spelling() + ": the quote " + command.openQuote() + " is never closed");
    }
    return McpSource.command(command.finished(), Map.of());
  }

  /** Lists a server's tools. Completion takes the list that the last call kept, if there is one. */
  record Tools(McpSource server) implements Loader {
    @Override
    public Router load(Supplier<Context> context) {
      return server.router(context.get());
    }

    @Override
    public Router loadToComplete(Supplier<Context> context) {
      return server.cachedRouter().orElseGet(() -> server.router(quietly(context.get())));
    }

    private static Context quietly(Context context) {
      JsonNode options =
          ((ObjectNode) context.options().deepCopy()).put("apiTimeout", SECONDS_TO_COMPLETE);
      return context.withOptions(options).withWarnings(warning -> {});
    }
  }
}
