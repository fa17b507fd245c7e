package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.launcher.StartScripts;
import dev.schemarun.cli.internal.stage.catalogue.ProgramLoader;
import dev.schemarun.schema.internal.support.Json;

/** Prints a completion script, for the name that follows if one does. */
public final class CompletionAction extends Action {
  public CompletionAction() {
    super(
        "--completion <shell>",
        "Print a Tab completion script",
        "bash",
        "zsh",
        "fish",
        "powershell");
  }

  @Override
  public boolean takesOperand() {
    return true;
  }

  @Override
  public boolean readsProcedures() {
    return false;
  }

  @Override
  int run(ActionRequest request) {
    // Under a launcher the script only calls the launcher, so it keeps nothing itself.
    StartScripts scripts =
        ProgramLoader.isLaunched()
            ? new StartScripts(request.program(), Json.NODES.objectNode(), Json.NODES.arrayNode())
            : request.startScripts();
    return request.print(
        scripts.completion(request.arguments().get(this), request.arguments().operands()));
  }
}
