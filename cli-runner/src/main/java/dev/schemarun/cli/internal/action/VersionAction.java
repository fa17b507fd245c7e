package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.procedures.host.NameTree;

/** Prints the named command's version, else the program's. */
public final class VersionAction extends Action {
  public VersionAction() {
    super("--version", "Show the version");
  }

  @Override
  public boolean isForCommands() {
    return true;
  }

  @Override
  public boolean readsProcedures() {
    return false;
  }

  @Override
  int run(ActionRequest request) {
    NameTree named = request.selection().named();
    Program program = request.program();
    String ofProgram =
        (program.info().isPresent() ? program.info().get().name() + " " : "") + program.version();
    return request.print(
        (named.hasProcedure() ? named.mounted().procedure().version().orElse(ofProgram) : ofProgram)
            + "\n");
  }
}
