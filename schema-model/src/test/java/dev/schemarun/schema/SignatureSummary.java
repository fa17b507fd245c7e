package dev.schemarun.schema;

import static java.util.stream.Collectors.joining;

import dev.schemarun.schema.form.Combination;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.form.Variant;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.List;

/** Everything that a face can learn from a signature, with a line for each parameter. */
final class SignatureSummary {
  private final List<String> facts = new ArrayList<>();

  private SignatureSummary() {}

  static String of(Signature signature) {
    List<String> lines = new ArrayList<>();
    if (!signature.description().isEmpty()) {
      lines.add(signature.description());
    }
    signature.positionals().forEach(each -> lines.add("<" + each.name() + ">" + factsOf(each)));
    signature.namedAndNested().forEach(each -> lines.add("--" + each.name() + factsOf(each)));
    for (Combination combination : signature.combinations()) {
      lines.add(
          combination.condition().map(when -> "if " + spell(when) + ": ").orElse("one of: ")
              + combination.variants().stream()
                  .map(SignatureSummary::spell)
                  .collect(joining(" | ")));
    }
    signature
        .limitation()
        .ifPresent(why -> lines.add((signature.isJsonOnly() ? "only" : "some") + " JSON: " + why));
    return lines.isEmpty() ? "(none)" : String.join("\n", lines);
  }

  private static String factsOf(Parameter parameter) {
    SignatureSummary summary =
        new SignatureSummary()
            .add(parameter.arity() != Parameter.Arity.ONE, parameter.arity().name())
            .add(parameter.isRequired(), "required")
            .add(parameter.isSwitch(), "switch")
            .add(parameter.mayStandAlone() && !parameter.isSwitch(), "may stand alone")
            .add(parameter.isList(), "list")
            .add(parameter.takesEntries(), "entries")
            .add(parameter.isSecret(), "secret")
            .add(parameter.suitsAFile(), "file")
            .add(parameter.isHidden(), "hidden")
            .add(parameter.isAlsoNamed(), "also named")
            .add(!parameter.group().isEmpty(), "in " + parameter.group())
            .add(parameter.variable().isPresent(), "env " + parameter.variable().orElse(""))
            .add(!parameter.choices().isEmpty(), "choices " + parameter.choices())
            .add(
                !parameter.declaredDefault().isMissingNode(),
                "default " + parameter.declaredDefault())
            .add(!parameter.description().isEmpty(), "'" + parameter.description() + "'");
    summary.facts.addAll(Wording.bounds(parameter.shape()));
    return " " + String.join(", ", summary.facts);
  }

  private SignatureSummary add(boolean holds, String fact) {
    if (holds) {
      facts.add(fact);
    }
    return this;
  }

  private static String spell(Variant variant) {
    return variant.members().stream()
        .map(member ->
            member.parameter().name()
                + (member.values().isEmpty() ? "" : "=" + member.values())
                + (member.isRequired() ? "" : "?"))
        .collect(joining(" ", variant.description() + "(", ")"));
  }
}
