package dev.schemarun.cli.internal.stage.flags;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.AlreadySelectedException;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.OptionGroup;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

/** Has commons-cli match normalised tokens to options and refuse those that exclude each other. */
final class FlagMatcher {
  private FlagMatcher() {}

  static Arguments match(FlagParser words) {
    List<Arguments.Setting> settings = new ArrayList<>();
    List<Arguments.RunnerSetting> runner = new ArrayList<>();
    List<Arguments.Setting> options = new ArrayList<>();
    List<String> mistakes = new ArrayList<>(words.mistakes);
    DefaultParser parser =
        DefaultParser.builder()
            .setAllowPartialMatching(false)
            .setStripLeadingAndTrailingQuotes(false)
            .get();
    try {
      for (Option option :
          parser.parse(optionsFor(words), words.tokens.toArray(new String[0])).getOptions()) {
        FlagParser.Target target = words.parameters.get(option.getLongOpt());
        String value = option.hasArg() ? option.getValue() : "";
        if (target != null) {
          (target.isOption() ? options : settings)
              .add(new Arguments.Setting(target.parameter(), value, target.kind()));
        } else {
          runner.add(
              new Arguments.RunnerSetting(
                  requireNonNull(words.runnerFlags.get(option.getLongOpt())), value));
        }
      }
    } catch (AlreadySelectedException e) {
      mistakes.add(
          "--"
              + e.getOption().getLongOpt()
              + " cannot be used with --"
              + e.getOptionGroup().getSelected());
      return new Arguments(
          List.of(), List.of(), List.of(), List.of(), mistakes, List.of(List.of()));
    } catch (ParseException e) {
      throw new IllegalStateException("every normalised token has an option", e);
    }
    return new Arguments(words.operands(), settings, options, runner, mistakes, words.excused);
  }

  /**
   * Makes commons-cli's options from the flags that were actually given. They cannot all be
   * declared in advance, because a map has a dotted flag for every possible key.
   */
  private static Options optionsFor(FlagParser words) {
    Options options = new Options();
    for (String key : words.parameters.keySet()) {
      options.addOption(new Option(null, key, true, ""));
    }
    OptionGroup actions = new OptionGroup();
    OptionGroup inputs = new OptionGroup();
    boolean hasWholeStdin = false;
    for (RunnerFlag flag : words.runnerFlags.values()) {
      hasWholeStdin |= flag.readsEveryInput();
    }
    for (RunnerFlag flag : words.runnerFlags.values()) {
      Option option = new Option(null, flag.word(), flag.takesValue(), flag.description());
      if (flag.role() == RunnerFlag.Role.OPTION
          || (flag.role() == RunnerFlag.Role.INPUT && !hasWholeStdin)) {
        options.addOption(option);
      } else {
        (flag.role() == RunnerFlag.Role.ACTION ? actions : inputs).addOption(option);
      }
    }
    return options.addOptionGroup(actions).addOptionGroup(inputs);
  }
}
