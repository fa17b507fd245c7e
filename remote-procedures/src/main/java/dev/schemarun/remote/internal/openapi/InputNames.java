package dev.schemarun.remote.internal.openapi;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.form.Parameter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Gives each input of one operation a property's name and a flag that no other has. */
final class InputNames {
  private static final Map<String, String> SIGNS =
      Map.of("<=", "-le", ">=", "-ge", "!=", "-ne", "<", "-lt", ">", "-gt");

  /** Where each flag's input goes, such as "path" or "body". */
  private final Map<String, String> placesByFlag = new HashMap<>();

  private final Set<String> properties = new HashSet<>();

  /**
   * The property for an input. It is the input's own name, unless an input in another place has the
   * same flag. Then it is such as body_name.
   */
  String claim(String place, String name) {
    String property = name;
    while (properties.contains(property)
        || !placesByFlag.getOrDefault(flagFor(property), place).equals(place)) {
      property = place + "_" + property;
    }
    properties.add(property);
    placesByFlag.put(flagFor(property), place);
    return property;
  }

  /**
   * Gives the property's schema an x-cli.name, if its usual flag would need quotes in a shell or
   * would hide --dry-run.
   */
  static JsonNode withFlag(JsonNode schema, String place, String property) {
    String flag = flagFor(property);
    // Someone who types --dry-run must not make a real call.
    flag = flag.equals("dry-run") ? place + "-" + flag : flag;
    if (schema instanceof ObjectNode object && !flag.equals(Parameter.nameFor(property))) {
      object.withObjectProperty("x-cli").put("name", flag);
    }
    return schema;
  }

  /**
   * The flag for a name. For example, page[size] gives page-size, and StartTime&lt; gives
   * start-time-lt.
   */
  private static String flagFor(String name) {
    if (name.chars().allMatch(c -> Character.isLetterOrDigit(c) || "-_.".indexOf(c) >= 0)) {
      return Parameter.nameFor(name);
    }
    return OperationNames.kebab(
        Pattern.compile("[<>!]=|[<>]")
            .matcher(name)
            .replaceAll(sign -> requireNonNull(SIGNS.get(sign.group()))));
  }
}
