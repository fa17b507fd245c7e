package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.OptionSets;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.form.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import tools.jackson.databind.node.MissingNode;

/**
 * Decides which jars get an option's flag. The running command's jar gets it if it has such an
 * option, and so does any other that has one and can take the value. A value that none can take
 * goes to the first, which refuses it.
 */
record OptionSharing(List<OptionSets.Entry> jars, Predicate<OptionSets.Entry> isRunning) {
  List<Arguments.Setting> flagsFor(OptionSets.Entry jar, List<Arguments.Setting> flags) {
    List<Arguments.Setting> own = new ArrayList<>();
    for (Arguments.Setting flag : flags) {
      List<OptionSets.Entry> holders =
          jars.stream().filter(each -> optionOf(each, flag).isPresent()).toList();
      List<OptionSets.Entry> takers =
          holders.stream().filter(each -> isRunning.test(each) || takes(each, flag)).toList();
      if ((takers.isEmpty() ? holders.stream().limit(1) : takers.stream())
          .anyMatch(each -> each.owner().equals(jar.owner()))) {
        own.add(new Arguments.Setting(optionOf(jar, flag).orElseThrow(), flag.word(), flag.kind()));
      }
    }
    return own;
  }

  /**
   * Refuses a flag that stood before the command's name and so went to a jar that has no part in
   * the call, if the command has a flag of that name.
   */
  void refuseStray(Command command, List<Arguments.Setting> flags) {
    for (Arguments.Setting flag : flags) {
      String name = flag.parameter().name();
      boolean isUsed =
          jars.stream()
              .anyMatch(jar ->
                  (isRunning.test(jar) || OptionSets.hasPolicy(jar.owner()))
                      && optionOf(jar, flag).isPresent());
      if (!isUsed && command.flags().find(name).isPresent()) {
        throw new IllegalArgumentException(
            "--"
                + name
                + " is a flag of '"
                + command.title()
                + "', so put it after the command's name");
      }
    }
  }

  private static Optional<Parameter> optionOf(OptionSets.Entry jar, Arguments.Setting flag) {
    return jar.command().signature().find(flag.parameter().name());
  }

  private static boolean takes(OptionSets.Entry jar, Arguments.Setting flag) {
    Parameter option = optionOf(jar, flag).orElseThrow();
    if (flag.kind() != Arguments.Setting.Kind.VALUE) {
      return flag.isFile() ? option.suitsAFile() : option.isClearable();
    }
    // A switch that stands alone gives the word "true", which is not meant as another jar's text.
    if (flag.parameter().isSwitch()
        && !option.mayStandAlone()
        && flag.word().matches("true|false")) {
      return false;
    }
    Binding binding = new Binding(jar.command().signature());
    binding.add(option, flag.word());
    return jar.command().schema().check(binding.bind(MissingNode.getInstance())).problems().stream()
        .noneMatch(problem -> option.includes(problem.path()) && !CommandInput.isLack(problem));
  }
}
