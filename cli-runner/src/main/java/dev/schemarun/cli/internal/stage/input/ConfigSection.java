package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.schema.Problem;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Wording;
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
  /**
   * Whether the section has a value at the path. A list or a scalar on the way there counts too.
   */
  boolean gives(List<String> path) {
    JsonNode value = values;
    for (int i = 0; i < path.size() && value.isObject(); i++) {
      value = value.path(path.get(i));
    }
    return !value.isMissingNode();
  }

  /** Names a part of the values for an error, such as "'db.port' in app.yaml". */
  String place(List<String> path) {
    return Wording.quote(prefix + Problem.place(path)) + " in " + file;
  }

  UnreadableException refusal(List<String> path, String reason) {
    return new UnreadableException(place(path) + " " + reason);
  }

  ConfigSection with(JsonNode others, String format) {
    return new ConfigSection(file, prefix, others, format);
  }
}
