package example.spend;

import dev.schemarun.cli.Cli;

/** Runs the commands as a program of their own. A plug-in does not need this class. */
public final class Main {
  static {
    // This comes before any logger is made, so that the program logs as it does as a plug-in.
    Cli.logToStderr();
  }

  private Main() {}

  public static void main(String[] args) {
    Cli cli = Cli.builder("spend").version("1.0.0").procedures(new Spend().procedures()).build();
    System.exit(cli.run(args));
  }
}
