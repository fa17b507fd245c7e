package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.NativeText;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Input that was given in one piece.
 *
 * @param value a missing node if none was
 * @param source where it came from, for messages
 */
public record WholeInput(JsonNode value, String source) {
  public static final RunnerFlag JSON =
      new RunnerFlag(
          "--input-json <json>",
          RunnerFlag.Role.INPUT,
          "Give the whole input as JSON; flags override it");
  public static final RunnerFlag FILE =
      new RunnerFlag(
          "--input-file <path>",
          RunnerFlag.Role.INPUT,
          "Read the whole input from a JSON or YAML file; - is stdin");

  /** Whether the words ask for stdin to be read. */
  public static boolean readsStdin(Arguments arguments) {
    return arguments.get(FILE).equals("-") || arguments.get(JSON).equals("-");
  }

  public static WholeInput read(Command command, Arguments arguments, Environment env) {
    if (arguments.has(FILE)) {
      String name = arguments.get(FILE);
      return name.equals("-")
          ? new WholeInput(command.signature().read(env.in(), "stdin"), "stdin")
          : new WholeInput(command.signature().read(NativeText.path(name)), name);
    }
    String source = JSON.spelling();
    if (!arguments.has(JSON)) {
      return new WholeInput(MissingNode.getInstance(), source);
    }
    String text = arguments.get(JSON);
    try {
      return new WholeInput(Json.read(text.equals("-") ? Json.text(env.in()) : text), source);
    } catch (UnreadableException e) {
      throw e.in(source);
    } catch (IOException e) {
      throw new UnreadableException("cannot read stdin: " + e.getMessage());
    }
  }

  boolean has(List<String> path) {
    return !Json.at(value, path).isMissingNode();
  }
}
