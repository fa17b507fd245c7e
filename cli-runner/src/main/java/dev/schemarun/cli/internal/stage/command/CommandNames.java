package dev.schemarun.cli.internal.stage.command;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.internal.support.KebabCase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** How commands are named on the command line: in words, in kebab-case, by alias and by default. */
public final class CommandNames {
  private CommandNames() {}

  /** The words that call it, in kebab-case wherever that is not ambiguous. */
  public static String titleOf(Program program, NameTree target) {
    StringJoiner title = new StringJoiner(" ");
    NameTree parent = program.catalogue().root();
    for (String word :
        target.name().isEmpty() || program.kind() == Program.Kind.SCRIPT
            ? new String[0]
            : target.name().split("\\.", -1)) {
      NameTree node = requireNonNull(parent.find(word));
      title.add(wordFor(parent, node));
      parent = node;
    }
    return title.toString();
  }

  /** The program's name and the title. */
  public static String callOf(Program program, NameTree target) {
    return (program.name() + " " + titleOf(program, target)).strip();
  }

  public static String wordFor(NameTree parent, NameTree child) {
    String kebab = KebabCase.of(child.word());
    return kebab.equals(child.word()) || childrenNamed(parent, kebab).equals(List.of(child))
        ? kebab
        : child.word();
  }

  /** The child of exactly that name, else all that have it as their kebab-case form or alias. */
  public static List<NameTree> childrenNamed(NameTree parent, String word) {
    NameTree exact = parent.find(word);
    if (exact != null) {
      return List.of(exact);
    }
    List<NameTree> found = new ArrayList<>();
    for (NameTree child : parent.children()) {
      if (KebabCase.of(child.word()).equals(word) || aliasesOf(child).contains(word)) {
        found.add(child);
      }
    }
    return List.copyOf(found);
  }

  /**
   * The children that the word names. An exact name wins over another child's alias only within one
   * jar, because otherwise adding a jar would change what the word runs.
   */
  public static List<NameTree> claimantsOf(NameTree parent, String word) {
    NameTree exact = parent.find(word);
    if (exact == null) {
      return childrenNamed(parent, word);
    }
    List<NameTree> found = new ArrayList<>(List.of(exact));
    for (NameTree child : parent.children()) {
      boolean answers =
          !child.equals(exact)
              && (KebabCase.of(child.word()).equals(word) || aliasesOf(child).contains(word));
      if (answers && Collections.disjoint(child.contributions(), exact.contributions())) {
        found.add(child);
      }
    }
    return found;
  }

  public static List<String> aliasesOf(NameTree node) {
    return node.hasProcedure() ? node.procedure().aliases() : List.of();
  }

  /** The visible commands at and beneath the node, in the order that they were declared. */
  public static List<NameTree> commandsIn(NameTree node) {
    List<NameTree> commands = new ArrayList<>();
    if (node.hasProcedure() && !node.procedure().isHidden()) {
      commands.add(node);
    }
    for (NameTree child : node.children()) {
      commands.addAll(commandsIn(child));
    }
    return commands;
  }

  /**
   * The group's default. Throws {@link BrokenProcedureException} if there are several, or it does
   * not exist.
   */
  public static Optional<NameTree> defaultOf(Program program, NameTree group) {
    List<String> names = defaultNames(program, group);
    if (names.isEmpty()) {
      return Optional.empty();
    }
    if (names.size() > 1) {
      throw new BrokenProcedureException(
          "there is more than one default command: "
              + names.stream()
                  .map(name -> name + originOf(program, group.find(name)))
                  .collect(joining(", ")));
    }
    NameTree node = group.find(names.get(0));
    if (node == null || !node.hasProcedure()) {
      throw new BrokenProcedureException(
          "the default command '" + names.get(0) + "' does not exist");
    }
    return Optional.of(node);
  }

  public static boolean isDefault(Program program, NameTree group, NameTree node) {
    return defaultNames(program, group)
        .contains(node.name().substring(group.name().isEmpty() ? 0 : group.name().length() + 1));
  }

  private static List<String> defaultNames(Program program, NameTree group) {
    String chosen = program.settings().defaultCommand();
    return chosen != null && group.name().isEmpty() && program.kind() != Program.Kind.SCRIPT
        ? List.of(chosen)
        : group.defaultCommands();
  }

  private static String originOf(Program program, @Nullable NameTree node) {
    return node == null || program.catalogue().contributions().size() < 2
        ? ""
        : node.contributions().stream()
            .limit(1)
            .map(jar -> " (" + jar.origin() + ")")
            .collect(joining());
  }
}
