package dev.schemarun.cli.internal.action;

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
    return request.print(
        request
            .startScripts()
            .completion(request.arguments().get(this), request.arguments().operands()));
  }
}
