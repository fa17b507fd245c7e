package dev.schemarun.schema.internal.model;

import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.Shape;
import dev.schemarun.schema.internal.shape.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A part of the input that can be given as words: by position, or by name as a flag or key. */
public final class Parameter {
  /** How many positional words the parameter takes, and where they go. */
  public enum Arity {
    ONE,
    /** The remaining words, as a list at the parameter's path. */
    LIST,
    /** The remaining words, as further items of the root array. */
    REST
  }

  private static final int DEEPEST_REMEMBERED = 3;

  private final List<String> path;
  private final String name;
  private final Shape shape;
  private final boolean isRequired;
  private final Arity arity;
  private final boolean isInSecret;
  private volatile @Nullable Members members;

  Parameter(List<String> path, String name, Shape shape, boolean isRequired, Arity arity) {
    this(path, name, shape, isRequired, arity, false);
  }

  Parameter(
      List<String> path,
      String name,
      Shape shape,
      boolean isRequired,
      Arity arity,
      boolean isInSecret) {
    this.isInSecret = isInSecret;
    this.path = path;
    this.name = name;
    this.shape = shape;
    this.isRequired = isRequired;
    this.arity = arity;
  }

  /** Where the value goes in the input. For {@link Arity#REST}, where the first word goes. */
  public List<String> path() {
    return path;
  }

  /** A positional's title, or a property's dotted kebab-case name. */
  public String name() {
    return name;
  }

  public Shape shape() {
    return shape;
  }

  /** Whether leaving it out is an error wherever its parent is given. */
  public boolean isRequired() {
    return isRequired;
  }

  public Arity arity() {
    return arity;
  }

  /** Whether it is a boolean, which needs no value. */
  public boolean isSwitch() {
    return shape.domain().isOnly(Type.BOOLEAN);
  }

  /** Whether its name without a value means true. */
  public boolean mayStandAlone() {
    return shape.domain().names(Type.BOOLEAN);
  }

  /** Whether repeating it builds a list. */
  public boolean isList() {
    return shape.domain().names(Type.ARRAY);
  }

  /** Whether it takes key=value words. */
  public boolean takesEntries() {
    return shape.isMap() && shape.domain().isOnly(Type.OBJECT);
  }

  /** The shape of what one word stands for: an item, if this is a list. */
  public Shape wordShape() {
    return arity != Arity.REST && shape.domain().isOnly(Type.ARRAY) ? shape.item(0) : shape;
  }

  /** Whether it, its items or an object around it is secret. */
  public boolean isSecret() {
    return isInSecret || shape.isSecret() || wordShape().isSecret();
  }

  /** The words that the schema lists for it, each with its description, which may be empty. */
  public Map<String, String> choices() {
    Map<String, String> choices = new LinkedHashMap<>();
    for (JsonNode value : wordShape().domain().values()) {
      choices.put(JsonWriter.bare(value), "");
    }
    for (Choice union : wordShape().choices()) {
      for (Shape branch : union.branches()) {
        if (branch.domain().values().size() == 1) {
          choices.replace(
              JsonWriter.bare(branch.domain().values().iterator().next()), branch.description());
        }
      }
    }
    if (wordShape().domain().names(Type.BOOLEAN) && wordShape().domain().isOpen(Type.BOOLEAN)) {
      choices.put("true", "");
      choices.put("false", "");
    }
    return choices;
  }

  public String description() {
    String description = shape.annotation("description").asString("");
    if (description.isEmpty()) {
      description = wordShape().annotation("description").asString("");
    }
    // Generators such as pydantic title every property with its own name, which says nothing.
    String text = description.isEmpty() ? shape.annotation("title").asString("") : description;
    // What describes one of several values would mislead as a description of them all.
    boolean isOfOneValue =
        wordShape().domain().values().size() > 1 && choices().containsValue(text);
    return isOfOneValue || Names.kebab(name).endsWith(Names.kebab(text)) ? "" : text;
  }

  /** One setting of the property's x-cli keyword; a missing node if it is not set. */
  public JsonNode setting(String key) {
    return shape.annotation("x-cli").path(key);
  }

  public boolean isHidden() {
    return setting("hidden").booleanValue(false);
  }

  /** The environment variable that supplies it, if any. */
  public Optional<String> variable() {
    return Optional.ofNullable(setting("env").stringValue(null));
  }

  /** Its properties, if it is an object. */
  public Members members() {
    Members result = members;
    if (result == null) {
      result = new Members(this);
      // In a recursive schema, callers could otherwise grow what is remembered without end.
      members = path.size() <= DEEPEST_REMEMBERED ? result : null;
    }
    return result;
  }
}
