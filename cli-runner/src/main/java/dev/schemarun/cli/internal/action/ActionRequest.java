package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.terminal.LineRunner;
import tools.jackson.databind.JsonNode;

/** What an action is asked to do, and the means to do it. */
record ActionRequest(Selection selection, Arguments arguments, Environment env, LineRunner runner) {
  Program program() {
    return selection.program();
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
