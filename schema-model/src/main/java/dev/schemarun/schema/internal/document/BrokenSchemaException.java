package dev.schemarun.schema.internal.document;

import org.jspecify.annotations.Nullable;

/** The author's mistake rather than the caller's: a schema cannot be read or used. */
public final class BrokenSchemaException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public BrokenSchemaException(@Nullable String message) {
    super(message);
  }

  public BrokenSchemaException(@Nullable String message, Throwable cause) {
    super(message, cause);
  }
}
