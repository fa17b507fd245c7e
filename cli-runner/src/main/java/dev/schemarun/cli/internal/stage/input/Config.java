package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.schema.internal.support.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
      return Optional.of(
          new Config(
              arguments.all(FLAG).stream()
                  .map(name -> ConfigFile.read(program, name, env))
                  .toList()));
    }
    Optional<Config> ofShell = program.settings().context().find(Config.class);
    String name = program.info().isEmpty() ? "" : program.info().get().configFile();
    if (ofShell.isPresent() || name.isEmpty()) {
      return ofShell;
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
   * A copy for a program whose commands are not known yet. It has only the values of that program's
   * options.
   */
  public Config onlyOptionsOf(Program program) {
    return new Config(files.stream().map(file -> file.onlyOptionsOf(program)).toList());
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
