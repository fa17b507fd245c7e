package dev.schemarun.rpc.internal.mcp;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** The procedures that are served as tools. A call reads no schema but its own. */
public final class ToolList {
  private final Map<String, Tool> tools = new LinkedHashMap<>();
  private final BiConsumer<String, Throwable> log;
  private final Map<Boolean, List<JsonNode>> listed = new ConcurrentHashMap<>();

  /**
   * Tool names are chosen before the filter is applied, so a tool has the same name whichever
   * others are served.
   */
  public ToolList(
      Catalogue catalogue, Predicate<MountedProcedure> filter, BiConsumer<String, Throwable> log) {
    this.log = log;
    Map<String, MountedProcedure> servable = new LinkedHashMap<>();
    for (MountedProcedure mounted : catalogue.procedures()) {
      if (!mounted.procedure().isHidden() && !mounted.procedure().isCommandLineOnly()) {
        servable.put(mounted.name(), mounted);
      }
    }
    Map<String, String> names = ToolNames.of(servable.keySet());
    for (MountedProcedure mounted : servable.values()) {
      try {
        String name = requireNonNull(names.get(mounted.name()));
        if (filter.test(catalogue.get(mounted.name()))) {
          tools.put(name, new Tool(name, mounted));
        }
      } catch (BrokenProcedureException e) {
        log.accept("'" + mounted.name() + "' is not a tool", e);
      }
    }
  }

  /** What had to be changed for clients to accept the tools, by procedure. */
  public Map<String, List<String>> changes() {
    Map<String, List<String>> changes = new LinkedHashMap<>();
    for (Tool tool : tools.values()) {
      List<String> own = new ArrayList<>();
      definition(tool, false, own);
      if (!own.isEmpty()) {
        changes.put(tool.mounted().name(), List.copyOf(new LinkedHashSet<>(own)));
      }
    }
    return changes;
  }

  Optional<Tool> find(String name) {
    return Optional.ofNullable(tools.get(name));
  }

  Set<String> names() {
    return tools.keySet();
  }

  /**
   * A procedure that cannot be described, for whatever reason, is logged and left out, so that it
   * hides no other.
   */
  List<JsonNode> definitions(boolean isModern) {
    return listed.computeIfAbsent(
        isModern,
        era ->
            tools.values().stream()
                .flatMap(tool -> definition(tool, era, new ArrayList<>()).stream())
                .toList());
  }

  private Optional<JsonNode> definition(Tool tool, boolean isModern, List<String> changes) {
    try {
      return Optional.of(tool.definition(isModern, changes));
    } catch (RuntimeException | StackOverflowError e) {
      log.accept("'" + tool.mounted().name() + "' is not a tool", e);
      return Optional.empty();
    }
  }
}
