package dev.schemarun.cli.internal.complete;

import dev.schemarun.cli.internal.help.FlagSections;
import dev.schemarun.cli.internal.help.HelpPages;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.RunnerFlags;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.HelpWord;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.flags.FlagParser;
import dev.schemarun.cli.internal.stage.head.HeadReader;
import dev.schemarun.cli.internal.stage.head.SourceLoader;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Completes a word by reading those before it just as a call would. */
public final class Completer {
  private final Map<String, String> candidates = new LinkedHashMap<>();
  private final RunnerFlags runnerFlags;
  private final Environment env;
  private final String partial;
  private @Nullable Function<Parameter, List<String>> liveValues;
  private Completion.Paths paths = Completion.Paths.NONE;
  private String prefix = "";

  private Completer(RunnerFlags runnerFlags, Environment env, String partial) {
    this.env = env;
    this.runnerFlags = runnerFlags;
    this.partial = partial;
  }

  /**
   * Completes the partial word. "before" holds the earlier words, without the program's name. A
   * broken command has no completions.
   */
  public static Completion complete(
      Program program, List<String> before, String partial, Environment env) {
    Completer completer = new Completer(program.runnerFlags(), env, partial);
    try {
      CommandLine typed = HeadReader.read(program, before);
      CommandLine line = HelpWord.after(program, typed).orElse(typed);
      completer.complete(Selection.find(SourceLoader.toComplete(program, line, env), line));
    } catch (BrokenSchemaException | BrokenProcedureException e) {
      completer.candidates.clear();
    }
    return new Completion(completer.candidates, completer.paths, completer.prefix);
  }

  private void complete(Selection selection) {
    Command command = selection.command().orElse(null);
    FlagNames flags = command == null ? FlagNames.none() : command.flags();
    FlagParser words = new FlagParser(selection, flags);
    FlagNames options = selection.options().flags();
    if (command != null && !command.mounted().procedure().completions().isEmpty()) {
      liveValues = parameter -> liveValues(selection, command, parameter);
    }
    String previous = selection.rest().isEmpty() ? "" : selection.rest().getLast().text();
    if (!words.hasEndedFlags() && partial.startsWith("-")) {
      if (partial.contains("=")) {
        prefix = partial.substring(0, partial.indexOf('=') + 1);
        valuesOf(flags, options, partial.substring(0, partial.indexOf('=')), true);
      } else {
        selection.options().shown().forEach(shown -> schemaFlags(shown.command().flags()));
        flags(selection, flags);
      }
    } else if (words.hasEndedFlags() || !valuesOf(flags, options, previous, false)) {
      if (words.operands().isEmpty()) {
        commands(selection.named(), "");
      }
      List<Parameter> positionals = command == null ? List.of() : command.signature().positionals();
      // After a list, the word may be one more item or any of the later positionals.
      boolean followsList = false;
      for (int i = 0; i < positionals.size() && i <= words.operands().size(); i++) {
        followsList |= positionals.get(i).arity() != Parameter.Arity.ONE;
        if (followsList || i == words.operands().size()) {
          values(positionals.get(i));
        }
      }
      if (positionals.isEmpty() && candidates.isEmpty()) {
        schemaFlags(flags);
      }
    }
  }

  /**
   * Asks the procedure's own completion function, which can read the options that have been typed
   * so far. If those options are not valid, it is not asked.
   */
  private List<String> liveValues(Selection selection, Command command, Parameter parameter) {
    try {
      Arguments arguments = Arguments.parse(selection, command.flags()).withoutFiles();
      Optional<Config> config =
          selection.options().isEmpty()
              ? Optional.empty()
              : Config.find(selection.program(), command, arguments, env);
      Context context = ProgramOptions.resolve(selection, command, arguments, config, env);
      return command
          .mounted()
          .candidates(
              parameter, partial.substring(prefix.length()), context.withWarnings(warning -> {}));
    } catch (UsageException | UnreadableException e) {
      LoggerFactory.getLogger("dev.schemarun").debug("no source of candidates is asked", e);
      return List.of();
    }
  }

  private void commands(NameTree group, String start) {
    for (NameTree child : group.children()) {
      if (child.isVisible()) {
        List<String> words = new ArrayList<>(List.of(CommandNames.wordFor(group, child)));
        if (!partial.startsWith(words.get(0), start.length())
            && !(start + words.get(0)).startsWith(partial)) {
          words.set(0, child.word());
        }
        words.addAll(CommandNames.aliasesOf(child));
        for (String word : words) {
          offer(start + word, HelpPages.summary(child));
          if (partial.startsWith(start + word + ".")) {
            commands(child, start + word + ".");
          }
        }
      }
    }
  }

  private void flags(Selection selection, FlagNames flags) {
    schemaFlags(flags);
    for (RunnerFlag flag : runnerFlags.all()) {
      boolean fitsHere = flag.isForCommands() || selection.named().name().isEmpty();
      if (fitsHere && selection.program().shows(flag) && !flags.shadows(flag)) {
        offer(flag.spelling(), flag.description());
      }
    }
  }

  private void schemaFlags(FlagNames flags) {
    List<Parameter> visible = flags.visible();
    // Among many flags, the nested ones are offered a level at a time.
    int typed = partial.lastIndexOf('.') + 1;
    for (Parameter parameter :
        FlagSections.grouped(visible).values().stream().flatMap(List::stream).toList()) {
      if (FlagSections.areMany(visible)
          && ("--" + parameter.name()).indexOf('.', typed) >= 0
          && parameter.path().size() > 1) {
        continue;
      }
      offer(
          "--" + parameter.name(),
          (parameter.group().isEmpty() ? "" : parameter.group() + ": ") + parameter.description());
      if (!partial.isEmpty()) {
        flags.aliasesOf(parameter).forEach(alias -> offer(alias, parameter.description()));
      }
      if (parameter.suitsAFile()) {
        offer("--" + parameter.name() + "-file", "");
      }
      if ((parameter.isSwitch() || parameter.isClearable()) && partial.startsWith("--no")) {
        offer("--no-" + parameter.name(), "");
      }
    }
  }

  /** Offers the flag's values, and says whether it is a flag that wants one here. */
  private boolean valuesOf(FlagNames flags, FlagNames options, String flag, boolean isAttached) {
    Parameter parameter = flags.typed(flag).orElse(options.typed(flag).orElse(null));
    if (parameter == null
        && flag.startsWith("--")
        && (flags.findByFile(flag.substring(2)).isPresent()
            || options.findByFile(flag.substring(2)).isPresent())) {
      paths = Completion.Paths.FILES;
      return true;
    }
    RunnerFlag runnerFlag =
        flag.contains("=") ? null : runnerFlags.find(Word.scan(List.of(flag)).get(0));
    if (parameter != null && (isAttached || !FlagNames.isBare(parameter))) {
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
      if (liveValues != null) {
        liveValues.apply(parameter).forEach(word -> offer(prefix + word, ""));
      }
    }
    paths =
        switch (parameter.wordShape().annotation("format").asString("")) {
          case "path", "file-path" -> Completion.Paths.FILES;
          case "directory-path" ->
              paths == Completion.Paths.FILES ? paths : Completion.Paths.FOLDERS;
          default -> paths;
        };
  }

  /** A word with a control character in it cannot be shown or passed on a line of its own. */
  private void offer(String word, String description) {
    if (word.startsWith(partial) && !word.isEmpty() && ControlCharacters.line(word).equals(word)) {
      candidates.putIfAbsent(word, ControlCharacters.line(description.split("\n", 2)[0].strip()));
    }
  }
}
