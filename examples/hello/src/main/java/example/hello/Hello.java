package example.hello;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;

public final class Hello implements ProcedureProvider {
  @Override
  public Router procedures() {
    return Router.of(
        Procedure.query("hello")
            .input(
                """
                {"type": "object", "properties": {"name": {"type": "string"}}, "required": ["name"]}
                """)
            .handle((input, context) -> "Hello, " + input.get("name").asString() + "!"));
  }
}
