package dev.schemarun.procedures.internal;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One dotted name: the procedures that have it, and the names beneath it. */
public final class NameTree {
  private final String name;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, NameTree> children = new LinkedHashMap<>();
  private final List<String> defaultCommands = new ArrayList<>();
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

  public String description() {
    return entries.isEmpty() ? description : procedure().description();
  }

  public boolean hasProcedure() {
    return !entries.isEmpty();
  }

  /** The first procedure of this name. Unlike {@link #entry}, it lets a clash be listed. */
  public Procedure procedure() {
    return entries.get(0).procedure();
  }

  /** The procedure of this name. Throws {@link IllegalStateException} if there are several. */
  public Entry entry() {
    if (entries.size() > 1) {
      throw new IllegalStateException(
          "'"
              + name
              + "' is declared more than once: by "
              + Phrases.series(entries.stream().map(Entry::origin).toList(), "and by"));
    }
    return entries.get(0);
  }

  public Collection<NameTree> children() {
    return children.values();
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

  /** What has exactly this dotted name, counted from here. */
  public @Nullable NameTree find(String relativeName) {
    NameTree node = this;
    for (String word : relativeName.split("\\.", -1)) {
      node = node == null ? null : node.children.get(word);
    }
    return node;
  }

  /** Throws {@link IllegalStateException} if routers name several, or one that does not exist. */
  public Optional<NameTree> defaultCommand() {
    if (defaultCommands.isEmpty()) {
      return Optional.empty();
    }
    if (defaultCommands.size() > 1) {
      throw new IllegalStateException(
          "there is more than one default command: " + String.join(", ", defaultCommands));
    }
    NameTree node = find(defaultCommands.get(0));
    if (node == null || !node.hasProcedure()) {
      throw new IllegalStateException(
          "the default command '" + defaultCommands.get(0) + "' does not exist");
    }
    return Optional.of(node);
  }

  /** Makes the command the default, whatever routers have named. */
  public void overrideDefault(String command) {
    defaultCommands.clear();
    defaultCommands.add(command);
  }

  public boolean isDefault(NameTree node) {
    return defaultCommands.contains(node.name.substring(name.isEmpty() ? 0 : name.length() + 1));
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

  void add(Entry entry) {
    entries.add(entry);
  }

  void describe(Router router) {
    description = description.isEmpty() ? router.description() : description;
    if (router.defaultCommand().isPresent()) {
      defaultCommands.add(router.defaultCommand().get());
    }
  }
}
