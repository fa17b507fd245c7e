package benchmarks.deploy;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;

/** With generated records, and so with the result checked as well. */
public final class Generated implements ProcedureProvider {
  @Override
  public Router procedures() {
    return Router.of(
        Procedure.mutation("deploy")
            .input(Deploy.TYPE)
            .output(Plan.TYPE)
            .handle((in, context) -> new Plan(in.service(), in.on().plusDays(1), in.replicas())));
  }
}
