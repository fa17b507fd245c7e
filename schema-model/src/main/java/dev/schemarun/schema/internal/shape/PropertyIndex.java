package dev.schemarun.schema.internal.shape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * Looks up a property in many shapes at once. Asking each shape in turn would take quadratic time
 * in a large union. This works because a shape without patternProperties gives the same answer for
 * every name that it does not list.
 */
final class PropertyIndex {
  private final Map<String, List<SchemaShape>> declarers = new HashMap<>();
  private final List<SchemaShape> withPatterns = new ArrayList<>();
  private final Map<SchemaShape, SchemaShape> otherwise = new HashMap<>();
  private final Map<SchemaShape, Integer> timesSaid = new LinkedHashMap<>();

  PropertyIndex(List<SchemaShape> shapes) {
    for (SchemaShape shape : new LinkedHashSet<>(shapes)) {
      if (shape.mentions("patternProperties")) {
        withPatterns.add(shape);
        continue;
      }
      shape
          .propertyNames()
          .forEach(name -> declarers.computeIfAbsent(name, key -> new ArrayList<>()).add(shape));
      SchemaShape unlisted = shape.property("\0");
      otherwise.put(shape, unlisted);
      timesSaid.merge(unlisted, 1, Integer::sum);
    }
  }

  /**
   * The shapes that the indexed shapes give this property. Those that do not list it add each
   * distinct answer only once.
   */
  List<SchemaShape> childrenAt(String name) {
    List<SchemaShape> children = new ArrayList<>();
    Map<SchemaShape, Integer> left = new LinkedHashMap<>(timesSaid);
    for (SchemaShape declarer : declarers.getOrDefault(name, List.of())) {
      children.add(declarer.property(name));
      left.computeIfPresent(
          otherwise.get(declarer), (unlisted, times) -> times == 1 ? null : times - 1);
    }
    withPatterns.forEach(shape -> children.add(shape.property(name)));
    children.addAll(left.keySet());
    return children;
  }
}
