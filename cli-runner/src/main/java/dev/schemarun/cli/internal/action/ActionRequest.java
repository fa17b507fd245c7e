package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.launcher.StartScripts;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.cli.internal.terminal.LineRunner;
import dev.schemarun.schema.internal.support.Json;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** What an action is asked to do, and the means to do it. */
record ActionRequest(Selection selection, Arguments arguments, Environment env, LineRunner runner) {
  Program program() {
    return selection.program();
  }

  /** The scripts that start this program again. They keep the options of a source. */
  StartScripts startScripts() {
    return new StartScripts(
        program(),
        program()
            .sources()
            .remote()
            .map(
                sources ->
                    sources.keptByScript(
                        ProgramOptions.resolve(selection, null, arguments, Optional.empty(), env)
                            .options()))
            .orElseGet(Json.NODES::objectNode));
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
}
