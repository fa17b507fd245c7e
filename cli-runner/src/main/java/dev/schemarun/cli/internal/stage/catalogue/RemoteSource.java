package dev.schemarun.cli.internal.stage.catalogue;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;

/**
 * An API or MCP servers that the user has named with a flag, and whose procedures stand beside the
 * program's own.
 */
public interface RemoteSource {
  RunnerFlag flag();

  /** The flag's value, as a script would pass it from any folder. */
  String value();

  /**
   * The program with all the procedures that this command line needs. Getting them may start a
   * server.
   */
  default Program readyFor(Program program, CommandLine line, Environment env) {
    return program;
  }

  /**
   * The program with the procedures that are needed to complete this line. They may be out of date,
   * so they must not be called.
   */
  default Program readyToComplete(Program program, CommandLine line, Environment env) {
    return program;
  }
}
