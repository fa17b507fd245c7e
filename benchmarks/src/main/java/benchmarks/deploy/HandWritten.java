package benchmarks.deploy;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import java.time.LocalDate;
import java.util.List;

/** With records that are written by hand. */
public final class HandWritten implements ProcedureProvider {
  enum Stage {
    STAGING,
    PRODUCTION
  }

  record Input(String service, LocalDate on, Stage stage, int replicas, List<String> tag) {}

  record Output(String service, LocalDate due, int replicas) {}

  @Override
  public Router procedures() {
    return Router.of(
        Procedure.mutation("deploy")
            .input(Schema.resource(HandWritten.class, "deploy.json"))
            .handle(
                Input.class,
                (in, context) -> new Output(in.service(), in.on().plusDays(1), in.replicas())));
  }
}
