package dev.schemarun.schema.form;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.shape.WordReader;
import dev.schemarun.schema.internal.support.KebabCase;
import java.util.Collection;
import java.util.Collections;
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
    /** One word. */
    ONE,
    /** The words that the other positionals leave, as a list at the parameter's path. */
    LIST,
    /** The remaining words, as further items of the root array. */
    REST
  }

  private static final int DEEPEST_REMEMBERED = 3;

  private final List<String> path;
  private final String name;
  final SchemaShape shape;
  private final boolean isRequired;
  private final Arity arity;
  final @Nullable Parameter parent;

  /** Whether it is an item of its parent, named by index. */
  final boolean isItem;

  private volatile @Nullable MemberIndex members;

  Parameter(List<String> path, String name, SchemaShape shape, boolean isRequired, Arity arity) {
    this(path, name, shape, isRequired, arity, null, false);
  }

  Parameter(
      List<String> path,
      String name,
      SchemaShape shape,
      boolean isRequired,
      Arity arity,
      @Nullable Parameter parent,
      boolean isItem) {
    this.parent = parent;
    this.isItem = isItem;
    this.path = path;
    this.name = name;
    this.shape = shape;
    this.isRequired = isRequired;
    this.arity = arity;
  }

  /**
   * The name that a property gets as a flag, unless its {@code x-cli.name} gives another. That is
   * its own name in kebab case, so {@code baseURLPath} gives {@code base-url-path}.
   */
  public static String nameFor(String property) {
    return KebabCase.of(property);
  }

  /** Where the value goes in the input. For {@link Arity#REST}, where the first word goes. */
  public List<String> path() {
    return path;
  }

  /** Whether the path leads to this parameter's value, or to a part of it. */
  public boolean includes(List<String> place) {
    return Pointers.startsWith(place, path);
  }

  /** A positional's title, or a property's dotted kebab-case name. */
  public String name() {
    return name;
  }

  /** What the schema says about its value. */
  public Shape shape() {
    return shape;
  }

  /** Whether leaving it out is an error wherever its parent is given. */
  public boolean isRequired() {
    return isRequired;
  }

  /** How many words it takes as a positional; {@link Arity#ONE} for a named parameter. */
  public Arity arity() {
    return arity;
  }

  /** Whether it is a boolean, which needs no value. */
  public boolean isSwitch() {
    return shape.isOnly(JsonType.BOOLEAN);
  }

  /** Whether its name without a value means true. */
  public boolean mayStandAlone() {
    return shape.declares(JsonType.BOOLEAN);
  }

  /**
   * Whether a flag such as {@code --no-note} gives this parameter null. That holds if its schema
   * allows null and no boolean, since for a boolean such a flag means false.
   */
  public boolean isClearable() {
    return shape.declares(JsonType.NULL) && !mayStandAlone();
  }

  /** Whether repeating it builds a list. */
  public boolean isList() {
    return shape.declares(JsonType.ARRAY);
  }

  /** Whether it takes key=value words. */
  public boolean takesEntries() {
    return shape.isMap() && shape.isOnly(JsonType.OBJECT);
  }

  /** The shape of what one word stands for: an item, if this is a list. */
  public Shape wordShape() {
    return shapeOfWord();
  }

  private SchemaShape shapeOfWord() {
    return arity != Arity.REST && shape.isOnly(JsonType.ARRAY) ? shape.item(0) : shape;
  }

  /** Whether it, its items or an object around it is secret. */
  public boolean isSecret() {
    return (parent != null && parent.isSecret()) || shape.isSecret() || shapeOfWord().isSecret();
  }

  /**
   * Whether a file is a likely home for its value: it is a secret, or a string with a media type or
   * an encoding.
   */
  public boolean suitsAFile() {
    Shape word = wordShape();
    return !isSwitch()
        && !word.isObject()
        && (isSecret()
            || word.annotation("contentMediaType").isString()
            || word.annotation("contentEncoding").isString());
  }

  /** Whether the word is a secret, or JSON or a map's entry that could hold one. */
  public boolean isSecret(String word) {
    if (isSecret() || shapeOfWord().possibleValues().isScalar()) {
      return isSecret();
    }
    JsonNode value = WordReader.read(shapeOfWord(), word);
    return !value.isContainer()
        || !shapeOfWord().allows(JsonType.of(value))
        || wordShape().hasSecretIn(value);
  }

  /** The words that the schema lists for it, each with its description, which may be empty. */
  public Map<String, String> choices() {
    Map<String, String> choices = new LinkedHashMap<>();
    for (JsonNode value : shapeOfWord().values()) {
      choices.put(JsonWriter.bare(value), "");
    }
    for (Choice union : shapeOfWord().choices()) {
      for (SchemaShape branch : union.alternatives()) {
        if (branch.values().size() == 1) {
          choices.replace(JsonWriter.bare(branch.values().iterator().next()), branch.description());
        }
      }
    }
    if (shapeOfWord().declares(JsonType.BOOLEAN) && shapeOfWord().isOpen(JsonType.BOOLEAN)) {
      choices.put("true", "");
      choices.put("false", "");
    }
    return choices;
  }

  /**
   * The text for help: its description, or else its title. It is empty if that would only repeat
   * its name.
   */
  public String description() {
    String description = shape.annotation("description").asString("");
    if (description.isEmpty()) {
      description = shapeOfWord().annotation("description").asString("");
    }
    // Generators such as pydantic title every property with its own name, which says nothing.
    String text = description.isEmpty() ? shape.annotation("title").asString("") : description;
    // In a union of constants, the description that was found may be that of one constant, which
    // would mislead as a description of the flag.
    boolean isOfOneValue = shapeOfWord().values().size() > 1 && choices().containsValue(text);
    return isOfOneValue || KebabCase.of(name).endsWith(KebabCase.of(text)) ? "" : text;
  }

  /** One setting of the property's x-cli keyword; a missing node if it is not set. */
  public JsonNode setting(String key) {
    return shape.annotation("x-cli").path(key);
  }

  /** Whether help should leave it out. */
  public boolean isHidden() {
    boolean byOtherTools =
        !isRequired
            && (shape.annotation("hidden").booleanValue(false)
                || !shape.annotation("visible").booleanValue(true));
    return setting("hidden").booleanValue(byOtherTools)
        || (parent != null && !parent.name.isEmpty() && parent.isHidden());
  }

  /**
   * The heading that help lists it under: its x-cli.group, else its object's, else the title of the
   * allOf branch that declares it. Empty if there is none.
   */
  public String group() {
    return setting("group")
        .asString(
            parent == null
                ? ""
                : parent.name.isEmpty()
                    ? parent.memberIndex().groupOf(path.getLast())
                    : parent.group());
  }

  /**
   * The default that applies to it, which may be a part of its object's default; a missing node if
   * none does.
   */
  public JsonNode declaredDefault() {
    JsonNode inherited =
        parent == null || isItem ? NODES.absent() : parent.declaredDefault().path(path.getLast());
    JsonNode own = shape.fillsDefaults() ? shape.keyword("default") : shape.annotation("default");
    return !inherited.isMissingNode()
        ? inherited
        : shape.possibleValues().admits(own) ? own : NODES.absent();
  }

  /**
   * Whether it is a positional that can also be given as a flag. That is so for a property with
   * Angular's {@code "$default": {"$source": "argv"}}.
   */
  public boolean isAlsoNamed() {
    return !setting("position").isInt() && position() >= 0;
  }

  /** Its place among an object's positionals, or -1. */
  int position() {
    JsonNode foreign = shape.annotation("$default");
    return setting("position").isInt()
        ? setting("position").intValue()
        : foreign.path("$source").asString("").equals("argv") ? foreign.path("index").asInt(0) : -1;
  }

  /** The environment variable that supplies it, if any. */
  public Optional<String> variable() {
    return Optional.ofNullable(setting("env").stringValue(null));
  }

  /** Its properties, if it is an object. */
  public Collection<Parameter> members() {
    return Collections.unmodifiableCollection(memberIndex().all());
  }

  /** Which of its properties go together, because of unions and conditions. */
  public List<Combination> combinations() {
    return shape.choices().isEmpty() ? List.of() : Combination.allOf(this);
  }

  /** The property of exactly this name, if its schema lists one. */
  public Optional<Parameter> member(String property) {
    return memberIndex().of(property);
  }

  /**
   * The nested parameter that a spelling such as {@code db.tls.verify-peer} names. A property whose
   * own name has dots wins over a nested one.
   */
  public Optional<Parameter> find(String spelling) {
    return memberIndex().find(spelling);
  }

  /** The parameter for a key that the schema does not list, if this is a map that takes it. */
  public Optional<Parameter> entry(String key) {
    return memberIndex().entry(key);
  }

  MemberIndex memberIndex() {
    MemberIndex result = members;
    if (result == null) {
      result = new MemberIndex(this);
      // Deep members are not cached, because in a recursive schema callers could make the cache
      // grow without end.
      members = path.size() <= DEEPEST_REMEMBERED ? result : null;
    }
    return result;
  }
}
