package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.text.Echo;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.UnreadableException;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * What one place in a config file gives a command.
 *
 * @param prefix the keys that lead to it, each with a dot after it
 * @param values properties of the command's input
 * @param outputFormat empty if the section names none
 */
record ConfigSection(String file, String prefix, JsonNode values, String outputFormat) {
  /** Whether it has the place, or a list or scalar around it. */
  boolean gives(List<String> path) {
    JsonNode value = values;
    for (int i = 0; i < path.size() && value.isObject(); i++) {
      value = value.path(path.get(i));
    }
    return !value.isMissingNode();
  }

  /** A place within the values, as the file has it. */
  String place(List<String> path) {
    return Echo.quote(prefix + Problem.place(path)) + " in " + file;
  }

  UnreadableException refusal(List<String> path, String reason) {
    return new UnreadableException(place(path) + " " + reason);
  }

  ConfigSection with(JsonNode others, String format) {
    return new ConfigSection(file, prefix, others, format);
  }
}
