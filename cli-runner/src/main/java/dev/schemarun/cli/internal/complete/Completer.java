package dev.schemarun.cli.internal.complete;

import dev.schemarun.cli.internal.help.Pages;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Flags;
import dev.schemarun.cli.internal.words.Normaliser;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.Selection;
import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.schema.internal.model.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Completes a word by reading those before it just as a call would. */
public final class Completer {
  private final Map<String, String> candidates = new LinkedHashMap<>();
  private final String partial;
  private Completion.Paths paths = Completion.Paths.NONE;
  private String prefix = "";

  private Completer(String partial) {
    this.partial = partial;
  }

  /** The words before are those after the program's name. A broken command completes to nothing. */
  public static Completion complete(Program program, List<String> before, String partial) {
    Completer completer = new Completer(partial);
    try {
      completer.complete(Selection.of(program, Preamble.of(before)));
    } catch (IllegalStateException e) {
      completer.candidates.clear();
    }
    return new Completion(completer.candidates, completer.paths, completer.prefix);
  }

  private void complete(Selection selection) {
    Command command = selection.command().orElse(null);
    Flags flags = command == null ? Flags.none() : command.flags();
    Normaliser words = new Normaliser(selection.leading(), flags, selection.rest());
    String previous =
        selection.rest().isEmpty() ? "" : selection.rest().get(selection.rest().size() - 1);
    if (!words.hasEndedFlags() && partial.startsWith("-")) {
      if (partial.contains("=")) {
        prefix = partial.substring(0, partial.indexOf('=') + 1);
        valuesOf(flags, partial.substring(0, partial.indexOf('=')), true);
      } else {
        flags(selection, flags);
      }
    } else if (words.hasEndedFlags() || !valuesOf(flags, previous, false)) {
      if (words.operands().isEmpty()) {
        commands(selection.named(), "");
      }
      List<Parameter> positionals = command == null ? List.of() : command.signature().positionals();
      int index = Math.min(words.operands().size(), positionals.size() - 1);
      if (index >= 0
          && (index == words.operands().size()
              || positionals.get(index).arity() != Parameter.Arity.ONE)) {
        values(positionals.get(index));
      } else if (positionals.isEmpty() && candidates.isEmpty()) {
        schemaFlags(flags);
      }
    }
  }

  private void commands(NameTree group, String start) {
    for (NameTree child : group.children()) {
      if (child.isVisible()) {
        List<String> words = new ArrayList<>(List.of(Program.wordFor(group, child)));
        if (!partial.startsWith(words.get(0), start.length())
            && !(start + words.get(0)).startsWith(partial)) {
          words.set(0, child.word());
        }
        words.addAll(Program.aliasesOf(child));
        for (String word : words) {
          offer(start + word, Pages.summary(child));
          if (partial.startsWith(start + word + ".")) {
            commands(child, start + word + ".");
          }
        }
      }
    }
  }

  private void flags(Selection selection, Flags flags) {
    schemaFlags(flags);
    for (RunnerFlag flag : RunnerFlag.values()) {
      boolean fitsHere =
          flag.isForCommands()
              || (selection.named().name().isEmpty() && selection.program().offers(flag));
      if (fitsHere && !flags.shadows(flag)) {
        offer(flag.spelling(), flag.description());
      }
    }
  }

  private void schemaFlags(Flags flags) {
    for (Parameter parameter : flags.visible()) {
      offer("--" + parameter.name(), parameter.description());
      if (flags.aliasOf(parameter).isPresent() && !partial.isEmpty()) {
        offer(flags.aliasOf(parameter).get(), parameter.description());
      }
      if (parameter.isSwitch() && partial.startsWith("--no")) {
        offer("--no-" + parameter.name(), "");
      }
    }
  }

  /** Offers the flag's values, and says whether it is a flag that wants one here. */
  private boolean valuesOf(Flags flags, String flag, boolean isAttached) {
    Parameter parameter = flags.typed(flag).orElse(null);
    RunnerFlag runnerFlag = flag.contains("=") ? null : RunnerFlag.in(flag);
    if (parameter != null && (isAttached || !parameter.isSwitch())) {
      values(parameter);
      return true;
    }
    if (parameter == null && runnerFlag != null && runnerFlag.takesValue()) {
      runnerFlag.choices().forEach(choice -> offer(prefix + choice, ""));
      paths = runnerFlag.takesPath() ? Completion.Paths.FILES : Completion.Paths.NONE;
      return true;
    }
    return false;
  }

  private void values(Parameter parameter) {
    if (!parameter.isSecret()) {
      parameter.choices().forEach((word, description) -> offer(prefix + word, description));
    }
    paths =
        switch (parameter.wordShape().annotation("format").asString("")) {
          case "path", "file-path" -> Completion.Paths.FILES;
          case "directory-path" -> Completion.Paths.FOLDERS;
          default -> Completion.Paths.NONE;
        };
  }

  /** A word with a control character in it cannot be shown or passed on a line of its own. */
  private void offer(String word, String description) {
    if (word.startsWith(partial) && !word.isEmpty() && Safe.line(word).equals(word)) {
      candidates.putIfAbsent(word, Safe.line(description.split("\n", 2)[0].strip()));
    }
  }
}
