package dev.schemarun.cli;

import static java.util.Objects.requireNonNullElse;

/** The entry point of {@code runner.jar}. */
public final class Main {
  private Main() {}

  /** Runs the procedures that plug-ins supply, and exits with the status. */
  public static void main(String[] args) {
    String version =
        requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unknown");
    System.exit(Cli.builder("runner").version(version).discover().build().run(args));
  }
}
