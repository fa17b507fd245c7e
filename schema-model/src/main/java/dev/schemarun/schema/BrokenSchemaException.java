package dev.schemarun.schema;

import org.jspecify.annotations.Nullable;

/** The author's mistake rather than the caller's: a schema cannot be read or used. */
public final class BrokenSchemaException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** The message says what is wrong, and where in the schema. */
  public BrokenSchemaException(@Nullable String message) {
    super(message);
  }

  /** A broken schema, with the failure that revealed it. */
  public BrokenSchemaException(@Nullable String message, Throwable cause) {
    super(message, cause);
  }
}
