package dev.schemarun.cli.internal.words;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Handler;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.internal.Catalogue;
import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.model.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A named set of commands.
 *
 * @param flagAliases the alias, if any, for a command's name and a property's; null if there are
 *     none
 * @param kind how it came to be
 */
public record Program(
    String name,
    String version,
    String description,
    Catalogue catalogue,
    @Nullable BiFunction<String, String, Optional<String>> flagAliases,
    Kind kind) {

  /** How a program came to be, which decides the runner flags that make sense in it. */
  public enum Kind {
    /** It finds its procedures in plug-ins. */
    RUNNER,
    /** Its own main gives it its procedures. */
    APPLICATION,
    /** It is one command that has no name of its own, as for {@code --schema}. */
    SCRIPT
  }

  /** A program that is one command, which hands back its input. */
  public static Program script(String name, String version, Schema schema) {
    Procedure echo = Procedure.query("echo").input(schema).handle(new Echo());
    return new Program(name, version, "", Catalogue.of(Router.of(echo)), null, Kind.SCRIPT);
  }

  public boolean offers(RunnerFlag flag) {
    if (flag.isHttp()) {
      return kind != Kind.SCRIPT && hasHttp();
    }
    return flag.role() != RunnerFlag.Role.SOURCE || kind == Kind.RUNNER;
  }

  /** Whether rpc-server, which is optional, is on the class path. */
  public static boolean hasHttp() {
    try {
      Class.forName(
          "dev.schemarun.rpc.internal.exchange.Exchange", false, Program.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** The words that call it, in kebab-case wherever that is not ambiguous. */
  public String titleOf(NameTree target) {
    StringJoiner title = new StringJoiner(" ");
    NameTree parent = catalogue.root();
    for (String word :
        target.name().isEmpty() || kind == Kind.SCRIPT
            ? new String[0]
            : target.name().split("\\.", -1)) {
      NameTree node = requireNonNull(parent.find(word));
      title.add(wordFor(parent, node));
      parent = node;
    }
    return title.toString();
  }

  /** The program's name and the title. */
  public String callOf(NameTree target) {
    return (name + " " + titleOf(target)).strip();
  }

  public static String wordFor(NameTree parent, NameTree child) {
    String kebab = Names.kebab(child.word());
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
      if (Names.kebab(child.word()).equals(word) || aliasesOf(child).contains(word)) {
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

  private static final class Echo implements Handler<JsonNode> {
    @Override
    public JsonNode handle(JsonNode input, Context context) {
      return input;
    }
  }
}
