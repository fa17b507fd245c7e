package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.Finding;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.cli.internal.text.Style;
import java.util.List;

/** Prints what {@link ProgramChecker} finds. */
public final class CheckAction extends Action {
  public CheckAction() {
    super("--check", "Look for mistakes in every procedure");
  }

  @Override
  public boolean reportsBrokenProcedures() {
    return true;
  }

  @Override
  int run(ActionRequest request) {
    Program program = request.program();
    Environment env = request.env();
    List<Finding> findings = ProgramChecker.check(program);
    int count = program.catalogue().procedures().size();
    if (findings.isEmpty()) {
      program.requireProcedures();
    }
    Style style = env.styleOf(env.out());
    for (Finding finding : findings) {
      String lead =
          finding.level() == Finding.Level.BROKEN ? style.error("broken:") : style.warning("note:");
      env.out()
          .print(
              lead
                  + " "
                  + ControlCharacters.line(finding.subject() + ": " + finding.reason())
                  + "\n");
    }
    long broken =
        findings.stream().filter(finding -> finding.level() == Finding.Level.BROKEN).count();
    env.out()
        .print(
            count
                + (count == 1 ? " procedure" : " procedures")
                + " checked; "
                + (broken == 0
                    ? "nothing is broken"
                    : broken + (broken == 1 ? " mistake" : " mistakes"))
                + "\n");
    return broken == 0 ? 0 : 1;
  }
}
