package dev.schemarun.schema.internal.support;

import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * The values of each jar's options, for a program whose jars may mean different things by one name.
 * The runner puts it in a context.
 *
 * @param together the options that the runner has set in that context
 * @param byOwner the values, by the contribution that declares them
 */
public record OptionValues(JsonNode together, Map<?, JsonNode> byOwner) {
  /**
   * The owner's values. If some code has since replaced the context's options, those count instead.
   */
  public JsonNode of(Object owner, JsonNode ofContext) {
    JsonNode own = byOwner.get(owner);
    return own != null && ofContext.equals(together) ? own : ofContext;
  }
}
