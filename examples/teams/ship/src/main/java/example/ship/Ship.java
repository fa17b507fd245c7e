package example.ship;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;

/** The host of the tool. It has no commands, and knows nothing of the jars that bring them. */
@FromSchema(
    yaml =
        """
        $defs:
          Options:
            type: object
            properties:
              frozen: {type: boolean, default: false, description: Refuse every change}
        """)
public final class Ship implements ProcedureProvider {
  @Override
  public Router procedures() {
    return Router.of()
        .options(Options.TYPE)
        .program(
            ProgramInfo.named("ship")
                .host()
                .version("1.0.0")
                .description("Release our software")
                .configFile("ship/config.yaml")
                .disableFlags("--mcp")
                .showOnlyFlags("--version")
                .usageExitCode(2)
                .use(Ship::refuseChangesIfFrozen));
  }

  private static Result refuseChangesIfFrozen(Middleware.Call call) throws Exception {
    boolean changes = call.context().get(Procedure.class).kind() == Procedure.Kind.MUTATION;
    if (changes && call.context().get(Options.TYPE).frozen()) {
      throw new ProcedureException(ErrorCode.FORBIDDEN, "nothing may change during a freeze");
    }
    return call.proceed();
  }
}
