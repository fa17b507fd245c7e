package dev.schemarun.cli.internal.action;

/** Prints the launcher. */
public final class PrintLauncherAction extends Action {
  public PrintLauncherAction() {
    super(
        "--print-launcher <name>",
        "Print a script that starts this program fast; NAME.cmd is for Windows");
  }

  @Override
  public boolean readsProcedures() {
    return false;
  }

  @Override
  int run(ActionRequest request) {
    return request.print(
        request.startScripts().launcher(request.arguments().get(this), request.env()));
  }
}
