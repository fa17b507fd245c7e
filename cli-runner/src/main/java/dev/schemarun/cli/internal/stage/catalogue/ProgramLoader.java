package dev.schemarun.cli.internal.stage.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.Plugins;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Platform;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes the program of its author's settings and of the plug-ins that the user points at. */
public final class ProgramLoader {
  /** The system property by which a launcher names the program. */
  public static final String NAME_PROPERTY = "schemarun.name";

  /** The system property by which a script passes on the options of its source, as JSON. */
  public static final String OPTIONS_PROPERTY = "schemarun.options";

  /**
   * The system property by which a script passes on the names of its config files, as a list in
   * JSON.
   */
  public static final String CONFIG_PROPERTY = "schemarun.config";

  private ProgramLoader() {}

  /** Whether a launcher has started this process. */
  public static boolean isLaunched() {
    return System.getProperty(NAME_PROPERTY) != null;
  }

  /** The caller closes the program's plug-ins. */
  public static Program load(ProgramSettings settings, CommandLine line, Environment env) {
    if (!settings.discovers() && (!line.places().isEmpty() || line.schemaFile().isPresent())) {
      throw new IllegalArgumentException(
          settings.name() + " takes neither --procedures nor --schema");
    }
    ClassLoader loader =
        requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), ProgramLoader.class.getClassLoader());
    if (line.schemaFile().isPresent()) {
      Path file = Platform.path(line.schemaFile().get());
      String name = System.getProperty(NAME_PROPERTY, stemOf(line.schemaFile().get()));
      return Program.script(
          name,
          Schema.file(file),
          settings,
          new ProcedureSources(
              Plugins.open(List.of(), loader, false),
              List.of(),
              Optional.of(file),
              Optional.empty()));
    }
    List<Path> places = settings.discovers() ? places(line, env) : List.of();

    boolean searchesClassPath =
        settings.discovers()
            && !(loader.equals(ClassLoader.getSystemClassLoader()) && RunnerJar.isBare());
    Plugins plugins = Plugins.open(places, loader, searchesClassPath);
    Catalogue catalogue = Catalogue.of(plugins, settings.routers().toArray(new Router[0]));
    return new Program(
        System.getProperty(
            NAME_PROPERTY,
            catalogue.program().isPresent() ? catalogue.program().get().name() : settings.name()),
        settings.discovers() ? Program.Kind.RUNNER : Program.Kind.APPLICATION,
        settings,
        catalogue,
        new ProcedureSources(plugins, places, Optional.empty(), Optional.empty()));
  }

  private static List<Path> places(CommandLine line, Environment env) {
    List<Path> places = new ArrayList<>();
    Path home = RunnerJar.homeFolder().orElse(null);
    if (home != null && home.toFile().isDirectory()) {
      places.add(home);
    }
    for (String name : line.places()) {
      places.add(Platform.path(name));
      if (!places.getLast().toFile().exists()) {
        throw new IllegalArgumentException("--procedures: " + missing(name));
      }
    }
    // An empty entry must not mean the working folder, as it does in other path lists.
    for (String name : env.variable(ProcedureSources.VARIABLE).split(File.pathSeparator, -1)) {
      if (new File(name).exists() && !name.isEmpty()) {
        places.add(Platform.path(name));
      } else if (!name.isEmpty()) {
        env.warn(ProcedureSources.VARIABLE + ": " + missing(name));
      }
    }
    return places;
  }

  private static String missing(String name) {
    return Files.exists(Platform.path(name))
        ? "Java cannot load " + name + " in this locale; use a UTF-8 one such as LC_ALL=C.UTF-8"
        : name + " does not exist";
  }

  private static String stemOf(String file) {
    String name =
        file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf(File.separatorChar)) + 1);
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
