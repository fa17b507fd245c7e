package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.launcher.StartScripts;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.cli.internal.terminal.LineRunner;
import dev.schemarun.schema.internal.support.Platform;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What an action is asked to do, and the means to do it. */
record ActionRequest(Selection selection, Arguments arguments, Environment env, LineRunner runner) {
  Program program() {
    return selection.program();
  }

  /**
   * The scripts that start this program again. With a remote source they keep the --api- flags, and
   * refuse to keep a secret.
   */
  StartScripts startScripts() {
    ObjectNode kept = JsonNodeFactory.instance.objectNode();
    if (program().sources().remote().isPresent()) {
      ProgramOptions.resolve(selection, null, arguments, Optional.empty(), env)
          .options()
          .forEachEntry(
              (name, value) -> {
                if (name.startsWith("api")) {
                  kept.set(name, value);
                }
              });
      if (!selection.options().orElseThrow().schema().masked(kept).equals(kept)) {
        throw new IllegalArgumentException(
            "a script never holds a secret, so it cannot keep --api-auth or --api-header; use --api-auth-env, --api-auth-file or --api-auth-command");
      }
      if (kept.get("apiAuthFile") instanceof ObjectNode files) {
        // A script may be run from any folder.
        for (String scheme : List.copyOf(files.propertyNames())) {
          files.put(
              scheme, Platform.path(files.get(scheme).asString()).toAbsolutePath().toString());
        }
      }
    }
    return new StartScripts(program(), kept);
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
