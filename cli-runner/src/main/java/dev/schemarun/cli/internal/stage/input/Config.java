package dev.schemarun.cli.internal.stage.input;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.OptionSets;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.schema.internal.support.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Values that flags and variables outrank, from one or more files. A later file wins over an
 * earlier one.
 */
public final class Config {
  public static final RunnerFlag FLAG =
      new RunnerFlag(
          "--config <path>",
          RunnerFlag.Role.OPTION,
          "Take values that are not given from a JSON or YAML file");

  /** The files that are always there: the jars' own, or those that its launcher keeps. */
  private final List<ConfigFile> standing;

  /** The files that the user has named. */
  private final List<ConfigFile> named;

  /** The names of the files that a launcher keeps. It stands in the program's context. */
  public record Kept(List<String> names) {}

  /**
   * The files that were read before a source was loaded. With this in its context, a call does not
   * read them again, which a pipe would not allow.
   */
  public static final class Early {
    private final Map<String, ConfigFile> unused = new HashMap<>();

    /**
     * Finds the config of a program whose commands are not known yet, and so takes only its
     * options.
     */
    public Config optionsOf(Program program, List<String> names, Environment env) {
      return gather(
              program,
              Map.of(),
              names,
              name -> unused.computeIfAbsent(name, key -> ConfigFile.read(program, name, env)),
              env)
          .onlyOptions();
    }
  }

  private Config(List<ConfigFile> standing, List<ConfigFile> named) {
    this.standing = standing;
    this.named = named;
  }

  /**
   * Reads the files that apply to a command line; empty if there can be none.
   *
   * @param command the one that is about to run, so that other jars' files are not read; null for a
   *     server or a shell
   */
  public static Optional<Config> find(
      Program program, @Nullable Command command, Arguments arguments, Environment env) {
    Context context = program.settings().context();
    Map<ProgramInfo, Path> own = ownFiles(program, command, env);
    if (arguments.has(FLAG)) {
      StdinUses.refuseSeveral(program, arguments);
    } else if (context.find(Config.class).isEmpty()
        && context.find(Kept.class).isEmpty()
        && own.isEmpty()) {
      return Optional.empty();
    }
    Map<String, ConfigFile> early = context.find(Early.class).orElseGet(Early::new).unused;
    return Optional.of(
        gather(
            program,
            own,
            arguments.all(FLAG),
            name ->
                early.containsKey(name)
                    ? requireNonNull(early.remove(name)).of(program)
                    : ConfigFile.read(program, name, env),
            env));
  }

  /** A copy that has only the values of the program's options. */
  public Config onlyOptions() {
    return map(ConfigFile::onlyOptions);
  }

  /** The sections that apply to one of the program's commands, the weakest first. */
  List<ConfigSection> sectionsFor(Command command) {
    return Stream.concat(standing.stream(), named.stream())
        .flatMap(file -> file.sectionsFor(command).stream())
        .toList();
  }

  /**
   * What each file gives the program's options, the weakest first. What a launcher holds is
   * outranked only by the files that the user has named.
   */
  List<ConfigSection> optionsFor(OptionSets.Entry options, List<ConfigSection> ofLauncher) {
    List<ConfigSection> sections = new ArrayList<>();
    standing.forEach(file -> file.optionsFor(options).ifPresent(sections::add));
    sections.addAll(ofLauncher);
    named.forEach(file -> file.optionsFor(options).ifPresent(sections::add));
    return sections;
  }

  /**
   * A named file lies over those that a launcher keeps, and replaces the program's own. It lies
   * over the options in the file of a jar whose policy wraps other jars. In the shell it lies over
   * the options of the config that the shell was started with.
   */
  private static Config gather(
      Program program,
      Map<ProgramInfo, Path> own,
      List<String> names,
      Function<String, ConfigFile> reader,
      Environment env) {
    Context context = program.settings().context();
    boolean hasSeveralJars = program.catalogue().contributions().size() > 1;
    Config beneath;
    if (context.find(Config.class).isPresent()) {
      Config ofShell = context.get(Config.class).map(file -> file.of(program));
      Config replaced = names.isEmpty() ? ofShell : ofShell.onlyOptions();
      beneath =
          new Config(
              (context.find(Kept.class).isPresent() ? ofShell : replaced).standing, replaced.named);
    } else if (context.find(Kept.class).isPresent()) {
      beneath = new Config(context.get(Kept.class).names.stream().map(reader).toList(), List.of());
    } else {
      beneath =
          new Config(
              own.entrySet().stream()
                  .filter(file ->
                      names.isEmpty() || (hasSeveralJars && !file.getKey().middleware().isEmpty()))
                  .map(
                      file -> ConfigFile.read(program, file.getValue(), env).ownedBy(file.getKey()))
                  .map(file -> names.isEmpty() ? file : file.onlyOptions())
                  .toList(),
              List.of());
    }
    return new Config(
        beneath.standing,
        Stream.concat(beneath.named.stream(), names.stream().map(reader)).toList());
  }

  /**
   * The jars' own files that exist and bear on the command. The host's comes first, so that a jar's
   * own outranks it.
   */
  private static Map<ProgramInfo, Path> ownFiles(
      Program program, @Nullable Command command, Environment env) {
    List<ProgramInfo> infos = new ArrayList<>(program.infos());
    if (command != null && infos.size() > 1) {
      List<ProgramInfo> ofCommand =
          program.catalogue().programsFor(command.mounted().contribution());
      infos.removeIf(
          info -> !ofCommand.contains(info) && !info.isHost() && info.middleware().isEmpty());
    }
    if (infos.size() > 1) {
      infos.sort(Comparator.comparing(info -> !info.isHost()));
    }
    Map<ProgramInfo, Path> files = new LinkedHashMap<>();
    for (ProgramInfo info : infos) {
      Path file = info.configFile().isEmpty() ? null : pathOf(info.configFile(), env);
      if (file != null && Files.exists(file)) {
        files.put(info, file);
      }
    }
    return files;
  }

  private static Path pathOf(String name, Environment env) {
    return name.startsWith("./") || name.startsWith("~/")
        ? Platform.path(name.startsWith("~/") ? env.userFiles().home() : "")
            .resolve(name.replaceFirst("^~/", ""))
        : env.userFiles().config(name);
  }

  private Config map(UnaryOperator<ConfigFile> change) {
    return new Config(standing.stream().map(change).toList(), named.stream().map(change).toList());
  }
}
