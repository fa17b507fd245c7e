package example.todo;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import java.util.stream.Stream;

/** One to-do list for the command line, tRPC and REST. */
@FromSchema(resource = "todo.yaml")
public final class Todos implements ProcedureProvider {
  private final TodoStore store = new TodoStore();
  private final Changes feed = new Changes(store::changesAfter);

  @Override
  public Router procedures() {
    Procedure all =
        Procedure.query("all")
            .description("List the to-dos")
            .route(Route.get("/todos"))
            .input(Filter.TYPE)
            .output(TodoList.TYPE)
            .handle((input, context) ->
                store.all().stream()
                    .filter(todo -> input.done().orElse(todo.done()) == todo.done())
                    .toList());
    Procedure add =
        Procedure.mutation("add")
            .description("Add a to-do")
            .route(Route.post("/todos"))
            .input(NewTodo.TYPE)
            .output(Todo.TYPE)
            .handle((input, context) -> store.add(input.text()));
    Procedure edit =
        Procedure.mutation("edit")
            .description("Change a to-do")
            .route(Route.patch("/todos/{id}").errorResponse(ErrorCode.NOT_FOUND, "No such to-do"))
            .input(Edit.TYPE)
            .output(Todo.TYPE)
            .handle((input, context) -> store.edit(input));
    Procedure delete =
        Procedure.mutation("delete")
            .description("Delete a to-do")
            .route(Route.delete("/todos/{id}").errorResponse(ErrorCode.NOT_FOUND, "No such to-do"))
            .input(TodoId.TYPE)
            .output(Todo.TYPE)
            .handle((input, context) -> store.delete(input.id()));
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
            .input(After.TYPE)
            .output(Change.TYPE)
            .handleStream(this::changes);
    Procedure follow =
        Procedure.stream("follow")
            .description("Follow changes, and miss none while the connection is lost")
            .route(Route.get("/changes"))
            .input(After.TYPE)
            .output(Change.TYPE)
            .tracked("number", "after")
            .handleStream(this::changes);
    return Router.named("todo", all, add, edit, delete, clear, changes, follow)
        .description("Keep a to-do list");
  }

  private Stream<Change> changes(After input, Context context) {
    long after = input.after().orElseGet(store::lastChange);
    context.startsAfter(Long.toString(after));
    return feed.after(after);
  }
}
