package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Platform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Input that was given in one piece, or in several that are merged in order. */
public final class WholeInput {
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
  public static final WholeInput NONE = new WholeInput(List.of());

  private final List<Piece> pieces;
  private final JsonNode value;

  /** One --input-json or --input-file. The source names it in messages. */
  private record Piece(JsonNode value, String source) {}

  private WholeInput(List<Piece> pieces) {
    JsonNode merged = MissingNode.getInstance();
    for (Piece piece : pieces) {
      merged = Binding.merge(merged, piece.value);
    }
    this.pieces = pieces;
    this.value = merged;
  }

  public static WholeInput read(Command command, Arguments arguments, Environment env) {
    StdinUses.refuseSeveral(command.program(), arguments);
    List<Piece> pieces = new ArrayList<>();
    for (Arguments.RunnerSetting setting : arguments.runner()) {
      String text = setting.value();
      if (setting.flag() == FILE) {
        pieces.add(
            StdinUses.isStdin(text)
                ? new Piece(command.signature().read(env.in(), "stdin"), "stdin")
                : new Piece(command.signature().read(Platform.path(text)), text));
      } else if (setting.flag() == JSON) {
        pieces.add(new Piece(json(text, env), JSON.spelling()));
      }
    }
    return new WholeInput(pieces);
  }

  /**
   * Wraps an object that is already JSON, such as the options that a shell was started with. An
   * empty object counts as no input.
   */
  static WholeInput of(JsonNode value, String source) {
    return value.isEmpty() ? NONE : new WholeInput(List.of(new Piece(value, source)));
  }

  /** The merged input; a missing node if none was given. */
  JsonNode value() {
    return value;
  }

  boolean has(List<String> path) {
    return !Json.at(value, path).isMissingNode();
  }

  /**
   * Names the file or flag that gave the value at this path. If none gave it, it names the one that
   * gave the nearest object around it.
   */
  String sourceOf(List<String> path) {
    for (int length = path.size(); length >= 0; length--) {
      for (int i = pieces.size() - 1; i >= 0; i--) {
        if (!Json.at(pieces.get(i).value, path.subList(0, length)).isMissingNode()) {
          return pieces.get(i).source;
        }
      }
    }
    return JSON.spelling();
  }

  private static JsonNode json(String text, Environment env) {
    try {
      return Json.read(text.equals("-") ? Json.text(env.in()) : text);
    } catch (UnreadableException e) {
      throw e.in(JSON.spelling());
    } catch (IOException e) {
      throw new UnreadableException("cannot read stdin: " + e.getMessage());
    }
  }
}
