package dev.schemarun.schema.internal.json;

import tools.jackson.databind.node.NullNode;

/**
 * The null that YAML gives a key with nothing after it. It knows its line, because that may be an
 * author's slip.
 */
public final class LeftOutValue extends NullNode {
  private static final long serialVersionUID = 1L;

  private final int line;

  LeftOutValue(int line) {
    this.line = line;
  }

  public int line() {
    return line;
  }
}
