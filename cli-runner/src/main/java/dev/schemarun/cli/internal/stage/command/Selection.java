package dev.schemarun.cli.internal.stage.command;

import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.OutputFlags;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Contribution;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The words split at the end of the command's name.
 *
 * @param named the command or group that they name; the root if they name none
 * @param leading the runner flags before that point
 * @param rest the words after it
 * @param options the flags that are no part of a command's input
 */
public record Selection(
    Program program, NameTree named, List<Word> leading, List<Word> rest, OptionSets options) {
  public static Selection find(Program program, CommandLine line) {
    if (program.kind() == Program.Kind.SCRIPT) {
      return new Selection(
          program,
          program.catalogue().root().children().iterator().next(),
          line.leading(),
          line.rest(),
          OptionSets.of(program));
    }
    OptionSets options = OptionSets.of(program);
    List<Contribution> jars = program.catalogue().contributions();
    if (jars.size() < 2 || options.isEmpty()) {
      return walk(program, line, options);
    }
    // An option before the command's name may take a value in one jar and none in another.
    List<Selection> readings =
        jars.stream()
            .flatMap(jar ->
                Stream.of(walk(program, line, options.seenBy(jar)))
                    .filter(found -> found.owner().equals(Optional.of(jar))))
            .toList();
    List<Selection> named = readings.stream().filter(found -> found.named.hasProcedure()).toList();
    if (named.size() > 1) {
      throw new BrokenProcedureException(
          "the line could mean "
              + Wording.series(named.stream().map(found -> found.named.name()).toList(), "or")
              + "; put the options after the command's name");
    }
    Selection unowned = walk(program, line, options);
    return !named.isEmpty()
        ? named.get(0)
        : readings.stream()
            .filter(found -> found.named.equals(unowned.named))
            .findFirst()
            .orElse(unowned);
  }

  private static Selection walk(Program program, CommandLine line, OptionSets options) {
    NameTree node = program.catalogue().root();
    FlagNames optionFlags = options.flags();
    List<Word> words = line.words();
    List<Word> leading = new ArrayList<>();
    int end = 0;
    int i = 0;
    while (i < words.size()) {
      RunnerFlag flag = node.hasProcedure() ? null : program.runnerFlags().find(words.get(i));
      NameTree next = words.get(i).isValue() ? descend(program, node, words.get(i).text()) : null;
      int optionWords =
          node.hasProcedure() || options.isEmpty() ? 0 : optionFlags.wordsTakenAt(words, i);
      if (optionWords > 0) {
        i += optionWords;
      } else if (flag != null
          && !flag.takesOperand()
          && !isDefaultCommands(program, node, flag, words.get(i))) {
        i = flag.end(words, i);
      } else if (next != null) {
        leading.addAll(words.subList(end, i));
        node = next;
        end = ++i;
      } else {
        break;
      }
    }
    return new Selection(program, node, leading, words.subList(end, words.size()), options);
  }

  /**
   * The action that takes the other words as its options, if only the runner's flags and the
   * program's options stand before it.
   */
  public Optional<RunnerFlag> actionWithOptions(CommandLine line) {
    Optional<RunnerFlag> action = line.actionWithOptions();
    return action.isPresent() && action.get().givesWay() && hasOwn(action.get())
        ? Optional.empty()
        : action;
  }

  /**
   * Whether the program's options, or the command that runs when none is named, have a flag of this
   * name.
   */
  public boolean hasOwn(RunnerFlag flag) {
    try {
      return options.flags().shadows(flag)
          || (named.name().isEmpty()
              && command().filter(own -> own.flags().shadows(flag)).isPresent());
    } catch (BrokenSchemaException | BrokenProcedureException e) {
      return false;
    }
  }

  /** The named command, else the named group's default. */
  public Optional<Command> command() {
    Optional<NameTree> node =
        named.hasProcedure() ? Optional.of(named) : CommandNames.defaultOf(program, named);
    return node.isPresent() ? Optional.of(new Command(program, node.get())) : Optional.empty();
  }

  /**
   * The jar of the named command, or of the named group's default. It is empty if that is not one
   * sound command.
   */
  public Optional<Contribution> owner() {
    try {
      return (named.hasProcedure() ? Optional.of(named) : CommandNames.defaultOf(program, named))
          .map(node -> node.mounted().contribution());
    } catch (BrokenProcedureException e) {
      return Optional.empty();
    }
  }

  /**
   * Whether the command has a positional that takes the rest of the words, among which --help may
   * be.
   */
  public boolean takesRest() {
    try {
      Optional<Command> command = command();
      return command.isPresent() && command.get().flags().rest().isPresent();
    } catch (BrokenSchemaException | BrokenProcedureException e) {
      return false;
    }
  }

  /** The first of the remaining words, if it is one that could have been a command's name. */
  public Optional<String> firstValue() {
    return rest.isEmpty() || !rest.get(0).isValue()
        ? Optional.empty()
        : Optional.of(rest.get(0).text());
  }

  /** A clause that suggests the command which a word in place of one most likely stands for. */
  public String hint(String word) {
    Map<String, String> titles = new LinkedHashMap<>();
    for (NameTree child : named.children()) {
      if (child.isVisible()) {
        titles.put(child.word(), CommandNames.titleOf(program, child));
        CommandNames.aliasesOf(child)
            .forEach(alias -> titles.putIfAbsent(alias, CommandNames.titleOf(program, child)));
      }
    }
    for (NameTree command : CommandNames.commandsIn(program.catalogue().root())) {
      titles.putIfAbsent(command.name(), CommandNames.titleOf(program, command));
      titles.putIfAbsent(command.word(), CommandNames.titleOf(program, command));
    }
    Optional<String> nearest =
        titles.containsKey(word) ? Optional.of(word) : Nearest.to(word, titles.keySet());
    return nearest.map(key -> "; did you mean '" + titles.get(key) + "'?").orElse("");
  }

  /**
   * Whether a released program may use one of the flag's spellings, which the runner did not have
   * then.
   */
  static boolean mayBeTaken(RunnerFlag flag) {
    return flag.equals(OutputFlags.SELECT)
        || flag.equals(OutputFlags.ERROR_FORMAT)
        || !flag.letter().isEmpty();
  }

  /**
   * Whether the word is a flag of the group's default command, which had it before the runner did.
   */
  private static boolean isDefaultCommands(
      Program program, NameTree group, RunnerFlag flag, Word word) {
    if (!mayBeTaken(flag) || (!flag.letter().isEmpty() && !word.text().equals(flag.letter()))) {
      return false;
    }
    return CommandNames.defaultOf(program, group)
        .filter(node -> new Command(program, node).flags().typed(word.flag()).isPresent())
        .isPresent();
  }

  private static @Nullable NameTree descend(Program program, NameTree from, String dotted) {
    NameTree node = from;
    for (String word : dotted.split("\\.", -1)) {
      List<NameTree> found =
          program.catalogue().contributions().size() < 2
              ? CommandNames.childrenNamed(node, word)
              : CommandNames.claimantsOf(node, word);
      if (found.size() > 1) {
        throw new BrokenProcedureException(
            "'"
                + word
                + "' could mean "
                + Wording.series(found.stream().map(NameTree::name).toList(), "or"));
      }
      if (found.isEmpty()) {
        return null;
      }
      node = found.get(0);
    }
    return node;
  }
}
