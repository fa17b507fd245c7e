package dev.schemarun.cli.internal.terminal;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import org.jspecify.annotations.Nullable;

/** Runs one more command line of a program that is already loaded. */
public interface LineRunner {
  /**
   * Reports any failure, and returns the exit status. The keyboard is the shell's, if there is one.
   */
  int run(Program program, CommandLine line, Environment env, @Nullable Keyboard keyboard);
}
