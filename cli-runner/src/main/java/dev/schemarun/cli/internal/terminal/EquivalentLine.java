package dev.schemarun.cli.internal.terminal;

import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.WholeInput;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.node.ArrayNode;

/** The command line that would give an input without prompts, with its secrets left out. */
final class EquivalentLine {
  private EquivalentLine() {}

  static String of(CommandInput input) {
    Command command = input.command();
    List<String> words = new ArrayList<>(List.of(command.call()));
    List<String> operands = new ArrayList<>();
    for (Arguments.Setting setting : input.settings()) {
      Parameter parameter = setting.parameter();
      boolean isSecret = input.isSecret(setting);
      if (setting.kind() != Arguments.Setting.Kind.VALUE) {
        words.add(attached(setting));
      } else if (command.signature().isPositional(parameter)) {
        if (followsEmptyList(input, parameter)) {
          operands.add("[]");
        }
        operands.add(isSecret ? command.spell(parameter) : setting.word());
      } else if (!isSecret) {
        words.add(flag(command.spell(parameter), parameter, setting.word()));
      }
    }
    input.arguments().options().stream()
        .filter(option -> option.isFile() || !option.parameter().isSecret(option.word()))
        .forEach(option -> words.add(attached(option)));
    for (Arguments.RunnerSetting setting : input.arguments().runner()) {
      RunnerFlag flag = setting.flag();
      if (!(flag.equals(WholeInput.JSON) && command.schema().hasSecrets())) {
        words.add(
            flag.spelling() + (flag.takesValue() ? "=" + ShellLine.quote(setting.value()) : ""));
      }
    }
    boolean needsEnd =
        operands.stream().anyMatch(Word::looksLikeFlag)
            || (!operands.isEmpty() && command.flags().rest().isPresent());
    if (needsEnd) {
      words.add("--");
    }
    words.addAll(needsEnd ? words.size() : 1, operands.stream().map(ShellLine::quote).toList());
    return String.join(" ", words);
  }

  /** A required list before this positional would take its word, so an empty one must be spelt. */
  private static boolean followsEmptyList(CommandInput input, Parameter positional) {
    List<Parameter> all = input.command().signature().positionals();
    Parameter before = all.indexOf(positional) > 0 ? all.get(all.indexOf(positional) - 1) : null;
    return before != null
        && before.arity() == Parameter.Arity.LIST
        && Json.at(input.value(), before.path()) instanceof ArrayNode list
        && list.isEmpty()
        && input.settings().stream().noneMatch(setting -> setting.parameter().equals(before));
  }

  private static String attached(Arguments.Setting setting) {
    String name = setting.parameter().name();
    return ShellLine.quote(
        switch (setting.kind()) {
          case VALUE -> "--" + name + "=" + setting.word();
          case FILE -> "--" + name + "-file=" + setting.word();
          case NULL -> "--no-" + name;
        });
  }

  private static String flag(String spelling, Parameter parameter, String word) {
    if (parameter.isSwitch() && word.equals("true") && !spelling.equals("--help")) {
      return ShellLine.quote(spelling);
    }
    boolean isAttached =
        FlagNames.isBare(parameter) || Word.looksLikeFlag(word) || spelling.equals("--help");
    return ShellLine.quote(spelling) + (isAttached ? "=" : " ") + ShellLine.quote(word);
  }
}
