package example.migrations;

import dev.schemarun.procedures.Base;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Shows bases, middleware, a union and a group. */
@FromSchema(resource = "migrations.yaml")
public final class Migrations implements ProcedureProvider {
  /** Every command says where the files and the database are, and gets them opened. */
  private static final Base LOCATED =
      Base.empty()
          .input(Location.TYPE)
          .use(call -> {
            try (Project project = Project.open(call.context().get(Location.TYPE))) {
              return call.proceed(call.context().with(Project.class, project));
            }
          });

  /** Commands that list migrations also share --status. */
  private static final Base FILTERED =
      LOCATED
          .input(Filter.TYPE)
          .use(call -> {
            String status =
                call.context().get(Filter.TYPE).status().map(Object::toString).orElse("");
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

  @Override
  public Router procedures() {
    Procedure apply =
        LOCATED
            .mutation("apply")
            .commandLineOnly()
            .description("Apply pending migrations: all, up to a name, or a number of them")
            .examples("--to three", "--step 1")
            .render((applied, out) ->
                applied.forEach(each -> out.println("Applied " + each.get("name").asString())))
            .input(Apply.TYPE)
            .handle(Migrations::apply);
    Procedure create =
        LOCATED
            .mutation("create")
            .commandLineOnly()
            .description("Write a new migration")
            .input(Draft.TYPE)
            .handle((draft, context) ->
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
            .input(ByName.TYPE)
            .handle((input, context) ->
                context.get(Shown.class).where(m -> m.name().equals(input.name())));
    Procedure byContent =
        FILTERED
            .query("byContent")
            .commandLineOnly()
            .description("Find migrations whose SQL holds some text")
            .input(ByContent.TYPE)
            .handle((input, context) ->
                context.get(Shown.class).where(m -> m.content().contains(input.searchTerm())));
    return Router.of(apply, create, list)
        .add(Router.named("search", byName, byContent).description("Find migrations"));
  }

  private static List<Migration> apply(Apply input, Context context)
      throws IOException, SQLException {
    Project project = context.get(Project.class);
    List<Migration> all = project.migrations();
    List<String> names = all.stream().map(Migration::name).toList();
    int end = input.to().map(name -> names.indexOf(name) + 1).orElse(all.size());
    if (end == 0 && input.to().isPresent()) {
      throw ProcedureException.invalid("to", "no migration is named \"" + input.to().get() + "\"");
    }
    List<Migration> due =
        all.subList(0, end).stream()
            .filter(Migration::isPending)
            .limit(input.step().orElse(Long.MAX_VALUE))
            .toList();
    List<Migration> applied = new ArrayList<>();
    for (Migration migration : due) {
      context.progress("Applying " + migration.name(), applied.size(), due.size());
      applied.add(project.apply(migration));
    }
    return applied;
  }
}
