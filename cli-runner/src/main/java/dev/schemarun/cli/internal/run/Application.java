package dev.schemarun.cli.internal.run;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.NativeText;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.internal.Catalogue;
import dev.schemarun.procedures.internal.Plugins;
import dev.schemarun.schema.Schema;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A program with its procedures loaded.
 *
 * @param places the jars and folders that were searched
 * @param schemaFile the file given to --schema, if that is all the program is
 */
public record Application(
    Settings settings,
    Program program,
    Plugins plugins,
    List<Path> places,
    Optional<Path> schemaFile) {
  /** The system property by which a launcher names the program. */
  static final String NAME_PROPERTY = "schemarun.name";

  static final String VARIABLE = "SCHEMARUN_PROCEDURES";

  public static Application load(Settings settings, Preamble preamble, Host host) {
    if (!settings.discovers()
        && (!preamble.places().isEmpty() || preamble.schemaFile().isPresent())) {
      throw new IllegalArgumentException(
          settings.name() + " takes neither --procedures nor --schema");
    }
    ClassLoader loader =
        requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Application.class.getClassLoader());
    if (preamble.schemaFile().isPresent()) {
      Path file = NativeText.path(preamble.schemaFile().get());
      String name = System.getProperty(NAME_PROPERTY, stemOf(preamble.schemaFile().get()));
      Program script = Program.script(name, settings.version(), Schema.file(file));
      return new Application(
          settings, script, new Plugins(List.of(), loader, false), List.of(), Optional.of(file));
    }
    List<Path> places = settings.discovers() ? places(preamble, host) : List.of();
    Catalogue catalogue = new Catalogue();
    for (Router router : settings.routers()) {
      catalogue.add(router, "this program", null);
    }
    boolean searchesClassPath =
        settings.discovers()
            && !(loader.equals(ClassLoader.getSystemClassLoader()) && RunnerJar.isBare());
    Plugins plugins = new Plugins(places, loader, searchesClassPath);
    plugins.addTo(catalogue);
    if (settings.defaultCommand() != null) {
      catalogue.root().overrideDefault(settings.defaultCommand());
    }
    Program program =
        new Program(
            System.getProperty(NAME_PROPERTY, settings.name()),
            settings.version(),
            settings.description(),
            catalogue,
            settings.flagAliases(),
            settings.discovers() ? Program.Kind.RUNNER : Program.Kind.APPLICATION);
    return new Application(settings, program, plugins, places, Optional.empty());
  }

  /** Where the runner looked, and how to give it something to find. */
  String whereItLooked() {
    if (!settings.discovers()) {
      return "this program has no procedures";
    }
    Set<String> looked = new LinkedHashSet<>();
    RunnerJar.homeFolder().ifPresent(folder -> looked.add(folder.toString()));
    places.forEach(place -> looked.add(place.toString()));
    looked.add("the class path");
    return "no procedures found. Looked in:\n  "
        + String.join("\n  ", looked)
        + "\nTo add some, put a plug-in jar in the folder 'procedures' beside the runner, pass\n--procedures PATH, or set "
        + VARIABLE
        + ". A plug-in names its provider in\nMETA-INF/services/"
        + ProcedureProvider.class.getName()
        + ".";
  }

  private static List<Path> places(Preamble preamble, Host host) {
    List<Path> places = new ArrayList<>();
    Path home = RunnerJar.homeFolder().orElse(null);
    if (home != null && home.toFile().isDirectory()) {
      places.add(home);
    }
    for (String name : preamble.places()) {
      places.add(NativeText.path(name));
      if (!places.get(places.size() - 1).toFile().exists()) {
        throw new IllegalArgumentException("--procedures: " + missing(name));
      }
    }
    // An empty entry must not mean the working folder, as it does in other path lists.
    for (String name : host.variable(VARIABLE).split(File.pathSeparator, -1)) {
      if (new File(name).exists() && !name.isEmpty()) {
        places.add(NativeText.path(name));
      } else if (!name.isEmpty()) {
        host.warn(VARIABLE + ": " + missing(name));
      }
    }
    return places;
  }

  private static String missing(String name) {
    return Files.exists(NativeText.path(name))
        ? "Java cannot load " + name + " in this locale; use a UTF-8 one such as LC_ALL=C.UTF-8"
        : name + " does not exist";
  }

  private static String stemOf(String file) {
    String name =
        file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf(File.separatorChar)) + 1);
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
