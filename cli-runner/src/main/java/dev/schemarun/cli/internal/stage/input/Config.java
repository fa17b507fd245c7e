package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.schema.internal.support.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  private final List<ConfigFile> files;

  /**
   * The files that were read before a source was loaded. With this in its context, a call does not
   * read them again, which a pipe would not allow.
   */
  public static final class Early {
    private final Config options;
    private final Map<String, ConfigFile> unusedFiles;

    private Early(Config options, Map<String, ConfigFile> files) {
      this.options = options;
      this.unusedFiles = files;
    }

    public Config options() {
      return options;
    }
  }

  private Config(List<ConfigFile> files) {
    this.files = files;
  }

  /**
   * Reads the files that --config names. Without that flag, it uses the config that the shell was
   * started with or, failing that, the program's own file if it exists.
   */
  public static Optional<Config> find(Program program, Arguments arguments, Environment env) {
    if (arguments.has(FLAG)) {
      StdinUses.refuseSeveral(program, arguments);
      Map<String, ConfigFile> early =
          program
              .settings()
              .context()
              .find(Early.class)
              .map(read -> read.unusedFiles)
              .orElseGet(HashMap::new);
      List<ConfigFile> files = new ArrayList<>();
      for (String name : arguments.all(FLAG)) {
        ConfigFile known = early.remove(name);
        files.add(known != null ? known.of(program) : ConfigFile.read(program, name, env));
      }
      return Optional.of(new Config(files));
    }
    Optional<Config> ofShell = program.settings().context().find(Config.class);
    String name = program.info().isEmpty() ? "" : program.info().get().configFile();
    if (ofShell.isPresent()) {
      return Optional.of(
          new Config(ofShell.get().files.stream().map(file -> file.of(program)).toList()));
    }
    if (name.isEmpty()) {
      return Optional.empty();
    }
    Path own =
        name.startsWith("./") || name.startsWith("~/")
            ? Platform.path(name.startsWith("~/") ? env.userFiles().home() : "")
                .resolve(name.replaceFirst("^~/", ""))
            : env.userFiles().config(name);
    return Files.exists(own)
        ? Optional.of(new Config(List.of(ConfigFile.read(program, own, env))))
        : Optional.empty();
  }

  /**
   * Reads the named files for a program whose commands are not known yet, and so keeps only its
   * options.
   */
  public static Early readEarly(Program program, List<String> names, Environment env) {
    Map<String, ConfigFile> read = new HashMap<>();
    List<ConfigFile> options = new ArrayList<>();
    for (String name : names) {
      options.add(
          read.computeIfAbsent(name, key -> ConfigFile.read(program, name, env)).onlyOptions());
    }
    if (names.isEmpty()) {
      program
          .settings()
          .context()
          .find(Config.class)
          .ifPresent(
              ofShell ->
                  ofShell.files.forEach(file -> options.add(file.of(program).onlyOptions())));
    }
    return new Early(new Config(options), read);
  }

  /** The sections that apply to one of the program's commands, the weakest first. */
  List<ConfigSection> sectionsFor(Command command) {
    return files.stream().flatMap(file -> file.sectionsFor(command).stream()).toList();
  }

  /** What each file gives the program's options, the weakest first. */
  List<ConfigSection> optionsFor(Command options) {
    return files.stream().map(file -> file.optionsFor(options)).toList();
  }
}
