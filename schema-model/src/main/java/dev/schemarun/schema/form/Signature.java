package dev.schemarun.schema.form;

import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.Documents;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.typing.YamlTyper;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/**
 * A schema seen as parameters: some given by position, the others by name. Safe for many threads.
 * Give its parameters words with a {@link Binding}.
 */
public final class Signature {
  private static final int DEEPEST_LISTED = 8;
  private static final int MOST_NESTED_LISTED = 2_000;

  final SchemaShape root;
  private final List<Parameter> positionals;
  private final Optional<Parameter> holder;
  private final Optional<String> limitation;

  Signature(
      SchemaShape root,
      List<Parameter> positionals,
      Optional<Parameter> holder,
      Optional<String> limitation) {
    this.root = root;
    this.positionals = List.copyOf(positionals);
    this.holder = holder;
    this.limitation = limitation;
  }

  /** Works out the schema's parameters. Keep the result: each call does so afresh. */
  public static Signature of(CompiledSchema schema) {
    return SignatureMapper.of((SchemaShape) schema.shape());
  }

  /** The shape of the whole input. */
  public Shape shape() {
    return root;
  }

  /**
   * The schema's description of the whole input, leaving out those of a union's branches; may be
   * empty.
   */
  public String description() {
    return root.settledPart().description();
  }

  /** The parameters that are given by position, in their order. */
  public List<Parameter> positionals() {
    return positionals;
  }

  /** The object whose properties are given by name: the root, or a tuple's last item. */
  public Optional<Parameter> holder() {
    return holder;
  }

  /**
   * The reason why some of the input can only be given as JSON; empty if flags and positionals can
   * give all of it.
   */
  public Optional<String> limitation() {
    return limitation;
  }

  /** Whether no part of the input can be given as words. */
  public boolean isJsonOnly() {
    return limitation.isPresent() && positionals.isEmpty() && named().isEmpty();
  }

  /** The holder's properties that are not positional. */
  public List<Parameter> named() {
    List<Parameter> named = new ArrayList<>();
    if (holder.isPresent()) {
      for (Parameter member : holder.get().members()) {
        if (!isPositional(member)) {
          named.add(member);
        }
      }
    }
    return named;
  }

  /** The named parameters, each followed by its nested ones, as far as is useful to list. */
  public List<Parameter> namedAndNested() {
    List<Parameter> listed = new ArrayList<>();
    List<Parameter> named = named();
    for (Parameter parameter : named) {
      list(parameter, List.of(root.propertyNames()), listed, named.size() + MOST_NESTED_LISTED);
    }
    return listed;
  }

  /** The named parameter, however deeply nested, that answers to the spelling. */
  public Optional<Parameter> find(String spelling) {
    Optional<Parameter> found = holder.isEmpty() ? Optional.empty() : holder.get().find(spelling);
    return found.isPresent() && isPositional(found.get()) && !found.get().isAlsoNamed()
        ? Optional.empty()
        : found;
  }

  /** The innermost parameter whose value holds the part of the input at this path. */
  public Optional<Parameter> at(List<String> path) {
    for (Parameter positional : positionals) {
      boolean isFurtherItem =
          positional.arity() == Parameter.Arity.REST
              && !path.isEmpty()
              && Pointers.index(path.get(0)) >= Pointers.index(positional.path().get(0));
      if (isFurtherItem || Pointers.startsWith(path, positional.path())) {
        return Optional.of(positional);
      }
    }
    if (holder.isEmpty() || !Pointers.startsWith(path, holder.get().path())) {
      return Optional.empty();
    }
    Parameter inner = null;
    for (String step : path.subList(holder.get().path().size(), path.size())) {
      Optional<Parameter> member = (inner == null ? holder.get() : inner).member(step);
      if (member.isEmpty()) {
        break;
      }
      inner = member.get();
    }
    return Optional.ofNullable(inner);
  }

  /** Which named parameters go together, because of unions and conditions. */
  public List<Combination> combinations() {
    return holder.isEmpty() ? List.of() : holder.get().combinations();
  }

  /**
   * Reads a JSON or YAML document, in UTF-8 or UTF-16. The schema types what YAML leaves unquoted,
   * so {@code no} and {@code 007} stay strings where strings are wanted. Comments alone give a
   * missing node.
   *
   * @param name what errors call the document; an ending of .json, .yaml or .yml picks the syntax
   * @throws UnreadableException if it is malformed, or past a limit
   */
  public JsonNode read(InputStream in, String name) {
    return YamlTyper.type(root, Documents.read(in, name), name);
  }

  /** Reads a file as {@link #read(InputStream, String)} does. */
  public JsonNode read(Path file) {
    return YamlTyper.type(root, Documents.read(file), file.toString());
  }

  /**
   * Reads the named parameters from one part of a document. The function picks that part before its
   * YAML scalars are given their types.
   *
   * @deprecated Use {@link #read(InputStream, String)}, with a schema for the whole document.
   */
  @Deprecated
  public JsonNode read(InputStream in, String name, UnaryOperator<JsonNode> part) {
    return YamlTyper.type(
        holder.isPresent() ? holder.get().shape : root, part.apply(Documents.read(in, name)), name);
  }

  /** Whether it is one of the {@link #positionals}. */
  public boolean isPositional(Parameter parameter) {
    for (Parameter positional : positionals) {
      if (positional.path().equals(parameter.path())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Adds the parameter and those nested in it. An object with the same property names as one around
   * it is taken for recursion, and its members are not listed again.
   */
  private static void list(
      Parameter parameter, List<Set<String>> around, List<Parameter> listed, int most) {
    listed.add(parameter);
    Set<String> names = parameter.shape.propertyNames();
    if (!names.isEmpty() && !around.contains(names) && around.size() < DEEPEST_LISTED) {
      List<Set<String>> deeper = new ArrayList<>(around);
      deeper.add(names);
      for (Parameter member : parameter.members()) {
        if (listed.size() < most) {
          list(member, deeper, listed, most);
        }
      }
    }
  }
}
