package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.OptionSets;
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
record OptionLayers(
    Program program, OptionSets.Entry entry, Optional<Config> config, JsonNode given) {
  /**
   * The layers, the weakest first. A credential that one gives is taken out of all beneath it, even
   * if they give it in another way.
   */
  List<ConfigSection> sectionsFor(Command options) {
    List<ConfigSection> ofLauncher =
        program
            .sources()
            .remote()
            .map(sources ->
                new ConfigSection(
                    "the launcher", "", partFor(options, sources.named().options()), ""))
            .stream()
            .toList();
    List<ConfigSection> sections =
        new ArrayList<>(
            config.map(files -> files.optionsFor(entry, ofLauncher)).orElse(ofLauncher));
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    withoutOutranked(given, options, taken);
    for (int i = sections.size() - 1; i >= 0; i--) {
      sections.set(
          i, sections.get(i).with(withoutOutranked(sections.get(i).values(), options, taken), ""));
    }
    return sections;
  }

  /** Those of the values that are these options' own, and not another jar's. */
  static JsonNode partFor(Command options, JsonNode values) {
    return values.deepCopy() instanceof ObjectNode all
        ? all.retain(options.signature().shape().propertyNames())
        : values;
  }

  /** A copy of one layer without the credentials that are taken. Its own are then taken too. */
  private static JsonNode withoutOutranked(JsonNode layer, Command options, Set<String> taken) {
    JsonNode values = layer.deepCopy();
    List<String> own = new ArrayList<>();
    for (String name : values.propertyNames()) {
      Shape option = options.signature().shape().property(name);
      if (SourceKind.isCredential(option) && values.get(name) instanceof ObjectNode byName) {
        // A header and a scheme may have one name, and are still two things.
        String sort = SourceKind.isHeaders(option) ? "header " : "scheme ";
        byName.properties().removeIf(entry -> taken.contains(sort + entry.getKey()));
        byName.propertyNames().forEach(key -> own.add(sort + key));
      }
    }
    taken.addAll(own);
    return values;
  }
}
