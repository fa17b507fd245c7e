package dev.schemarun.schema.form;

import dev.schemarun.schema.internal.shape.Choice;
import java.util.List;
import java.util.Optional;

/**
 * A union or a condition over named parameters.
 *
 * @param condition for a condition, what must hold for the first variant to apply rather than the
 *     second
 * @param variants the branches
 */
public record Combination(Optional<Variant> condition, List<Variant> variants) {
  static List<Combination> allOf(Parameter owner) {
    return owner.shape.choices().stream().map(choice -> of(owner, choice)).toList();
  }

  private static Combination of(Parameter owner, Choice choice) {
    return new Combination(
        choice.condition().map(condition -> Variant.of(owner, condition)),
        choice.condition().isEmpty()
            ? Variant.of(owner, choice)
            : choice.alternatives().stream().map(branch -> Variant.of(owner, branch)).toList());
  }
}
