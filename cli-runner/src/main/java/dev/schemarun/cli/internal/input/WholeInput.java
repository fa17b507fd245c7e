package dev.schemarun.cli.internal.input;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.NativeText;
import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.schema.internal.json.Documents;
import dev.schemarun.schema.internal.json.JsonReader;
import dev.schemarun.schema.internal.json.Text;
import dev.schemarun.schema.internal.json.UnreadableException;
import dev.schemarun.schema.internal.model.Binding;
import java.io.IOException;
import tools.jackson.databind.JsonNode;

/**
 * Input that was given in one piece.
 *
 * @param value a missing node if none was
 * @param source where it came from, for messages
 */
public record WholeInput(JsonNode value, String source) {
  public static WholeInput read(Command command, Arguments arguments, Host host) {
    if (arguments.has(RunnerFlag.INPUT_FILE)) {
      String name = arguments.get(RunnerFlag.INPUT_FILE);
      JsonNode document =
          name.equals("-")
              ? Documents.read(host.in(), "stdin")
              : Documents.read(NativeText.path(name));
      return new WholeInput(
          Binding.typed(command.model(), document), name.equals("-") ? "stdin" : name);
    }
    String source = RunnerFlag.INPUT_JSON.spelling();
    if (!arguments.has(RunnerFlag.INPUT_JSON)) {
      return new WholeInput(NODES.absent(), source);
    }
    String text = arguments.get(RunnerFlag.INPUT_JSON);
    try {
      return new WholeInput(
          JsonReader.read(text.equals("-") ? Text.read(host.in()) : Text.withoutMark(text)),
          source);
    } catch (UnreadableException e) {
      throw e.in(source);
    } catch (IOException e) {
      throw new UnreadableException("cannot read stdin: " + e.getMessage());
    }
  }
}
