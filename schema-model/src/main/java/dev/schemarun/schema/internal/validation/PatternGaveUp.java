package dev.schemarun.schema.internal.validation;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.Pointers;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Thrown when a pattern passes its time or memory limit. networknt does not tell a pattern which
 * value it is checking, so this carries the text out, and its path is found afterwards.
 */
final class PatternGaveUp extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String text;
  private final UnreadableException refusal;

  PatternGaveUp(String text, UnreadableException refusal) {
    super(refusal);
    this.text = text;
    this.refusal = refusal;
  }

  /** The refusal, at the first place in the value that has the text. */
  UnreadableException placedIn(JsonNode value) {
    return refusal.under(requireNonNullElse(pathIn(value), List.of()));
  }

  private @Nullable List<String> pathIn(JsonNode value) {
    for (String step : Pointers.stepsInto(value)) {
      List<String> below = pathIn(Pointers.child(value, step));
      if (below != null) {
        return Stream.concat(Stream.of(step), below.stream()).toList();
      }
    }
    return text.equals(value.stringValue(null)) ? List.of() : null;
  }
}
