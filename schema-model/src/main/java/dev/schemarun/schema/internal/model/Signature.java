package dev.schemarun.schema.internal.model;

import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A schema seen as parameters.
 *
 * @param root the shape of the whole input
 * @param positionals in the order that they are typed
 * @param holder the object whose properties are given by name: the root, or a tuple's last item
 * @param limitation why words cannot express all of the input, if they cannot
 */
public record Signature(
    Shape root,
    List<Parameter> positionals,
    Optional<Parameter> holder,
    Optional<String> limitation) {
  private static final int DEEPEST_LISTED = 4;
  private static final int MOST_NESTED_LISTED = 500;

  /** Whether no part of the input can be given as words. */
  public boolean isJsonOnly() {
    return limitation.isPresent() && positionals.isEmpty() && named().isEmpty();
  }

  /** The holder's properties that are not positional. */
  public List<Parameter> named() {
    List<Parameter> named = new ArrayList<>();
    if (holder.isPresent()) {
      for (Parameter member : holder.get().members().all()) {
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
    Optional<Parameter> found =
        holder.isEmpty() ? Optional.empty() : holder.get().members().find(spelling);
    return found.isPresent() && isPositional(found.get()) ? Optional.empty() : found;
  }

  /** The innermost parameter whose value includes the place. */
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
      Optional<Parameter> member = (inner == null ? holder.get() : inner).members().of(step);
      if (member.isEmpty()) {
        break;
      }
      inner = member.get();
    }
    return Optional.ofNullable(inner);
  }

  public boolean isPositional(Parameter parameter) {
    for (Parameter positional : positionals) {
      if (positional.path().equals(parameter.path())) {
        return true;
      }
    }
    return false;
  }

  /** An object with the same properties as one around it is recursion, and is not opened again. */
  private static void list(
      Parameter parameter, List<Set<String>> around, List<Parameter> listed, int most) {
    listed.add(parameter);
    Set<String> names = parameter.shape().propertyNames();
    if (!names.isEmpty()
        && !around.contains(names)
        && around.size() < DEEPEST_LISTED
        && !parameter.isHidden()) {
      List<Set<String>> deeper = new ArrayList<>(around);
      deeper.add(names);
      for (Parameter member : parameter.members().all()) {
        if (listed.size() < most) {
          list(member, deeper, listed, most);
        }
      }
    }
  }
}
