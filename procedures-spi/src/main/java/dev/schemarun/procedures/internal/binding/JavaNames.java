package dev.schemarun.procedures.internal.binding;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.KebabCase;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Matches Java's names to a schema's, whatever their case and separators: perPage to per_page,
 * PAST_DUE to past-due.
 */
final class JavaNames {
  private JavaNames() {}

  /**
   * The candidate that is the name, else the only one that differs from it in case and separators
   * alone.
   */
  static @Nullable String match(String name, Collection<String> candidates) {
    if (candidates.contains(name)) {
      return name;
    }
    List<String> alike = alike(name, candidates);
    return alike.size() == 1 ? alike.get(0) : null;
  }

  static List<String> alike(String name, Collection<String> candidates) {
    String folded = fold(name);
    List<String> alike = new ArrayList<>();
    for (String candidate : candidates) {
      if (!folded.isEmpty() && fold(candidate).equals(folded)) {
        alike.add(candidate);
      }
    }
    return alike;
  }

  /** The constant that the text names, by its toString or its name. */
  static @Nullable Enum<?> constant(Class<?> type, String text) {
    Map<String, Enum<?>> byName = new HashMap<>();
    for (Object constant : type.getEnumConstants()) {
      if (constant.toString().equals(text)) {
        return (Enum<?>) constant;
      }
      byName.put(((Enum<?>) constant).name(), (Enum<?>) constant);
    }
    return byName.get(match(text, byName.keySet()));
  }

  /**
   * The value of the shape's enum that the text stands for, such as past-due for PAST_DUE. If there
   * is none, the text itself.
   */
  static String spelling(String text, @Nullable Shape shape) {
    List<String> listed = new ArrayList<>();
    for (JsonNode value : shape == null ? Set.<JsonNode>of() : shape.values()) {
      if (value.isString()) {
        listed.add(value.asString());
      }
    }
    return requireNonNullElse(match(text, listed), text);
  }

  /**
   * The schema's spelling of a Java name, such as per_page for perPage. If another member of the
   * same Java type is called exactly that, the name is left as it is.
   */
  static String property(String name, Collection<String> siblings, @Nullable Shape shape) {
    String declared = shape == null ? null : match(name, shape.propertyNames());
    return declared == null || siblings.contains(declared) ? name : declared;
  }

  /**
   * Whether a union's tag names this member of a sealed type. In a type Shape, the tag "circle"
   * names Circle, CircleShape and ShapeCircle.
   */
  static boolean tags(JsonNode tag, Class<?> member, Class<?> union) {
    String word = fold(tag.asString(""));
    String family = fold(union.getSimpleName());
    return !word.isEmpty()
        && List.of(word, word + family, family + word).contains(fold(member.getSimpleName()));
  }

  /** The other spellings that Jackson should take for a bean's property. */
  static List<String> aliases(String name) {
    String kebab = KebabCase.of(name);
    return List.of(kebab, kebab.replace('-', '_'));
  }

  private static String fold(String name) {
    StringBuilder folded = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if ("-_ .".indexOf(name.charAt(i)) < 0) {
        folded.append(Character.toLowerCase(name.charAt(i)));
      }
    }
    return folded.toString();
  }
}
