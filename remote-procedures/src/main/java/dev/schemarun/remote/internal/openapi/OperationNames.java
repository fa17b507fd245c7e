package dev.schemarun.remote.internal.openapi;

import static java.util.stream.Collectors.joining;

import dev.schemarun.schema.form.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Names the commands. The group is an operation's first tag, and the command is its id, both in
 * kebab case.
 */
final class OperationNames {
  private OperationNames() {}

  /**
   * One command's dotted name.
   *
   * @param isAmbiguous whether only a number tells it from another's, as with activate and
   *     activate-2
   */
  record Name(String text, boolean isAmbiguous) {}

  /**
   * The name of each operation, in the same order. No two are alike. An operation that stands
   * beside a path's $ref is named last, so that it never changes the name of another.
   */
  static List<Name> of(List<Operation> operations) {
    List<String> shortNames = operations.stream().map(OperationNames::shortName).toList();
    Map<String, Integer> uses = new HashMap<>();
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < operations.size(); i++) {
      if (!operations.get(i).isBesideReference()) {
        uses.merge(shortNames.get(i), 1, Integer::sum);
        order.add(i);
      }
    }
    IntStream.range(0, operations.size())
        .filter(i -> operations.get(i).isBesideReference())
        .forEach(order::add);
    Set<String> taken = new HashSet<>(uses.keySet());
    taken.removeIf(name -> uses.getOrDefault(name, 0) > 1);
    Set<String> ambiguous = new HashSet<>();
    List<String> names = new ArrayList<>(shortNames);
    for (int i : order) {
      Operation operation = operations.get(i);
      boolean isShared = uses.getOrDefault(names.get(i), 0) > 1;
      if (isShared || (operation.isBesideReference() && !taken.add(names.get(i)))) {
        String full = fullName(operation);
        names.set(i, full);
        for (int number = 2; !taken.add(names.get(i)); number++) {
          names.set(i, full + "-" + number);
          Collections.addAll(ambiguous, full, names.get(i));
        }
      }
    }
    return names.stream().map(name -> new Name(name, ambiguous.contains(name))).toList();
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
      String last = segments.isEmpty() ? "" : segments.getLast();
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
