package dev.schemarun.cli.internal.stage.flags;

import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.RunnerFlags;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.KebabCase;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** A flag that nothing answers to, and the parameter that it most likely stands for. */
record UnknownFlag(String message, Optional<Parameter> meant) {
  /**
   * Words the error. For a cluster such as -abc, "typed" is the unknown letter and "word" is the
   * whole cluster.
   */
  static UnknownFlag of(
      FlagNames flags, FlagNames options, RunnerFlags runnerFlags, String typed, String word) {
    String name = word.substring(word.startsWith("--") ? 2 : 1).split("=", 2)[0];
    for (Parameter positional : flags.signature().positionals()) {
      if (KebabCase.of(positional.name()).equals(KebabCase.of(name))) {
        return new UnknownFlag(
            "unknown flag '" + typed + "'; give <" + positional.name() + "> without a flag",
            Optional.of(positional));
      }
    }
    Optional<Parameter> negated =
        name.startsWith("no-") ? flags.find(name.substring(3)) : Optional.empty();
    if (negated.isPresent() && word.startsWith("--")) {
      return new UnknownFlag(
          "unknown flag '"
              + typed
              + "'; --"
              + negated.get().name()
              + " can be neither false nor null",
          negated);
    }
    Set<String> known = new LinkedHashSet<>();
    for (Parameter parameter : flags.visible()) {
      known.add(parameter.name());
      if ((parameter.isSwitch() || parameter.isClearable()) && name.startsWith("no")) {
        known.add("no-" + parameter.name());
      }
    }
    options.visible().forEach(option -> known.add(option.name()));
    for (RunnerFlag flag : runnerFlags.all()) {
      if (flag.isForCommands() || flags.signature().shape().isOnly(JsonType.NULL)) {
        known.add(flag.word());
      }
    }
    Optional<String> nearest = known.contains(name) ? Optional.of(name) : Nearest.to(name, known);
    String shown =
        Wording.quote(nearest.isPresent() && !word.startsWith("--") ? "-" + name : typed);
    String advice =
        nearest.isPresent()
            ? "; did you mean '--" + nearest.get() + "'?"
            : otherAdvice(flags.signature(), word);
    return new UnknownFlag("unknown flag " + shown + advice, nearest.flatMap(flags::find));
  }

  private static String otherAdvice(Signature signature, String word) {
    if (signature.limitation().isPresent()) {
      return "; what has no flag goes in --input-json";
    }
    return word.startsWith("--") || signature.positionals().isEmpty()
        ? ""
        : "; put -- before an argument that starts with '-'";
  }
}
