package dev.schemarun.cli.internal.launcher;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.complete.ShellProtocol;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.source.SourceList;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.catalogue.ProgramLoader;
import dev.schemarun.cli.internal.stage.catalogue.RunnerJar;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.cli.internal.text.Template;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Wording;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Writes the scripts that start this same program again: the launcher, and completion. */
public final class StartScripts {

  private static final String NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED";

  /** With it, MCP on stdio can give a handler's child process an empty stdin. */
  private static final String OPENS = "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED";

  /**
   * Ends the name of the cache's folder. Launchers from earlier releases write another kind of
   * stamp file, so they must not share a folder with this one.
   */
  private static final String STAMP_FORMAT = "-2";

  /**
   * The JIT keeps all its tiers, but starts a little later, so that it does not compile what runs
   * only at start-up.
   */
  private static final String LATE_JIT =
      "-XX:Tier3InvocationThreshold=2000 -XX:Tier3MinInvocationThreshold=1000 -XX:Tier3CompileThreshold=20000 -Xms8m";

  /**
   * A program for an API or an MCP server mostly waits for its answers, so only the quick compiler
   * pays.
   */
  private static final String QUICK_JIT = "-XX:TieredStopAtLevel=1";

  private final Program program;
  private final List<String> classPath;

  private final JsonNode options;
  private final JsonNode configFiles;

  /**
   * The scripts will start the program with this object of options and this list of config files.
   * Either may be empty.
   */
  public StartScripts(Program program, JsonNode options, JsonNode configFiles) {
    this.configFiles = configFiles;
    this.options = options;
    this.program = program;
    this.classPath =
        Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator))
            .filter(entry -> !entry.isEmpty())
            .map(entry -> absolute(Path.of(entry)))
            .toList();
  }

  /**
   * Writes a completion script. Under a launcher, the script calls the launcher, which starts
   * faster. Otherwise it calls Java directly.
   */
  public String completion(String shell, List<String> operands) {
    boolean isLaunched = ProgramLoader.isLaunched();
    if (operands.isEmpty() && !isLaunched && program.name().equals("runner")) {
      throw new IllegalArgumentException(
          "name the alias or script that you start the runner with: --completion "
              + shell
              + " NAME");
    }
    String name = checked(operands.isEmpty() ? program.name() : operands.get(0));
    List<String> command = new ArrayList<>();
    if (!isLaunched) {
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(javaArguments(File.pathSeparator));
      command.addAll(programArguments());
    }
    return ShellProtocol.script(shell, name, command);
  }

  /** Writes a launcher. It is for cmd if the name ends in .cmd, and for a POSIX shell otherwise. */
  public String launcher(String file, Environment env) {
    if (!file.toLowerCase(Locale.ROOT).endsWith(CmdLauncher.ENDING)) {
      return posixLauncher(file);
    }
    String name = checked(file.substring(0, file.length() - CmdLauncher.ENDING.length()));
    List<String> java = new ArrayList<>(List.of("-D" + ProgramLoader.NAME_PROPERTY + "=" + name));
    java.addAll(javaArguments(";"));
    String slot =
        name + "-" + HexFormat.of().toHexDigits(List.of(java, programArguments()).hashCode());
    return new CmdLauncher(env.variable("USERPROFILE"))
        .write(name, slot, java, programArguments(), classPath, tuning());
  }

  private String posixLauncher(String name) {
    List<String> files = new ArrayList<>(classPath.stream().map(ShellLine::quote).toList());
    Set<Path> places = new LinkedHashSet<>(program.sources().places());
    if (program.kind() == Program.Kind.RUNNER) {
      RunnerJar.homeFolder().ifPresent(places::add);
    }
    for (Path place : places) {
      files.add(ShellLine.quote(absolute(place)) + (Files.isRegularFile(place) ? "" : "/*.jar"));
    }
    String command =
        "-D"
            + ProgramLoader.NAME_PROPERTY
            + "="
            + checked(name)
            + " "
            + Stream.concat(javaArguments(File.pathSeparator).stream(), programArguments().stream())
                .map(ShellLine::quote)
                .collect(joining(" "));
    return Template.fill(
        StartScripts.class,
        "launcher.sh",
        Map.of(
            "NAME",
            name,
            "SLOT",
            name + "-" + HexFormat.of().toHexDigits(command.hashCode()) + STAMP_FORMAT,
            "COMMAND",
            command,
            "TRAIN",
            ArchiveTraining.FLAG,
            "TUNING",
            tuning(),
            "FILES",
            String.join(" ", files)));
  }

  private String tuning() {
    return program.sources().remote().isPresent() ? QUICK_JIT : LATE_JIT;
  }

  /** Java's own arguments, up to the main class or jar. The separator is the class path's. */
  private List<String> javaArguments(String separator) {
    List<String> words = new ArrayList<>(entryPoint(separator));
    if (!configFiles.isEmpty()) {
      words.add(0, property(ProgramLoader.CONFIG_PROPERTY, configFiles));
    }
    if (!options.isEmpty()) {
      words.add(0, property(ProgramLoader.OPTIONS_PROPERTY, options));
    }
    return words;
  }

  /** Java would garble anything but ASCII in a property, under some locales. */
  private static String property(String name, JsonNode value) {
    return Json.compact(value)
        .chars()
        .mapToObj(
            c -> c < 128 ? Character.toString(c) : "\\u" + HexFormat.of().toHexDigits((char) c))
        .collect(joining("", "-D" + name + "=", ""));
  }

  /** The arguments that say where the program's procedures come from. */
  private List<String> programArguments() {
    List<String> words = new ArrayList<>();
    for (Path place : program.sources().places()) {
      if (!RunnerJar.homeFolder().equals(Optional.of(place))) {
        words.addAll(List.of(CommandLine.PROCEDURES.spelling(), absolute(place)));
      }
    }
    program
        .sources()
        .schemaFile()
        .ifPresent(file -> words.addAll(List.of(CommandLine.SCHEMA.spelling(), absolute(file))));
    program
        .sources()
        .remote()
        .map(SourceList::named)
        .ifPresent(source -> words.addAll(List.of(source.kind().spelling(), source.location())));
    return words;
  }

  /**
   * The JVM arguments that start this program. The plain runner is started by its class name,
   * because -jar would open the jar to read its manifest, which slows the start.
   */
  private List<String> entryPoint(String separator) {
    String path = String.join(separator, classPath);
    if (RunnerJar.isBare()) {
      return List.of(
          NATIVE_ACCESS, OPENS, RunnerJar.bareOption(), "-cp", path, RunnerJar.MAIN_CLASS);
    }
    String started = System.getProperty("sun.java.command", "");
    return classPath.size() == 1 && started.startsWith(System.getProperty("java.class.path") + " ")
        ? List.of("-jar", path)
        : List.of(NATIVE_ACCESS, OPENS, "-cp", path, started.split(" ", 2)[0]);
  }

  private static String checked(String name) {
    if (!name.matches("\\w[\\w.+-]*")) {
      throw new IllegalArgumentException(
          Wording.quote(name)
              + " cannot name a command; use letters, digits, '_', '.', '+' and '-'");
    }
    return name;
  }

  private static String absolute(Path path) {
    return path.toAbsolutePath().toString();
  }
}
