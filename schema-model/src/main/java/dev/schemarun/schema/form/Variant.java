package dev.schemarun.schema.form;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.SchemaShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Named parameters that go together: one branch of a union, or what a condition brings.
 *
 * @param description the branch's description or title; empty if it has neither
 * @param members the parameters that set this branch apart from the others
 */
public record Variant(String description, List<Member> members) {
  /**
   * A parameter in one variant. If the variant allows only some values for it, those are listed.
   */
  public record Member(Parameter parameter, boolean isRequired, List<JsonNode> values) {}

  /** The variants of a union over the object's properties, nested unions flattened. */
  static List<Variant> of(Parameter owner, Choice union) {
    List<Variant> variants = new ArrayList<>();
    for (SchemaShape branch : union.alternatives()) {
      List<Choice> inner = branch.choices();
      boolean isJustAUnion =
          inner.size() == 1
              && inner.get(0).condition().isEmpty()
              && branch.settledPart().propertyNames().isEmpty();
      if (isJustAUnion) {
        variants.addAll(of(owner, inner.get(0)));
      } else if (branch.allows(JsonType.OBJECT)) {
        variants.add(of(owner, branch));
      }
    }
    return variants;
  }

  /** What the branch says about the object's properties beyond what always holds. */
  static Variant of(Parameter owner, SchemaShape branch) {
    Set<String> common = owner.shape.settledPart().propertyNames();
    Set<String> required = branch.required();
    List<Member> members = new ArrayList<>();
    for (String name : branch.propertyNames()) {
      SchemaShape property = branch.property(name);
      Parameter parameter = owner.member(name).orElse(null);
      if (parameter == null || parameter.isHidden() || property.possibleValues().isEmpty()) {
        continue;
      }
      Set<JsonNode> values = property.values();
      boolean narrows =
          values.size() == 1 || (!values.isEmpty() && !values.equals(parameter.shape.values()));
      if (narrows || required.contains(name) || !common.contains(name)) {
        members.add(
            new Member(
                parameter, required.contains(name), narrows ? List.copyOf(values) : List.of()));
      }
    }
    return new Variant(branch.settledPart().description(), List.copyOf(members));
  }
}
