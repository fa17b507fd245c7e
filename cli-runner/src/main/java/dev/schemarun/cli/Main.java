package dev.schemarun.cli;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.process.LogBinding;
import java.io.File;
import java.util.List;

/** The entry point of {@code runner.jar}. */
public final class Main {
  private Main() {}

  /** Runs the procedures that plug-ins supply, and exits with the status. */
  public static void main(String[] args) {
    keepReflectionCheap(List.of(args));
    LogBinding.bind(System.getProperty("java.class.path", "").contains(File.pathSeparator));
    String version =
        requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unknown");
    System.exit(Cli.builder("runner").version(version).discover().build().run(args, true));
  }

  /**
   * Java generates classes at each first reflective call, some 30 ms for a pair of records. That
   * pays only in a run that makes many calls. Java reads the property once, so this must come
   * before any reflection.
   */
  private static void keepReflectionCheap(List<String> words) {
    for (String word : words) {
      if (word.startsWith("--serve") || List.of("--mcp", "--batch", "--shell").contains(word)) {
        return;
      }
    }
    System.getProperties().putIfAbsent("jdk.reflect.useNativeAccessorOnly", "true");
  }
}
