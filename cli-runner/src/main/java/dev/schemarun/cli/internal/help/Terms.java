package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.words.Flags;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.shape.Domain;
import dev.schemarun.schema.internal.shape.Shape;
import dev.schemarun.schema.internal.shape.Type;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** Spells a parameter, with a placeholder for its value. */
final class Terms {
  private Terms() {}

  static String positional(Parameter parameter) {
    String term =
        "<" + parameter.name() + ">" + (parameter.arity() == Parameter.Arity.ONE ? "" : "...");
    return parameter.isRequired() ? term : "[" + term + "]";
  }

  static String flag(Flags flags, Parameter parameter) {
    boolean isOnByDefault =
        parameter.isSwitch() && parameter.shape().keyword("default").booleanValue(false);
    boolean showsNegation = isOnByDefault && flags.find("no-" + parameter.name()).isEmpty();
    Optional<String> alias = flags.aliasOf(parameter);
    return (alias.isPresent() ? alias.get() + ", " : "")
        + "--"
        + parameter.name()
        + (showsNegation ? ", --no-" + parameter.name() : value(parameter));
  }

  /** What follows a flag's name: nothing for a switch. */
  static String value(Parameter parameter) {
    if (parameter.isSwitch()) {
      return "";
    }
    if (parameter.takesEntries()) {
      return " <key=value>...";
    }
    String type = "<" + typeOf(parameter) + ">";
    if (parameter.mayStandAlone()) {
      return " [" + type + "]";
    }
    return (parameter.name().equals("help") ? "=" : " ") + type + (parameter.isList() ? "..." : "");
  }

  /** The types that one word may have: "string|integer". */
  static String typeOf(Parameter parameter) {
    Shape shape = parameter.wordShape();
    Set<String> words = new LinkedHashSet<>();
    addTypes(shape, words);
    if (shape.domain().names(Type.ARRAY) && shape == parameter.shape()) {
      addTypes(shape.item(0), words);
    } else if (shape.domain().names(Type.ARRAY)) {
      words.add("json");
    }
    return words.isEmpty() ? "value" : String.join("|", words);
  }

  private static void addTypes(Shape shape, Set<String> words) {
    Domain domain = shape.domain();
    if (domain.names(Type.STRING)) {
      words.add(shape.keyword("format").asString("string"));
    }
    if (domain.names(Type.NUMBER) || domain.names(Type.INTEGER)) {
      words.add(domain.has(Type.NUMBER) ? "number" : "integer");
    }
    if (domain.names(Type.BOOLEAN)) {
      words.add("boolean");
    }
    if (shape.isObject()) {
      words.add("json");
    }
  }
}
