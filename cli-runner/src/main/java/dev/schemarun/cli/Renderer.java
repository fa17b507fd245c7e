package dev.schemarun.cli;

import dev.schemarun.procedures.Result;
import java.io.IOException;

/** Prints results in a program's own way, unless the user gives {@code --output-format}. */
@FunctionalInterface
public interface Renderer {
  /** Text goes out as it is written, so escaping it for a terminal is the renderer's duty. */
  void render(Result result, Appendable out) throws IOException;
}
