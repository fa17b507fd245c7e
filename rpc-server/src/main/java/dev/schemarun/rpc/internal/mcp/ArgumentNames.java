package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.schema.Problem;
import dev.schemarun.schema.form.Parameter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Names that hosts take for a tool's arguments. One such as $top or page[size] is listed as top or
 * page_size.
 */
final class ArgumentNames {
  private static final Pattern ACCEPTED = Pattern.compile("[a-zA-Z0-9_.-]{1,64}");

  private final Set<String> taken = new HashSet<>();
  private final Map<String, String> listedByDeclared = new LinkedHashMap<>();

  /** The names of the positionals, in their order. */
  final List<String> positionals = new ArrayList<>();

  /**
   * Where two names would clash, a property whose name hosts already accept keeps it. The
   * positionals choose their names next, and the renamed properties last.
   */
  ArgumentNames(Set<String> declared, List<Parameter> byPosition) {
    taken.addAll(declared);
    byPosition.forEach(positional -> positionals.add(claim(ToolNames.safe(positional.name()))));
    for (String name : declared) {
      if (!ACCEPTED.matcher(name).matches()) {
        String stem = name.replaceAll("[^\\w.-]+", "_").replaceAll("^_+|_+$", "");
        listedByDeclared.put(name, claim(stem.isEmpty() ? "argument" : stem));
      }
    }
  }

  /** The stem, cut short or numbered so that it is a new name. */
  private String claim(String stem) {
    String name = stem.substring(0, Math.min(stem.length(), ToolNames.LONGEST - 4));
    for (int i = 2; !taken.add(name); i++) {
      name = name.replaceFirst("(_\\d+)?$", "_" + i);
    }
    return name;
  }

  String listed(String declared) {
    return listedByDeclared.getOrDefault(declared, declared);
  }

  /** Maps each declared name that had to be changed to the name that is listed for it. */
  Map<String, String> changed() {
    return listedByDeclared;
  }

  /**
   * Renames the arguments from their listed names to their declared ones. An argument that is given
   * under both names is a problem, unless one of the two is null.
   */
  ObjectNode toDeclared(ObjectNode arguments, List<Problem> problems) {
    ObjectNode renamed = arguments.objectNode().setAll(arguments);
    listedByDeclared.forEach((declared, listed) -> {
      JsonNode value = renamed.remove(listed);
      if (value != null && !renamed.hasNonNull(declared)) {
        renamed.set(declared, value);
      } else if (value != null && !value.isNull()) {
        problems.add(Problem.at(List.of(listed), "not", "is also given as '" + declared + "'"));
      }
    });
    return renamed;
  }
}
