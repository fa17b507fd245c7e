package dev.schemarun.schema.internal.model;

import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.Shape;
import dev.schemarun.schema.internal.shape.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Named parameters that go together: one branch of a union, or what a condition brings.
 *
 * @param shape the branch
 * @param members the parameters that set this branch apart from the others
 */
public record Variant(Shape shape, List<Member> members) {
  /** A parameter in one variant, with the values that it is held to there, if it is. */
  public record Member(Parameter parameter, boolean isRequired, List<JsonNode> values) {}

  /** The variants of a union over the object's properties, nested unions flattened. */
  public static List<Variant> of(Parameter owner, Choice union) {
    List<Variant> variants = new ArrayList<>();
    for (Shape branch : union.branches()) {
      List<Choice> inner = branch.choices();
      boolean isJustAUnion =
          inner.size() == 1
              && inner.get(0).condition().isEmpty()
              && branch.settledPart().propertyNames().isEmpty();
      if (isJustAUnion) {
        variants.addAll(of(owner, inner.get(0)));
      } else if (branch.domain().has(Type.OBJECT)) {
        variants.add(of(owner, branch));
      }
    }
    return variants;
  }

  /** What the branch says about the object's properties beyond what always holds. */
  public static Variant of(Parameter owner, Shape branch) {
    Set<String> common = owner.shape().settledPart().propertyNames();
    Set<String> required = branch.required();
    List<Member> members = new ArrayList<>();
    for (String name : branch.propertyNames()) {
      Shape property = branch.property(name);
      Parameter parameter = owner.members().of(name).orElse(null);
      if (parameter == null || parameter.isHidden() || property.domain().isEmpty()) {
        continue;
      }
      Set<JsonNode> values = property.domain().values();
      boolean narrows =
          values.size() == 1
              || (!values.isEmpty() && !values.equals(parameter.shape().domain().values()));
      if (narrows || required.contains(name) || !common.contains(name)) {
        members.add(
            new Member(
                parameter, required.contains(name), narrows ? List.copyOf(values) : List.of()));
      }
    }
    return new Variant(branch, members);
  }
}
