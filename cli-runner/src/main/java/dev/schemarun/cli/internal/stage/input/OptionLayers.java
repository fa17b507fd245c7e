package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.schema.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What lies beneath the options that flags give: config files, and what a launcher holds.
 *
 * @param given the values that outrank them all
 */
record OptionLayers(Program program, Optional<Config> config, JsonNode given) {
  /**
   * The layers, the weakest first. A credential that one gives is taken out of all beneath it, even
   * if they give it in another way.
   */
  List<ConfigSection> sectionsFor(Command options) {
    List<ConfigSection> ofLauncher =
        program
            .sources()
            .remote()
            .map(sources -> new ConfigSection("the launcher", "", sources.named().options(), ""))
            .stream()
            .toList();
    List<ConfigSection> sections =
        new ArrayList<>(
            config.map(files -> files.optionsFor(options, ofLauncher)).orElse(ofLauncher));
    // A header and a scheme may have one name, and are still two things.
    for (boolean isHeader : List.of(false, true)) {
      Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      credentialsIn(given, options, isHeader)
          .forEach(byName -> taken.addAll(byName.propertyNames()));
      for (int i = sections.size() - 1; i >= 0; i--) {
        JsonNode values = sections.get(i).values().deepCopy();
        List<ObjectNode> credentials = credentialsIn(values, options, isHeader);
        credentials.forEach(
            byName -> byName.properties().removeIf(entry -> taken.contains(entry.getKey())));
        credentials.forEach(byName -> taken.addAll(byName.propertyNames()));
        sections.set(i, sections.get(i).with(values, ""));
      }
    }
    return sections;
  }

  private static List<ObjectNode> credentialsIn(
      JsonNode values, Command options, boolean isHeader) {
    List<ObjectNode> found = new ArrayList<>();
    values.forEachEntry(
        (name, value) -> {
          Shape option = options.signature().shape().property(name);
          if (value instanceof ObjectNode byName
              && SourceKind.isCredential(option)
              && SourceKind.isHeaders(option) == isHeader) {
            found.add(byName);
          }
        });
    return found;
  }
}
