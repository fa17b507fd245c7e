package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.remote.internal.schemas.Lazy;
import dev.schemarun.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * Makes a procedure of each tool. No tool's schema is read until it is needed, so a bad one breaks
 * only its own procedure.
 */
public final class ToolProcedures {
  public static final Schema OPTIONS = Schema.resource(ToolProcedures.class, "options.json");

  private static final int LONGEST_SUMMARY = 100;

  private ToolProcedures() {}

  /**
   * A procedure has its tool's own name. The command line adds the kebab-case form, as it does for
   * any procedure.
   */
  public static Router routerOf(JsonNode tools, McpClient client, Context context) {
    List<Procedure> procedures = new ArrayList<>();
    for (JsonNode tool : tools) {
      try {
        procedures.add(procedureOf(tool, client));
      } catch (IllegalArgumentException e) {
        context.warn("a tool is left out: " + e.getMessage());
      }
    }
    return Router.of(procedures.toArray(Procedure[]::new)).options(OPTIONS);
  }

  private static Procedure procedureOf(JsonNode tool, McpClient client) {
    String name = tool.path("name").asString("");
    boolean isReadOnly = tool.at("/annotations/readOnlyHint").booleanValue(false);
    Procedure.Builder builder = isReadOnly ? Procedure.query(name) : Procedure.mutation(name);
    // MCP's default for this hint is true, but following that would ask before nearly every call.
    if (!isReadOnly && tool.at("/annotations/destructiveHint").booleanValue(false)) {
      builder.destructive();
    } else if (!isReadOnly && !tool.at("/annotations/destructiveHint").isBoolean()) {
      builder.unknownEffects();
    }
    Lazy<ToolSchema> schema = new Lazy<>(() -> new ToolSchema(tool));
    return builder
        .description(describe(tool))
        .input(Schema.lazy(() -> schema.get().json()).withoutDefaults())
        .validateUnless(ApiOptions::skipsValidation)
        .handle((arguments, context) ->
            client.call(tool, schema.get().defaults().addTo(arguments), context));
  }

  /**
   * Lists of commands show the first line. A description for a model is often one long line, so
   * that is broken after a sentence.
   */
  private static String describe(JsonNode tool) {
    String text = tool.path("description").asString("").strip();
    if (text.isEmpty()) {
      return tool.path("title").asString("");
    }
    return text.split("\n", 2)[0].length() > LONGEST_SUMMARY
        ? text.replaceFirst("^([^\n]*?\\w{2}[.!?]) +(?=\\p{Lu})", "$1\n\n")
        : text;
  }
}
