package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.host.MountedProcedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A procedure under the name that MCP's clients know it by. Its schemas are read at first use. */
final class Tool {
  private final String name;
  private final MountedProcedure mounted;
  private volatile @Nullable ToolArguments arguments;
  private volatile @Nullable ToolOutput output;
  private volatile @Nullable Map<List<String>, String> mirrored;

  Tool(String name, MountedProcedure mounted) {
    this.name = name;
    this.mounted = mounted;
  }

  String name() {
    return name;
  }

  MountedProcedure mounted() {
    return mounted;
  }

  ToolArguments arguments() {
    ToolArguments known = arguments;
    if (known == null) {
      known = new ToolArguments(mounted);
      arguments = known;
    }
    return known;
  }

  ToolOutput output() {
    ToolOutput known = output;
    if (known == null) {
      known = ToolOutput.of(mounted);
      output = known;
    }
    return known;
  }

  /** The x-mcp-header of each listed argument that has one, by the argument's path. */
  Map<List<String>, String> mirrored() {
    Map<List<String>, String> known = mirrored;
    if (known == null) {
      known = new HashMap<>();
      if (mounted.input().uses("x-mcp-header")) {
        findMirrored(new ToolInputSchema(this, new ArrayList<>()).write(true), List.of(), known);
      }
      mirrored = known;
    }
    return known;
  }

  /**
   * The tool's entry for tools/list. Each way in which it differs from the procedure's own schemas
   * is added to "changes".
   */
  JsonNode definition(boolean isModern, List<String> changes) {
    Procedure procedure = mounted.procedure();
    if (!name.equals(mounted.name().replace('.', '_'))) {
      changes.add("it is named '" + name + "'");
    }
    ObjectNode tool = JsonNodeFactory.instance.objectNode().put("name", name);
    String description =
        ((procedure.isDeprecated() ? "Deprecated. " : "")
                + (procedure.description().isEmpty()
                    ? mounted.signature().description()
                    : procedure.description()))
            .strip();
    tool.put("description", description.isEmpty() ? mounted.name() : description);
    tool.set("inputSchema", new ToolInputSchema(this, changes).write(isModern));
    output().schema(changes).ifPresent(schema -> tool.set("outputSchema", schema));
    ObjectNode hints = tool.putObject("annotations").put("readOnlyHint", isReadOnly(procedure));
    // Without the hint, a host assumes that the tool may be destructive.
    if (procedure.isDestructive() || !procedure.hasUnknownEffects()) {
      hints.put("destructiveHint", procedure.isDestructive());
    }
    return tool;
  }

  private static void findMirrored(
      JsonNode schema, List<String> path, Map<List<String>, String> found) {
    schema.path("x-mcp-header").stringValueOpt().ifPresent(header -> found.put(path, header));
    schema
        .path("properties")
        .forEachEntry((name, property) ->
            findMirrored(property, Stream.concat(path.stream(), Stream.of(name)).toList(), found));
  }

  private static boolean isReadOnly(Procedure procedure) {
    return procedure.kind() != Procedure.Kind.MUTATION && !procedure.isDestructive();
  }
}
