package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.launcher.StartScripts;

/** Prints a completion script, for the name that follows if one does. */
public final class CompletionAction extends Action {
  public CompletionAction() {
    super("--completion <shell>", "Print a Tab completion script", "bash", "zsh", "fish");
  }

  @Override
  public boolean takesOperand() {
    return true;
  }

  @Override
  int run(ActionRequest request) {
    return request.print(
        new StartScripts(request.program())
            .completion(request.arguments().get(this), request.arguments().operands()));
  }
}
