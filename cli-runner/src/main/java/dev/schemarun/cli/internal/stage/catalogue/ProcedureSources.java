package dev.schemarun.cli.internal.stage.catalogue;

import dev.schemarun.cli.internal.source.SourceList;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.host.Plugins;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Where a program's procedures came from.
 *
 * @param places the jars and folders that were searched
 * @param schemaFile the file given to --schema, if that is all the program is
 * @param remote the sources that a flag such as --openapi names
 */
public record ProcedureSources(
    Plugins plugins, List<Path> places, Optional<Path> schemaFile, Optional<SourceList> remote) {
  static final String VARIABLE = "SCHEMARUN_PROCEDURES";

  /** Where the runner looked, and how to give it something to find. */
  String whereItLooked() {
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
}
