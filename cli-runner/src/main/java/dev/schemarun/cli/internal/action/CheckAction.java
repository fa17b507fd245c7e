package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.Finding;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.cli.internal.text.Style;
import dev.schemarun.schema.internal.support.Wording;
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
      String text = ControlCharacters.line(finding.subject() + ": " + finding.reason());
      env.out().print(lead + " " + text + "\n");
    }
    long broken =
        findings.stream().filter(finding -> finding.level() == Finding.Level.BROKEN).count();
    String verdict = broken == 0 ? "nothing is broken" : Wording.count(broken, "mistake");
    env.out().print(Wording.count(count, "procedure") + " checked; " + verdict + "\n");
    return broken == 0 ? 0 : 1;
  }
}
