package dev.schemarun.procedures.host;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.internal.binding.OptionsReader;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A node in the tree of dotted names. It is a procedure, a group of further names, or both. */
public final class NameTree {
  private final String name;
  private final List<MountedProcedure> entries = new ArrayList<>();
  private final Map<String, NameTree> children = new LinkedHashMap<>();
  private final List<String> defaultCommands = new ArrayList<>();
  private final List<RouterScope> declarations = new ArrayList<>();
  private String description = "";

  NameTree(String name) {
    this.name = name;
  }

  /** The full dotted name; empty for the root. */
  public String name() {
    return name;
  }

  /** The last part of the name. */
  public String word() {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** The procedure's description, else the group's; empty if there is none. */
  public String description() {
    return entries.isEmpty() ? description : procedure().description();
  }

  /** Whether a procedure has exactly this name. If not, it is only a group. */
  public boolean hasProcedure() {
    return !entries.isEmpty();
  }

  /**
   * The procedure of this name, or the first of them if names clash. Unlike {@link #mounted} it
   * does not throw then, so help can still list the name.
   */
  public Procedure procedure() {
    return entries.get(0).procedure();
  }

  /** The procedure of this name. Throws {@link BrokenProcedureException} if there are several. */
  public MountedProcedure mounted() {
    if (entries.size() > 1) {
      throw new BrokenProcedureException(
          "'"
              + name
              + "' is declared more than once: by "
              + Wording.series(
                  entries.stream().map(each -> each.contribution().origin()).toList(), "and by"));
    }
    return entries.get(0);
  }

  /** The nodes directly beneath this one, in the order that they were declared. */
  public Collection<NameTree> children() {
    return Collections.unmodifiableCollection(children.values());
  }

  /** Whether a procedure here or beneath is not hidden. */
  public boolean isVisible() {
    for (NameTree child : children.values()) {
      if (child.isVisible()) {
        return true;
      }
    }
    return hasProcedure() && !procedure().isHidden();
  }

  /** The node at this dotted name, which is relative to this node; null if there is none. */
  public @Nullable NameTree find(String relativeName) {
    NameTree node = this;
    for (String word : relativeName.split("\\.", -1)) {
      node = node == null ? null : node.children.get(word);
    }
    return node;
  }

  /**
   * The default commands that routers have set for this group, as names relative to it. More than
   * one is a mistake.
   */
  public List<String> defaultCommands() {
    return Collections.unmodifiableList(defaultCommands);
  }

  /** Those who have added a procedure here or beneath. */
  public Set<Contribution> contributions() {
    Set<Contribution> all = new LinkedHashSet<>();
    entries.forEach(mounted -> all.add(mounted.contribution()));
    children.values().forEach(child -> all.addAll(child.contributions()));
    return all;
  }

  /**
   * Those who have declared this group with middleware that does not run around the procedure,
   * which has joined the group from elsewhere.
   */
  public List<Contribution> bypassedBy(MountedProcedure mounted) {
    return declarations.stream()
        .filter(scope ->
            scope.middleware.stream()
                .anyMatch(each ->
                    !(each instanceof OptionsReader<?>)
                        && !mounted.scope.middleware.contains(each)))
        .map(scope -> scope.contribution)
        .distinct()
        .toList();
  }

  NameTree grow(String relativeName) {
    int dot = relativeName.indexOf('.');
    String word = dot < 0 ? relativeName : relativeName.substring(0, dot);
    NameTree child = children.get(word);
    if (child == null) {
      child = new NameTree(name.isEmpty() ? word : name + "." + word);
      children.put(word, child);
    }
    return dot < 0 ? child : child.grow(relativeName.substring(dot + 1));
  }

  void add(MountedProcedure mounted) {
    entries.add(mounted);
  }

  void describe(Router router, RouterScope scope) {
    if (!router.name().isEmpty()) {
      declarations.add(scope);
    }
    description = description.isEmpty() ? router.description() : description;
    if (router.defaultCommand().isPresent()) {
      defaultCommands.add(router.defaultCommand().get());
    }
  }
}
