package dev.schemarun.cli.internal.words;

import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.schema.internal.wording.Nearest;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The words split at the end of the command's name.
 *
 * @param named the command or group that they name; the root if they name none
 * @param leading the runner flags before that point
 * @param rest the words after it
 */
public record Selection(Program program, NameTree named, List<String> leading, List<String> rest) {
  public static Selection of(Program program, Preamble preamble) {
    NameTree node = program.catalogue().root();
    if (program.kind() == Program.Kind.SCRIPT) {
      return new Selection(
          program, node.children().iterator().next(), preamble.leading(), preamble.rest());
    }
    List<String> words = preamble.words();
    List<String> leading = new ArrayList<>();
    int end = 0;
    int i = 0;
    while (i < words.size()) {
      RunnerFlag flag = node.hasProcedure() ? null : RunnerFlag.in(words.get(i));
      // The word after --completion's value is a program's name.
      NameTree next = flag == null ? descend(node, words.get(i)) : null;
      if (flag != null && flag != RunnerFlag.COMPLETION) {
        i = flag.end(words, i);
      } else if (next != null) {
        leading.addAll(words.subList(end, i));
        node = next;
        end = ++i;
      } else {
        break;
      }
    }
    return new Selection(program, node, leading, words.subList(end, words.size()));
  }

  /** The named command, else the named group's default. */
  public Optional<Command> command() {
    Optional<NameTree> node = named.hasProcedure() ? Optional.of(named) : named.defaultCommand();
    return node.isPresent() ? Optional.of(new Command(program, node.get())) : Optional.empty();
  }

  /** Whether help is asked for, which wins over every other word. */
  public boolean wantsHelp() {
    int end = rest.contains("--") ? rest.indexOf("--") : rest.size();
    return leading.contains("--help")
        || leading.contains("-h")
        || rest.subList(0, end).contains("--help")
        || rest.subList(0, end).contains("-h");
  }

  /** A clause that suggests the command which a word in place of one most likely stands for. */
  public String hint(String word) {
    Map<String, String> titles = new LinkedHashMap<>();
    for (NameTree child : named.children()) {
      if (child.isVisible()) {
        titles.put(child.word(), program.titleOf(child));
        Program.aliasesOf(child)
            .forEach(alias -> titles.putIfAbsent(alias, program.titleOf(child)));
      }
    }
    for (NameTree command : Program.commandsIn(program.catalogue().root())) {
      titles.putIfAbsent(command.name(), program.titleOf(command));
      titles.putIfAbsent(command.word(), program.titleOf(command));
    }
    Optional<String> nearest =
        titles.containsKey(word) ? Optional.of(word) : Nearest.to(word, titles.keySet());
    return nearest.map(key -> "; did you mean '" + titles.get(key) + "'?").orElse("");
  }

  private static @Nullable NameTree descend(NameTree from, String dotted) {
    NameTree node = from;
    for (String word : dotted.split("\\.", -1)) {
      List<NameTree> found = Program.childrenNamed(node, word);
      if (found.size() > 1) {
        throw new IllegalStateException(
            "'"
                + word
                + "' could mean "
                + Phrases.series(found.stream().map(NameTree::name).toList(), "or"));
      }
      if (found.isEmpty()) {
        return null;
      }
      node = found.get(0);
    }
    return node;
  }
}
