package dev.schemarun.cli.internal.words;

import dev.schemarun.schema.internal.model.Names;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Signature;
import dev.schemarun.schema.internal.shape.Type;
import dev.schemarun.schema.internal.wording.Nearest;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** A flag that nothing answers to, and the parameter that it most likely stands for. */
record UnknownFlag(String message, Optional<Parameter> meant) {
  /** The word is the whole cluster, if the typed flag is one letter of one. */
  static UnknownFlag of(Flags flags, String typed, String word) {
    String name = word.substring(word.startsWith("--") ? 2 : 1).split("=", 2)[0];
    for (Parameter positional : flags.signature().positionals()) {
      if (Names.kebab(positional.name()).equals(Names.kebab(name))) {
        return new UnknownFlag(
            "unknown flag '" + typed + "'; give <" + positional.name() + "> without a flag",
            Optional.of(positional));
      }
    }
    Set<String> known = new LinkedHashSet<>();
    for (Parameter parameter : flags.visible()) {
      known.add(parameter.name());
      if (parameter.isSwitch() && name.startsWith("no")) {
        known.add("no-" + parameter.name());
      }
    }
    for (RunnerFlag flag : RunnerFlag.values()) {
      if (flag.isForCommands() || flags.signature().root().domain().isOnly(Type.NULL)) {
        known.add(flag.word());
      }
    }
    Optional<String> nearest = known.contains(name) ? Optional.of(name) : Nearest.to(name, known);
    String shown =
        Phrases.quote(nearest.isPresent() && !word.startsWith("--") ? "-" + name : typed);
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
