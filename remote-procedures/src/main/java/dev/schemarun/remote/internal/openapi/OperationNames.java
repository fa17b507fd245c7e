package dev.schemarun.remote.internal.openapi;

import static java.util.stream.Collectors.joining;

import dev.schemarun.schema.form.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Names the commands. The group is an operation's first tag, and the command is its id, both in
 * kebab case.
 */
final class OperationNames {
  private OperationNames() {}

  /** The dotted name of each operation, in the same order. No two are alike. */
  static List<String> of(List<Operation> operations) {
    List<String> shortNames = operations.stream().map(OperationNames::shortName).toList();
    Map<String, Integer> uses = new HashMap<>();
    shortNames.forEach(name -> uses.merge(name, 1, Integer::sum));
    Set<String> taken = new HashSet<>(shortNames);
    taken.removeIf(name -> uses.getOrDefault(name, 0) > 1);
    List<String> names = new ArrayList<>();
    for (Operation operation : operations) {
      String name = shortNames.get(names.size());
      if (uses.getOrDefault(name, 0) > 1) {
        String full = fullName(operation);
        name = full;
        for (int number = 2; !taken.add(name); number++) {
          name = full + "-" + number;
        }
      }
      names.add(name);
    }
    return names;
  }

  /** The group for a tag. Spring's generator ends each tag with "-controller". */
  static String groupFor(String tag) {
    String group = kebab(tag);
    return group.endsWith("-controller")
        ? group.substring(0, group.length() - "-controller".length())
        : group;
  }

  /** Any text as lower-case words that are joined by hyphens. */
  static String kebab(String text) {
    StringBuilder words = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      words.append(Character.isLetterOrDigit(text.charAt(i)) ? text.charAt(i) : '-');
    }
    String name = Parameter.nameFor(words.toString());
    return name.startsWith("-") ? "" : name;
  }

  private static String shortName(Operation operation) {
    String group = groupOf(operation);
    String id = kebab(withoutFastApiSuffix(operation));
    if (id.isEmpty()) {
      List<String> segments = List.of(operation.template().split("\\?", 2)[0].split("/"));
      String last = segments.isEmpty() ? "" : segments.get(segments.size() - 1);
      String fixed =
          segments.stream().filter(segment -> !segment.contains("{")).collect(joining("-"));
      return inGroup(
          group,
          kebab(operation.method() + "-" + fixed + (last.contains("{") ? "-by-" + last : "")));
    }
    return inGroup(group, id.startsWith(group + "-") ? id.substring(group.length() + 1) : id);
  }

  /** The name for an operation whose short name is shared. */
  private static String fullName(Operation operation) {
    String id = kebab(operation.own().text("operationId"));
    return inGroup(
        groupOf(operation), id.isEmpty() ? kebab(operation.method() + "-" + operation.path()) : id);
  }

  /** FastAPI ends each id with the path and the method, as in health_check_health_get. */
  private static String withoutFastApiSuffix(Operation operation) {
    String id = operation.own().text("operationId");
    String method = "_" + operation.method().toLowerCase(Locale.ROOT);
    if (!id.endsWith(method)) {
      return id;
    }
    String suffix = operation.path().replaceAll("\\W", "_") + method;
    return id.endsWith(suffix) ? id.substring(0, id.length() - suffix.length()) : id;
  }

  private static String groupOf(Operation operation) {
    return groupFor(operation.own().get("tags").json().path(0).asString(""));
  }

  private static String inGroup(String group, String command) {
    return group.isEmpty() ? command : group + "." + command;
  }
}
