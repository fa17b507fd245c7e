package dev.schemarun.schema;

import dev.schemarun.schema.internal.document.Bundler;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * For hosts that write documents; authors do not need this class. It gathers several schemas into
 * one namespace, as OpenAPI's components do. Whatever a reference leads to becomes a named
 * definition, and every copy is brought up to 2020-12. Not safe for several threads.
 */
public final class Definitions {
  private final Bundler bundler;

  /** The copies' references will start with the prefix, such as {@code #/components/schemas/}. */
  public Definitions(String prefix) {
    this.bundler = new Bundler(prefix);
  }

  /**
   * A copy of the schema. What it refers to joins the definitions. A schema that has a {@linkplain
   * Schema#named name} joins them too, and its copy is only a reference.
   *
   * @throws BrokenSchemaException if a dynamic reference has no one target
   */
  public JsonNode add(CompiledSchema schema) {
    JsonNode copy = bundler.add(schema.document());
    return schema.name.isEmpty() ? copy : bundler.define(schema.name, copy);
  }

  /**
   * The definitions so far. A name that the caller adds to this object is never given to another.
   */
  public ObjectNode byName() {
    return bundler.byName();
  }

  /** What one of the copies' references leads to; {@code true} for a meta-schema. */
  public JsonNode resolve(String reference) {
    return bundler.resolve(reference);
  }
}
