package dev.schemarun.cli.internal.stage.command;

import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * All the spellings of a command's flags: their names, their aliases, and their forms with --no-
 * and -file.
 */
public final class FlagNames {
  private final CompiledSchema schema;
  private final Signature signature;
  private final Map<String, Parameter> byAlias = new HashMap<>();
  private final Map<List<String>, String> aliasByPath = new HashMap<>();
  private final List<String> clashes = new ArrayList<>();

  FlagNames(
      CompiledSchema schema,
      Signature signature,
      String command,
      @Nullable BiFunction<String, String, Optional<String>> chosen) {
    this.schema = schema;
    this.signature = signature;
    if (chosen != null || schema.uses("x-cli")) {
      for (Parameter parameter : signature.namedAndNested()) {
        List<String> path = parameter.path();
        String property =
            String.join(
                ".", path.subList(signature.holder().orElseThrow().path().size(), path.size()));
        String declared = parameter.setting("alias").asString("");
        String alias = chosen == null ? declared : chosen.apply(command, property).orElse(declared);
        addAlias(
            alias.substring(alias.startsWith("--") ? 2 : alias.startsWith("-") ? 1 : 0), parameter);
      }
    }
    if (schema.uses("alias")) {
      addOtherToolsAliases();
    }
  }

  /** The flags where no command is named: only the runner's. */
  public static FlagNames none() {
    return new FlagNames(CompiledSchema.none(), Signature.of(CompiledSchema.none()), "", null);
  }

  /** The parameter for the text after two hyphens. */
  public Optional<Parameter> find(String spelling) {
    Optional<Parameter> named = signature.find(spelling);
    return named.isPresent() || isLetter(spelling)
        ? named
        : Optional.ofNullable(byAlias.get(spelling));
  }

  /** The boolean that a spelling such as no-force turns off. */
  public Optional<Parameter> findNegated(String spelling) {
    Optional<Parameter> found =
        spelling.startsWith("no-") ? find(spelling.substring(3)) : Optional.empty();
    return found.isPresent() && found.get().mayStandAlone() ? found : Optional.empty();
  }

  /** The parameter that a spelling such as no-note gives null. */
  public Optional<Parameter> findCleared(String spelling) {
    return spelling.startsWith("no-")
        ? find(spelling.substring(3)).filter(Parameter::isClearable)
        : Optional.empty();
  }

  /** The parameter that a word such as --name or -n gives on its own. */
  public Optional<Parameter> typed(String word) {
    if (word.startsWith("--") && !word.contains("=")) {
      return find(word.substring(2));
    }
    return word.startsWith("-") && isLetter(word.substring(1))
        ? findLetter(word.substring(1))
        : Optional.empty();
  }

  public Optional<Parameter> findLetter(String letter) {
    return Optional.ofNullable(byAlias.get(letter));
  }

  /** Whether the text after two hyphens is one of these flags, negated or not. */
  public boolean answersTo(String spelling) {
    return find(spelling).isPresent() || findNegated(spelling).isPresent();
  }

  /** The parameter whose value a spelling such as key-file takes from a file. */
  public Optional<Parameter> findByFile(String spelling) {
    String name =
        spelling.endsWith("-file")
            ? spelling.substring(0, spelling.length() - "-file".length())
            : "";
    return name.isEmpty()
        ? Optional.empty()
        : find(name)
            .or(() ->
                signature.positionals().stream()
                    .filter(positional -> positional.name().equals(name))
                    .findFirst())
            .filter(Parameter::suitsAFile);
  }

  /**
   * How many words the flag at this index takes up, counting its value; 0 if it is not one of these
   * flags.
   */
  public int wordsTakenAt(List<Word> words, int index) {
    Word word = words.get(index);
    String flag = word.flag();
    Optional<Parameter> found = Optional.empty();
    if (word.kind() == Word.Kind.LONG_FLAG) {
      found =
          find(flag.substring(2))
              .or(() -> findNegated(flag.substring(2)))
              .or(() -> findByFile(flag.substring(2)));
      if (found.isEmpty() && findCleared(flag.substring(2)).isPresent()) {
        return 1;
      }
    }
    int end = 1;
    while (word.kind() == Word.Kind.SHORT_FLAGS
        && end < flag.length()
        && (end == 1 || found.filter(Parameter::isSwitch).isPresent())) {
      found = findLetter(flag.substring(end, ++end));
    }
    boolean wantsNext =
        found.filter(parameter -> !parameter.mayStandAlone()).isPresent()
            && word.attached() == null
            && (word.kind() == Word.Kind.LONG_FLAG || end == flag.length());
    return found.isEmpty()
        ? 0
        : wantsNext && index + 1 < words.size() && words.get(index + 1).isValue() ? 2 : 1;
  }

  /** The parameter's alias, with its hyphens. */
  public Optional<String> aliasOf(Parameter parameter) {
    String alias = aliasByPath.get(parameter.path());
    return alias == null ? Optional.empty() : Optional.of((isLetter(alias) ? "-" : "--") + alias);
  }

  /** Whether the schema has taken the runner flag's name. */
  public boolean shadows(RunnerFlag flag) {
    return !flag.equals(CommandLine.HELP) && answersTo(flag.word());
  }

  /** The parameters that help and completion show. */
  public List<Parameter> visible() {
    List<Parameter> visible = new ArrayList<>();
    for (Parameter parameter : signature.namedAndNested()) {
      if (!parameter.isHidden()) {
        visible.add(parameter);
      }
    }
    return visible;
  }

  /** The reasons why declared aliases could not be used, for --check. */
  public List<String> clashes() {
    return clashes;
  }

  public Signature signature() {
    return signature;
  }

  public boolean hasSecrets() {
    return schema.hasSecrets();
  }

  /**
   * Adds the one-letter aliases that other tools declare with the keyword "alias". One that clashes
   * with another alias is skipped, and is not reported as a mistake.
   */
  private void addOtherToolsAliases() {
    Map<String, List<Parameter>> wanted = new HashMap<>();
    for (Parameter parameter : signature.holder().map(Parameter::members).orElse(List.of())) {
      String alias = parameter.shape().annotation("alias").stringValue("");
      if (isLetter(alias)
          && Character.isLetter(alias.codePointAt(0))
          && !alias.equals("h")
          && !aliasByPath.containsKey(parameter.path())
          && signature.find(parameter.name()).isPresent()) {
        wanted.computeIfAbsent(alias, key -> new ArrayList<>()).add(parameter);
      }
    }
    wanted.forEach((alias, rivals) -> {
      if (rivals.size() == 1 && !byAlias.containsKey(alias) && !clashes.contains(shared(alias))) {
        addAlias(alias, rivals.get(0));
      }
    });
  }

  /**
   * Adds an alias. If two flags want the same one, neither gets it, because a guess could set the
   * wrong flag.
   */
  private void addAlias(String alias, Parameter parameter) {
    Parameter rival = byAlias.get(alias);
    String start = "the alias '" + alias + "' of --" + parameter.name();
    if (alias.isEmpty()) {
      return;
    } else if (alias.equals("h")
        || alias.equals("help")
        || alias.contains("=")
        || !Word.looksLikeFlag("-" + alias)) {
      clashes.add(start + " cannot be used");
    } else if (!isLetter(alias) && signature.find(alias).isPresent()) {
      clashes.add(start + " is the name of a flag");
    } else if (rival != null || clashes.contains(shared(alias))) {
      byAlias.remove(alias);
      if (rival != null) {
        aliasByPath.remove(rival.path());
        clashes.add(shared(alias));
      }
    } else {
      byAlias.put(alias, parameter);
      aliasByPath.put(parameter.path(), alias);
    }
  }

  private static String shared(String alias) {
    return "the alias '" + alias + "' belongs to more than one flag";
  }

  private static boolean isLetter(String alias) {
    return alias.codePointCount(0, alias.length()) == 1;
  }
}
