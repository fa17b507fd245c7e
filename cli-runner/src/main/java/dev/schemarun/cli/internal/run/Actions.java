package dev.schemarun.cli.internal.run;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.cli.internal.help.Reference;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.Selection;
import dev.schemarun.procedures.internal.Entry;
import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.schema.internal.json.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What the runner does in place of running a command. */
final class Actions {
  private final Application application;
  private final Program program;
  private final Host host;

  Actions(Application application, Host host) {
    this.application = application;
    this.program = application.program();
    this.host = host;
  }

  int perform(RunnerFlag action, Selection selection, Arguments arguments) throws IOException {
    NameTree named = selection.named();
    String value = arguments.get(action);
    if (named.hasProcedure() && !action.isForCommands() && program.kind() != Program.Kind.SCRIPT) {
      throw new IllegalArgumentException(
          action.spelling() + " is about the whole program; leave out the command's name");
    }
    return switch (action) {
      case VERSION ->
          print(
              (named.hasProcedure()
                      ? named.entry().procedure().version().orElse(program.version())
                      : program.version())
                  + "\n");
      case PRINT_SCHEMA ->
          print(
              JsonWriter.indented(
                      named.hasProcedure()
                          ? named.entry().input().document().root()
                          : catalogue(named))
                  + "\n");
      case CHECK -> Check.print(application, host);
      case SHELL -> new Shell(application, host).run();
      case COMPLETION -> print(new Scripts(application).completion(value, arguments.operands()));
      case PRINT_LAUNCHER -> print(new Scripts(application).launcher(value));
      case PRINT_DOCS -> print(Reference.of(program, value, host::warn));

      default -> throw new IllegalArgumentException(action.spelling() + " must come first");
    };
  }

  /** The HTTP actions have options of their own, so they take the words unread. */
  int http(RunnerFlag action, List<String> words) throws IOException, InterruptedException {
    if (!program.offers(action)) {
      throw new IllegalArgumentException(
          action.spelling()
              + (Program.hasHttp()
                  ? " cannot be used with --schema"
                  : " needs rpc-server on the class path"));
    }
    return new Http(application, host).run(action, words);
  }

  private int print(String text) {
    host.out().print(text);
    return 0;
  }

  /** A procedure that is broken is left out, with a warning. */
  private JsonNode catalogue(NameTree group) {
    ArrayNode procedures = NODES.arrayNode();
    for (NameTree node : Program.commandsIn(group)) {
      try {
        Entry entry = node.entry();
        ObjectNode described =
            NODES
                .objectNode()
                .put("name", entry.name())
                .put("kind", entry.procedure().kind().name().toLowerCase(Locale.ROOT))
                .put("description", entry.procedure().description());
        described.set(
            "input",
            entry.input().isDeclared() ? entry.input().document().root() : NODES.nullNode());
        described.set(
            "output",
            entry.output().map(model -> model.document().root()).orElse(NODES.nullNode()));
        procedures.add(described);
      } catch (IllegalStateException e) {
        host.warn("left out '" + node.name() + "': " + e.getMessage());
      }
    }
    return NODES.objectNode().set("procedures", procedures);
  }
}
