package example.todo;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One to-do list for the command line, tRPC and REST. */
public final class Todos implements ProcedureProvider {
  private final TodoStore store = new TodoStore();

  private record Edit(long id, @Nullable String text, @Nullable Boolean done) {}

  @Override
  public Router procedures() {
    Procedure all =
        Procedure.query("all")
            .description("List the to-dos")
            .route(Route.get("/todos"))
            .input(schema("filter"))
            .output(schema("todos"))
            .handle(
                (input, context) ->
                    store.all().stream()
                        .filter(
                            todo ->
                                !input.has("done") || todo.done() == input.get("done").asBoolean())
                        .toList());
    Procedure add =
        Procedure.mutation("add")
            .description("Add a to-do")
            .route(Route.post("/todos"))
            .input(schema("add"))
            .output(schema("todo"))
            .handle((input, context) -> store.add(input.get("text").asString()));
    Procedure edit =
        Procedure.mutation("edit")
            .description("Change a to-do")
            .route(Route.patch("/todos/{id}").errorResponses(List.of(ErrorCode.NOT_FOUND)))
            .input(schema("id"))
            .input(schema("edit"))
            .output(schema("todo"))
            .handle(
                Edit.class, (input, context) -> store.edit(input.id(), input.text(), input.done()));
    Procedure delete =
        Procedure.mutation("delete")
            .description("Delete a to-do")
            .route(Route.delete("/todos/{id}").errorResponses(List.of(ErrorCode.NOT_FOUND)))
            .input(schema("id"))
            .output(schema("todo"))
            .handle((input, context) -> store.delete(input.get("id").asLong()));
    Procedure clear =
        Procedure.mutation("clear")
            .description("Delete every to-do, and say how many there were")
            .protect()
            .route(Route.delete("/todos"))
            .output("{\"type\": \"integer\"}")
            .handle((input, context) -> store.clear());
    Procedure changes =
        Procedure.stream("changes")
            .description("Follow changes as they are made")
            .input(schema("after"))
            .output(schema("change"))
            .handle(
                (input, context) ->
                    Changes.follow(
                        store,
                        input.has("after") ? input.get("after").asLong() : store.lastChange()));
    return Router.named("todo", all, add, edit, delete, clear, changes)
        .description("Keep a to-do list");
  }

  private static Schema schema(String name) {
    return Schema.resource(Todos.class, name + ".yaml");
  }
}
