package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.remote.internal.schemas.Lazy;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.Schema;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Makes a procedure of each operation in a document. No operation's schema is built until it is
 * needed.
 */
public final class OperationProcedures {
  private final ApiClient client;

  private OperationProcedures(ApiClient client) {
    this.client = client;
  }

  /**
   * Reads the document's outline.
   *
   * @param defaults the values of the options that the user does not give
   * @throws BrokenSchemaException if the document cannot be read at all
   */
  public static Router routerOf(
      ApiFiles files, JsonNode defaults, Function<String, @Nullable String> variables) {
    DocumentNode document = files.root();
    OperationProcedures maker = new OperationProcedures(new ApiClient(defaults, variables));
    List<Operation> operations = new ArrayList<>();
    List<Procedure> procedures = new ArrayList<>();
    for (String path : document.get("paths").keys()) {
      try {
        operations.addAll(path.startsWith("x-") ? List.of() : Operation.allAt(path, document));
      } catch (BrokenSchemaException e) {
        procedures.add(unreadable(path, e));
      }
    }
    Iterator<OperationNames.Name> names = OperationNames.of(operations).iterator();
    operations.forEach(operation -> procedures.add(maker.procedureOf(operation, names.next())));
    Router router =
        Router.of(procedures.toArray(Procedure[]::new))
            .description(document.get("info").text("title"))
            .options(Schema.resource(OperationProcedures.class, "options.json"));
    for (DocumentNode tag : document.get("tags").items()) {
      String group = OperationNames.groupFor(tag.text("name"));
      router =
          group.isEmpty()
              ? router
              : router.add(Router.named(group).description(tag.text("description")));
    }
    return router;
  }

  private Procedure procedureOf(Operation operation, OperationNames.Name command) {
    String name = command.text();
    Lazy<OperationInput> input = new Lazy<>(() -> OperationInput.of(operation));
    Procedure.Builder builder =
        switch (operation.method()) {
          case "GET" ->
              operation.givesOnlyEvents() ? Procedure.stream(name) : Procedure.query(name);
          case "HEAD" -> Procedure.query(name);
          case "DELETE" -> Procedure.mutation(name).destructive();
          default -> Procedure.mutation(name).unknownEffects();
        };
    if (operation.own().isTrue("deprecated")) {
      builder.deprecated();
    }
    return builder
        .description(() -> describe(operation, command.isAmbiguous()))
        .input(Schema.lazy(() -> input.get().schema()).withoutDefaults())
        .validateUnless(ApiOptions::skipsValidation)
        .waiveRequired(context -> client.suppliedProperties(input.get(), context))
        .dryRun((values, context) -> client.describe(input.get(), values, context))
        .handle((values, context) -> client.call(input.get(), values, context));
  }

  /**
   * The first line is for lists of commands. Help adds the method and path, and then the
   * description. A command whose name says too little has its method and path in the first line.
   */
  private static String describe(Operation operation, boolean isAmbiguous) {
    String description = operation.prose("description");
    String summary =
        operation.own().text("description").isBlank()
            ? operation.prose("summary")
            : operation.own().text("summary").strip();
    if (summary.isEmpty() && description.length() <= 100 && !description.contains("\n")) {
      summary = description;
    }
    String route = operation.method() + " " + operation.template();
    return (summary.isEmpty()
            ? route
            : isAmbiguous ? route + ": " + summary : summary + "\n\n" + route)
        + "\n\n"
        + (description.equals(summary) ? "" : description);
  }

  /** Stands for a path whose operations cannot be read, so that help and --check can say why. */
  private static Procedure unreadable(String path, BrokenSchemaException reason) {
    return Procedure.query(OperationNames.kebab("unreadable-" + path))
        .description(path + " cannot be used: " + reason.getMessage())
        .input(
            Schema.lazy(() -> {
              throw reason;
            }))
        .handle((values, context) -> null);
  }
}
