package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.shape.SchemaShape;

/** What code that describes a schema must know of its secrets. */
public final class Secrets {
  private Secrets() {}

  /** Whether the value as a whole is a secret. */
  public static boolean is(Shape shape) {
    return ((SchemaShape) shape).isSecret();
  }

  /** Whether the value, or anything that it could hold, is a secret. */
  public static boolean within(Shape shape) {
    return ((SchemaShape) shape).mayHoldSecret();
  }
}
