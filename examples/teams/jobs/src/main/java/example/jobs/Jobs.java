package example.jobs;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import java.io.IOException;

/** The build team's command. It starts any program, so it is never served. */
@FromSchema(resource = "jobs.yaml")
public final class Jobs implements ProcedureProvider {
  @Override
  public Router procedures() {
    return Router.of(
            Procedure.mutation("exec")
                .description("Run a program with a time limit")
                .commandLineOnly()
                .input(Job.TYPE)
                .handle(Jobs::exec))
        .options(Options.TYPE);
  }

  private static Result.Exit exec(Job job, Context context)
      throws IOException, InterruptedException {
    long verbosity = context.get(Options.TYPE).verbose();
    if (verbosity > 0) {
      context.warn("running " + job.command() + (verbosity > 1 ? " for " + job.timeout() : ""));
    }
    Process process = new ProcessBuilder(job.command()).inheritIO().start();
    try {
      if (!process.waitFor(job.timeout())) {
        throw new ProcedureException(ErrorCode.TIMEOUT, "the program took too long");
      }
      return Result.exit(process.exitValue(), null);
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }
}
