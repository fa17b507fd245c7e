package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Prints schemas for programs in other languages. */
public final class PrintSchemaAction extends Action {
  public PrintSchemaAction() {
    super("--print-schema", "Print a command's input schema, or a catalogue of all");
  }

  @Override
  public boolean isForCommands() {
    return true;
  }

  @Override
  int run(ActionRequest request) {
    NameTree named = request.selection().named();
    return request.print(
        named.hasProcedure() ? named.mounted().input().json() : catalogue(named, request.env()));
  }

  /** A procedure that is broken is left out, with a warning. */
  private static JsonNode catalogue(NameTree group, Environment env) {
    ObjectNode catalogue = JsonNodeFactory.instance.objectNode();
    ArrayNode procedures = catalogue.putArray("procedures");
    for (NameTree node : CommandNames.commandsIn(group)) {
      try {
        procedures.add(describe(node.mounted()));
      } catch (BrokenSchemaException | BrokenProcedureException e) {
        env.warn("left out '" + node.name() + "': " + e.getMessage());
      }
    }
    return catalogue;
  }

  private static JsonNode describe(MountedProcedure mounted) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("name", mounted.name())
        .put("kind", mounted.procedure().kind().name().toLowerCase(Locale.ROOT))
        .put("description", mounted.procedure().description())
        .set(
            "input", mounted.input().isDeclared() ? mounted.input().json() : NullNode.getInstance())
        .set("output", mounted.output().map(CompiledSchema::json).orElse(NullNode.getInstance()));
  }
}
