package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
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
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    credentialsIn(given, options).forEach(byName -> taken.addAll(byName.propertyNames()));
    for (int i = sections.size() - 1; i >= 0; i--) {
      JsonNode values = sections.get(i).values().deepCopy();
      List<ObjectNode> credentials = credentialsIn(values, options);
      credentials.forEach(
          byName -> byName.properties().removeIf(entry -> taken.contains(entry.getKey())));
      credentials.forEach(byName -> taken.addAll(byName.propertyNames()));
      sections.set(i, sections.get(i).with(values, ""));
    }
    return sections;
  }

  private static List<ObjectNode> credentialsIn(JsonNode values, Command options) {
    return values
        .propertyStream()
        .filter(
            option ->
                option.getValue().isObject()
                    && SourceKind.isCredential(
                        options.signature().shape().property(option.getKey())))
        .map(option -> (ObjectNode) option.getValue())
        .toList();
  }
}
