package dev.schemarun.acceptance;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Maven as an outside project has it: with the build's downloads, and a repository of its own for
 * our artifacts.
 */
final class OutsideMaven {
  private OutsideMaven() {}

  /**
   * The sandbox's folder "repository" becomes Maven's, so that nothing is installed in the user's.
   */
  static void use(Sandbox box) throws IOException {
    Path real = Path.of(System.getProperty("local.repository"));
    Path own = Files.createDirectories(box.folder.resolve("repository/dev")).getParent();
    for (String folder : List.of("", "dev")) {
      for (String name : requireNonNullElse(real.resolve(folder).toFile().list(), new String[0])) {
        if (!List.of("dev", "schemarun").contains(name)) {
          Files.createSymbolicLink(
              own.resolve(folder).resolve(name), real.resolve(folder).resolve(name));
        }
      }
    }
    System.getenv().forEach((name, value) -> box.environment.putIfAbsent(name, value));
    box.environment.put("HOME", System.getProperty("user.home"));
    box.environment.merge(
        "MAVEN_OPTS", "-Dmaven.repo.local=" + own, (old, ours) -> old + " " + ours);
  }

  /** Puts this build's poms and jars in that repository. */
  static void install(Sandbox box) throws IOException {
    for (String module :
        List.of(
            "",
            "bom",
            "schema-model",
            "procedures-spi",
            "procedures-processor",
            "rpc-server",
            "remote-procedures",
            "cli-runner")) {
      String artifact =
          module.isEmpty() ? "schemarun" : module.equals("bom") ? "schemarun-bom" : module;
      Path folder =
          Files.createDirectories(
              box.folder.resolve("repository/dev/schemarun/" + artifact + "/0.1.0"));
      Files.copy(
          Sandbox.ROOT.resolve(module).resolve("pom.xml"), folder.resolve(artifact + "-0.1.0.pom"));
      if (artifact.equals(module)) {
        String jar = artifact + "-0.1.0.jar";
        Files.copy(Sandbox.ROOT.resolve(module + "/target/" + jar), folder.resolve(jar));
      }
    }
  }
}
