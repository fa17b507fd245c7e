package example.hello;

import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;

@FromSchema(
    yaml =
        """
        $defs:
          Greeting: {type: object, properties: {name: {type: string}}, required: [name]}
        """)
public final class Hello implements ProcedureProvider {
  @Override
  public Router procedures() {
    return Router.of(
        Procedure.query("hello")
            .input(Greeting.TYPE)
            .handle((input, context) -> "Hello, " + input.name() + "!"));
  }
}
