package dev.schemarun.cli.internal.stage.command;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.RunnerFlags;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * All the spellings of a command's flags: their names, their aliases, and their forms with --no-
 * and -file.
 */
public final class FlagNames {
  private final CompiledSchema schema;
  private final Signature signature;
  private final Map<String, Parameter> byAlias;
  private final Map<List<String>, List<String>> aliasesByPath;
  private final List<String> clashes;

  /**
   * The flags that count where these have none of a spelling, and the runner's that win over those.
   */
  private final @Nullable FlagNames others;

  private final @Nullable RunnerFlags reserved;

  FlagNames(
      CompiledSchema schema,
      Signature signature,
      String command,
      @Nullable BiFunction<String, String, Optional<String>> chosen) {
    this.schema = schema;
    this.signature = signature;
    this.byAlias = new HashMap<>();
    this.aliasesByPath = new HashMap<>();
    this.clashes = new ArrayList<>();
    this.others = null;
    this.reserved = null;
    if (chosen != null || schema.uses("x-cli")) {
      for (Parameter parameter : signature.namedAndNested()) {
        List<String> path = parameter.path();
        String property =
            String.join(
                ".", path.subList(signature.holder().orElseThrow().path().size(), path.size()));
        Optional<String> own = chosen == null ? Optional.empty() : chosen.apply(command, property);
        for (String alias : own.isPresent() ? List.of(own.get()) : declaredAliases(parameter)) {
          addAlias(
              alias.substring(alias.startsWith("--") ? 2 : alias.startsWith("-") ? 1 : 0),
              parameter);
        }
      }
    }
    if (schema.uses("alias")) {
      addOtherToolsAliases();
    }
  }

  private FlagNames(FlagNames own, FlagNames others, @Nullable RunnerFlags reserved) {
    this.schema = own.schema;
    this.signature = own.signature;
    this.byAlias = own.byAlias;
    this.aliasesByPath = own.aliasesByPath;
    this.clashes = own.clashes;
    this.others = others;
    this.reserved = reserved;
  }

  /** Whether the flag takes no value, and counts how often it is given. */
  public static boolean counts(Parameter parameter) {
    return parameter.setting("count").booleanValue(false)
        && parameter.shape().isOnly(JsonType.INTEGER);
  }

  /** Whether the flag never takes a value from the next word, unless that is true or false. */
  public static boolean isBare(Parameter parameter) {
    return parameter.isSwitch() || counts(parameter);
  }

  /** The flags where no command is named: only the runner's. */
  public static FlagNames none() {
    return new FlagNames(CompiledSchema.none(), Signature.of(CompiledSchema.none()), "", null);
  }

  /** These flags, and then those of the others that do not have the name of a reserved flag. */
  FlagNames before(FlagNames more, @Nullable RunnerFlags reservedFlags) {
    return new FlagNames(this, more, reservedFlags);
  }

  /** The parameter for the text after two hyphens. */
  public Optional<Parameter> find(String spelling) {
    Optional<Parameter> found = signature.find(spelling);
    found =
        found.isPresent() || isLetter(spelling)
            ? found
            : Optional.ofNullable(byAlias.get(spelling));
    return found.isPresent()
            || others == null
            || isReserved("--" + spelling)
            || isReserved("--no-" + spelling)
        ? found
        : others.find(spelling);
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
    Optional<Parameter> found = Optional.ofNullable(byAlias.get(letter));
    return found.isPresent() || others == null || isReserved("-" + letter)
        ? found
        : others.findLetter(letter);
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
        && (end == 1 || found.filter(FlagNames::isBare).isPresent())) {
      found = findLetter(flag.substring(end, ++end));
    }
    boolean wantsNext =
        found.filter(parameter -> !parameter.mayStandAlone() && !counts(parameter)).isPresent()
            && word.attached() == null
            && (word.kind() == Word.Kind.LONG_FLAG || end == flag.length());
    return found.isEmpty()
        ? 0
        : wantsNext && index + 1 < words.size() && words.get(index + 1).isValue() ? 2 : 1;
  }

  /** The parameter's aliases, with their hyphens. */
  public List<String> aliasesOf(Parameter parameter) {
    List<String> aliases = new ArrayList<>();
    for (String alias : aliasesByPath.getOrDefault(parameter.path(), List.of())) {
      aliases.add((isLetter(alias) ? "-" : "--") + alias);
    }
    return aliases;
  }

  /** The last positional, if it takes every word from its first on, flags too. */
  public Optional<Parameter> rest() {
    List<Parameter> positionals = signature.positionals();
    Parameter last = positionals.isEmpty() ? null : positionals.getLast();
    return last != null
            && last.arity() != Parameter.Arity.ONE
            && (last.setting("rest").booleanValue(false)
                || (last.arity() == Parameter.Arity.REST
                    && signature.shape().annotation("x-cli").path("rest").booleanValue(false)))
        ? Optional.of(last)
        : Optional.empty();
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
    return schema.hasSecrets() || (others != null && others.hasSecrets());
  }

  private boolean isReserved(String flag) {
    return reserved != null && reserved.find(Word.scan(List.of(flag)).get(0)) != null;
  }

  private static List<String> declaredAliases(Parameter parameter) {
    JsonNode declared = parameter.setting("alias");
    List<String> aliases = new ArrayList<>();
    for (JsonNode alias : declared.isArray() ? declared : List.of(declared)) {
      aliases.add(alias.asString(""));
    }
    return aliases;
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
          && aliasesOf(parameter).isEmpty()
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
    if (alias.isEmpty() || parameter.equals(rival)) {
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
        requireNonNull(aliasesByPath.get(rival.path())).remove(alias);
        clashes.add(shared(alias));
      }
    } else {
      byAlias.put(alias, parameter);
      aliasesByPath.putIfAbsent(parameter.path(), new ArrayList<>());
      requireNonNull(aliasesByPath.get(parameter.path())).add(alias);
    }
  }

  private static String shared(String alias) {
    return "the alias '" + alias + "' belongs to more than one flag";
  }

  private static boolean isLetter(String alias) {
    return alias.codePointCount(0, alias.length()) == 1;
  }
}
