package example.migrations;

import dev.schemarun.procedures.Base;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** Shows bases, middleware, a union and a group. */
public final class Migrations implements ProcedureProvider {
  /** Every command says where the files and the database are, and gets them opened. */
  private static final Base LOCATED =
      Base.empty()
          .input(schema("location"))
          .use(
              call -> {
                try (Project project = Project.open(call.input())) {
                  return call.proceed(call.context().with(Project.class, project));
                }
              });

  /** Commands that list migrations also share --status. */
  private static final Base FILTERED =
      LOCATED
          .input(schema("status"))
          .use(
              call -> {
                String status = call.input().path("status").asString("");
                List<Migration> all = call.context().get(Project.class).migrations();
                var shown =
                    new Shown(
                        all.stream()
                            .filter(m -> status.isEmpty() || m.status().equals(status))
                            .toList());
                return call.proceed(call.context().with(Shown.class, shown));
              });

  private record Shown(List<Migration> migrations) {
    List<Migration> where(Predicate<Migration> test) {
      return migrations.stream().filter(test).toList();
    }
  }

  private record Draft(String name, String content) {}

  @Override
  public Router procedures() {
    Procedure apply =
        LOCATED
            .mutation("apply")
            .commandLineOnly()
            .description("Apply pending migrations: all, up to a name, or a number of them")
            .examples("--to three", "--step 1")
            .input(schema("apply"))
            .handle(Migrations::apply);
    Procedure create =
        LOCATED
            .mutation("create")
            .commandLineOnly()
            .description("Write a new migration")
            .input(schema("create"))
            .handle(
                Draft.class,
                (draft, context) ->
                    context.get(Project.class).create(draft.name(), draft.content()));
    Procedure list =
        FILTERED
            .query("list")
            .commandLineOnly()
            .description("List migrations")
            .aliases("ls")
            .handle((input, context) -> context.get(Shown.class).migrations());
    Procedure byName =
        FILTERED
            .query("byName")
            .commandLineOnly()
            .description("Find a migration by its name")
            .input(schema("by-name"))
            .handle(
                (input, context) ->
                    context
                        .get(Shown.class)
                        .where(m -> m.name().equals(input.get("name").asString())));
    Procedure byContent =
        FILTERED
            .query("byContent")
            .commandLineOnly()
            .description("Find migrations whose SQL holds some text")
            .input(schema("by-content"))
            .handle(
                (input, context) ->
                    context
                        .get(Shown.class)
                        .where(m -> m.content().contains(input.get("searchTerm").asString())));
    return Router.of(apply, create, list)
        .add(Router.named("search", byName, byContent).description("Find migrations"));
  }

  private static List<Migration> apply(JsonNode input, Context context)
      throws IOException, SQLException {
    Project project = context.get(Project.class);
    List<Migration> all = project.migrations();
    int end =
        input.has("to")
            ? all.stream().map(Migration::name).toList().indexOf(input.get("to").asString()) + 1
            : all.size();
    if (end == 0 && input.has("to")) {
      throw ProcedureException.invalid("to", "no migration is named " + input.get("to"));
    }
    List<Migration> due =
        all.subList(0, end).stream()
            .filter(Migration::isPending)
            .limit(input.path("step").asLong(Long.MAX_VALUE))
            .toList();
    List<Migration> applied = new ArrayList<>();
    for (Migration migration : due) {
      context.progress("Applying " + migration.name(), applied.size(), due.size());
      applied.add(project.apply(migration));
    }
    return applied;
  }

  private static Schema schema(String name) {
    return Schema.resource(Migrations.class, name + ".json");
  }
}
