package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.form.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Spells a parameter, with a placeholder for its value. */
final class ParameterSyntax {
  private ParameterSyntax() {}

  static String positional(Parameter parameter) {
    String term =
        "<" + parameter.name() + ">" + (parameter.arity() == Parameter.Arity.ONE ? "" : "...");
    return parameter.isRequired() ? term : "[" + term + "]";
  }

  static String flag(FlagNames flags, Parameter parameter) {
    boolean isOnByDefault = parameter.isSwitch() && parameter.declaredDefault().booleanValue(false);
    boolean showsNegation = isOnByDefault && flags.find("no-" + parameter.name()).isEmpty();
    List<String> aliases = flags.aliasesOf(parameter);
    return (aliases.isEmpty() ? "" : String.join(", ", aliases) + ", ")
        + "--"
        + parameter.name()
        + (showsNegation ? ", --no-" + parameter.name() : value(parameter));
  }

  /** What follows a flag's name: nothing for a switch. */
  static String value(Parameter parameter) {
    if (FlagNames.isBare(parameter)) {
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
    if (parameter.shape().tupleLength() > 0 && !shape.equals(parameter.shape())) {
      return String.join("|", new LinkedHashSet<>(typesOfItems(parameter.shape())));
    }
    Set<String> words = new LinkedHashSet<>();
    addTypes(shape, words);
    if (shape.declares(JsonType.ARRAY) && shape.equals(parameter.shape())) {
      addTypes(shape.item(0), words);
    } else if (shape.declares(JsonType.ARRAY)) {
      words.add("json");
    }
    return words.isEmpty() ? "value" : String.join("|", words);
  }

  /** The types of each of a tuple's items. */
  static List<String> typesOfItems(Shape tuple) {
    List<String> all = new ArrayList<>();
    for (int i = 0; i < tuple.tupleLength(); i++) {
      Set<String> words = new LinkedHashSet<>();
      addTypes(tuple.item(i), words);
      all.add(words.isEmpty() ? "value" : String.join("|", words));
    }
    return all;
  }

  private static void addTypes(Shape shape, Set<String> words) {

    if (shape.declares(JsonType.STRING)) {
      words.add(shape.keyword("format").asString("string"));
    }
    if (shape.declares(JsonType.NUMBER) || shape.declares(JsonType.INTEGER)) {
      words.add(shape.allows(JsonType.NUMBER) ? "number" : "integer");
    }
    if (shape.declares(JsonType.BOOLEAN)) {
      words.add("boolean");
    }
    if (shape.isObject()) {
      words.add("json");
    }
  }
}
