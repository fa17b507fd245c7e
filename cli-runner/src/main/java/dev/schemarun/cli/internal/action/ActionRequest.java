package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.launcher.StartScripts;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.source.SourceList;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.cli.internal.stage.input.StdinUses;
import dev.schemarun.cli.internal.terminal.LineRunner;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Platform;
import dev.schemarun.schema.internal.support.Wording;
import java.nio.file.Files;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** What an action is asked to do, and the means to do it. */
record ActionRequest(Selection selection, Arguments arguments, Environment env, LineRunner runner) {
  Program program() {
    return selection.program();
  }

  /**
   * The scripts that start this program again. They keep the names of its config files, and the
   * options of a source.
   */
  StartScripts startScripts() {
    ArrayNode files = Json.NODES.arrayNode();
    program()
        .settings()
        .context()
        .find(Config.Kept.class)
        .ifPresent(kept -> kept.names().forEach(files::add));
    for (String name : arguments.all(Config.FLAG)) {
      if (StdinUses.isStdin(name) || !Files.isRegularFile(Platform.path(name))) {
        throw new IllegalArgumentException(
            "a script keeps the name of its --config, so "
                + Wording.quote(name)
                + " must be a regular file");
      }
      files.add(Platform.path(name).toAbsolutePath().toString());
    }
    JsonNode options =
        program().sources().remote().map(this::optionsToKeep).orElseGet(Json.NODES::objectNode);
    return new StartScripts(program(), options, files);
  }

  /** Prints the text, and returns the status for success. */
  int print(String text) {
    env.out().print(text);
    return 0;
  }

  /** Prints the document, and returns the status for success. */
  int print(JsonNode document) {
    env.out().print(document);
    return 0;
  }

  /**
   * The options from flags and from the launcher that is running, but for those that a named config
   * outranks.
   */
  private JsonNode optionsToKeep(SourceList sources) {
    Optional<Config> config = Config.find(program(), null, arguments, env).map(Config::onlyOptions);
    JsonNode own =
        ProgramOptions.resolve(selection, null, arguments, Optional.empty(), env)
            .options()
            .deepCopy();
    JsonNode all = ProgramOptions.resolve(selection, null, arguments, config, env).options();
    retainEqual(own, all);
    return sources.keptByScript(own, all);
  }

  private static void retainEqual(JsonNode object, JsonNode other) {
    object.forEachEntry((name, value) -> retainEqual(value, other.path(name)));
    object
        .properties()
        .removeIf(entry ->
            entry.getValue().isObject()
                ? entry.getValue().isEmpty()
                : !entry.getValue().equals(other.get(entry.getKey())));
  }
}
