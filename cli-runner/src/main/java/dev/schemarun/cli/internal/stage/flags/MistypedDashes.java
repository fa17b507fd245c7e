package dev.schemarun.cli.internal.stage.flags;

import dev.schemarun.cli.internal.stage.argv.RunnerFlags;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.Nearest;
import java.util.Optional;

/** Spots a flag whose dashes are wrong, and which would otherwise be taken for a value. */
record MistypedDashes(FlagNames flags, RunnerFlags runnerFlags) {
  /** What word processors and web pages make of one hyphen or two. */
  private static final String PASTED = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\uff0d";

  static boolean startsWithPastedDash(String word) {
    return word.length() > 1 && PASTED.indexOf(word.charAt(0)) >= 0;
  }

  /** The flag that a word such as —force stands for. */
  Optional<String> inPasted(String word) {
    String name = word.replaceFirst("^[-" + PASTED + "]{1,2}", "").split("=", 2)[0];
    if (name.equals("h") || flags.findLetter(name).isPresent()) {
      return Optional.of("-" + name);
    }
    return name.isEmpty() || name.contains(" ") ? Optional.empty() : longFlag(name, true);
  }

  /**
   * The long flag that a word such as -target=prod stands for. Before an equals sign, a near miss
   * counts too.
   */
  Optional<String> inCluster(String word) {
    String name = word.substring(1).split("=", 2)[0];
    boolean isAllLetters =
        name.codePoints()
            .limit(Math.max(0, name.length() - 1))
            .mapToObj(Character::toString)
            .allMatch(letter -> flags.findLetter(letter).filter(FlagNames::isBare).isPresent());
    return isAllLetters ? Optional.empty() : longFlag(name, word.contains("="));
  }

  private Optional<String> longFlag(String name, boolean mayBeMisspelt) {
    if (flags.answersTo(name)
        || runnerFlags.find(new Word("--" + name, Word.Kind.LONG_FLAG)) != null) {
      return Optional.of("--" + name);
    }
    return !mayBeMisspelt || name.length() < 4
        ? Optional.empty()
        : Nearest.to(name, flags.visible().stream().map(Parameter::name).toList())
            .filter(near ->
                Math.abs(near.length() - name.length()) < 2 && near.charAt(0) == name.charAt(0))
            .map(near -> "--" + near);
  }
}
