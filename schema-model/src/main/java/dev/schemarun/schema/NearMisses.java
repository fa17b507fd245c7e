package dev.schemarun.schema;

import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.shape.Shapes;
import dev.schemarun.schema.internal.support.Nearest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Finds names in a schema that are allowed as they are, but so near to another that the author must
 * have meant that one. Left alone, each would check nothing, or the wrong thing.
 */
final class NearMisses {
  private static final List<String> FORMATS =
      List.of(
          ("date-time date time duration email idn-email hostname idn-hostname ipv4 ipv6 uri"
                  + " uri-reference iri iri-reference uuid uri-template json-pointer"
                  + " relative-json-pointer regex password path file-path directory-path")
              .split(" "));

  private final Shapes shapes;
  private final Set<String> declared = new HashSet<>();

  /** The required names that no part of the schema declares, until each has been reported. */
  private final Set<String> undeclared = new HashSet<>();

  NearMisses(Document document, Shapes shapes) {
    this.shapes = shapes;
    for (JsonNode schema : document.reachable()) {
      declared.addAll(schema.path("properties").propertyNames());
      schema.path("required").forEach(name -> undeclared.add(name.asString("")));
    }
    undeclared.removeAll(declared);
  }

  /**
   * The near misses in one subschema. Call this for outer schemas first, because they know of more
   * properties that a name could mean.
   */
  List<String> in(JsonNode schema) {
    List<String> found = new ArrayList<>();
    String format = schema.path("format").asString("");
    formatMeantBy(format)
        .ifPresent(
            meant -> found.add("unknown format '" + format + "'; did you mean '" + meant + "'?"));
    SchemaShape shape = undeclared.isEmpty() ? null : shapes.of(schema);
    if (shape != null && !shape.mentions("patternProperties")) {
      List<String> optional =
          shape.propertyNames().stream()
              .filter(name -> declared.contains(name) && !shape.required().contains(name))
              .toList();
      for (String name : shape.propertyNames()) {
        Optional<String> meant =
            undeclared.contains(name) ? Nearest.misspelt(name, optional) : Optional.empty();
        if (meant.isPresent()) {
          undeclared.remove(name);
          found.add(
              "required names '%s', which is no property; did you mean '%s'?"
                  .formatted(name, meant.get()));
        }
      }
    }
    return found;
  }

  /**
   * The standard format that an unknown one most likely misspells. Names such as url, guid and
   * uuid4 are close to standard ones but are not typos, so they get no suggestion.
   */
  private static Optional<String> formatMeantBy(String format) {
    return FORMATS.contains(format) || format.matches("uuid\\d")
        ? Optional.empty()
        : Nearest.within(format, FORMATS, format.length() < 4 ? 0 : 1)
            .filter(meant ->
                format.length() > 4
                    || meant.length() > 4
                    || lettersOf(meant).equals(lettersOf(format)));
  }

  private static List<Integer> lettersOf(String word) {
    return word.toLowerCase(Locale.ROOT).chars().sorted().boxed().toList();
  }
}
