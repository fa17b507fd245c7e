package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DiscoveryIT {
  @RegisterExtension final Sandbox box = new Sandbox();

  private String plugin(String file, String name, String command) {
    return Plugin.jar(
        box,
        file,
        Plugin.classes(box, name, Plugin.answering(name, command, "\"from " + name + "\"")));
  }

  @Test
  void aJarOnTheClassPathAndInAPlaceCountsOnce() {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("calculator"));
    assertEquals(
        Outcome.printing("5\n"),
        box.sh("java -cp \"$RUNNER:$SCHEMARUN_PROCEDURES\" dev.schemarun.cli.Main add 2 3"));
  }

  @Test
  void aJarInTheFolderBesideACopyOfTheRunnerIsFound() {
    plugin("home/procedures/a.jar", "A", "a");
    assertEquals(
        Outcome.printing("from A\n"),
        box.sh("cp \"$RUNNER\" home/ && java -jar home/runner.jar a"));
  }

  @Test
  void everyWayOfFindingProceduresAddsUp() {
    plugin("flag.jar", "A", "a");
    plugin("jars/b.jar", "B", "b");
    plugin("path.jar", "C", "c");
    Plugin.classes(box, "D", Plugin.answering("D", "d", "\"from D\""));
    assertEquals(
        Outcome.printing("from A\nfrom B\nfrom C\nfrom D\n"),
        box.sh(
            """
            printf 'a\\nb\\nc\\nd\\n' | SCHEMARUN_PROCEDURES=jars:flag.jar java -cp "$RUNNER:path.jar" dev.schemarun.cli.Main \
              --procedures flag.jar --procedures=D-classes --shell\
            """));
  }

  @Test
  void nothingIsLoadedFromTheWorkingFolderUnasked() {
    plugin("procedures/a.jar", "A", "a");
    plugin("b.jar", "B", "b");
    Outcome outcome = box.sh("SCHEMARUN_PROCEDURES=: runner a");
    assertEquals(1, outcome.status());
    assertTrue(
        outcome
            .err()
            .startsWith(
                "error: no procedures found. Looked in:\n  "
                    + Sandbox.RUNNER.resolveSibling("procedures")),
        outcome.err());
  }

  @Test
  void aBadJarCostsOnlyItself() throws IOException {
    plugin("p/good.jar", "Good", "good");
    box.write("p/corrupt.jar", "not a jar");
    Plugin.jar(
        box,
        "p/throws.jar",
        Plugin.classes(
            box,
            "Throws",
            Plugin.provider("Throws", "throw new IllegalStateException(\"no licence\");")));
    Path future = Plugin.classes(box, "Future", Plugin.answering("Future", "f", "1"));
    byte[] bytes = Files.readAllBytes(future.resolve("Future.class"));
    bytes[7] = 44 + 70;
    Files.write(future.resolve("Future.class"), bytes);
    Plugin.jar(box, "p/future.jar", future);
    assertEquals(
        new Outcome(
            0,
            "from Good\n",
            """
            warning: skipped p/corrupt.jar: it is not a readable jar
            warning: skipped a provider in p/future.jar: it was built for Java 70, and this is Java %d
            warning: skipped a provider in p/throws.jar: no licence
            """
                .formatted(Runtime.version().feature())),
        box.runner("--procedures", "p", "good"));
    assertEquals(1, box.runner("--procedures", "p", "--check").status());
  }

  @Test
  void aClashNamesBothOriginsWhenTheNameIsUsed() {
    plugin("p/a.jar", "A", "same");
    plugin("p/b.jar", "B", "same");
    plugin("p/c.jar", "C", "other");
    assertEquals(Outcome.printing("from C\n"), box.runner("--procedures", "p", "other"));
    assertEquals(
        new Outcome(
            1,
            "",
            "error: 'same' is declared more than once: by A in p/a.jar and by B in p/b.jar\n"),
        box.runner("--procedures", "p", "same"));
  }

  @Test
  void aPluginGetsItsOwnVersionOfALibraryThatTheRunnerHolds() {
    Path own =
        box.write(
            "lib/Option.java",
            "package org.apache.commons.cli; public class Option { public static String ours() { return \"mine\"; } }");
    Plugin.jar(
        box,
        "a.jar",
        Plugin.classes(
            box, "A", Plugin.answering("A", "a", "org.apache.commons.cli.Option.ours()"), own));
    assertEquals(
        Outcome.printing("mine\n"), box.runner("--procedures", "a.jar", "a", "--no-prompt"));
  }

  @Test
  void aPluginThatNeedsItsOwnJacksonIsToldWhyNot() {
    Path own =
        box.write(
            "lib/Version.java",
            "package tools.jackson.core; public class Version { public static int newer() { return 1; } }");
    Plugin.jar(
        box,
        "a.jar",
        Plugin.classes(
            box, "A", Plugin.answering("A", "a", "tools.jackson.core.Version.newer()"), own));
    String error = box.runner("--procedures", "a.jar", "a").err();
    assertTrue(error.contains("Jackson 3's classes always come from the runner"), error);
  }

  @Test
  void twoPluginsEachUseTheirOwnJdbcDriver() {
    box.environment.put(
        "SCHEMARUN_PROCEDURES", Sandbox.example("migrations") + ":" + Sandbox.example("todo"));
    assertEquals(
        Outcome.printing("{\"id\":1,\"text\":\"x\",\"done\":false}\n[]\n"),
        box.sh(
            "printf '%s\\n' 'todo add --text x --output-format jsonl' 'list -s executed --output-format json' | runner --shell"));
  }

  @Test
  void aRunClosesItsPluginsAndLetsGoOfTheirLoader() {
    String body =
        "java.sql.DriverManager.getDriver(\"jdbc:h2:mem:\"); ((List<Object>) c.get(List.class)).add(new java.lang.ref.WeakReference<>(A.class.getClassLoader())); return 1;";
    Plugin.jar(
        box, "p/a.jar", Plugin.classes(box, "A", Plugin.answering("A", "a", "{ " + body + " }")));
    box.write(
        "Embedder.java",
        """
        import java.nio.file.*;
        import java.util.*;
        public class Embedder {
          public static void main(String[] args) throws Exception {
            List<java.lang.ref.WeakReference<?>> loaders = new ArrayList<>();
            var cli = dev.schemarun.cli.Cli.builder("app").discover().out(java.io.OutputStream.nullOutputStream())
                .context(dev.schemarun.procedures.Context.empty().with(List.class, loaders)).build();
            for (int i = 0; i < 3; i++) cli.run("--procedures", "p", "a");
            new ProcessBuilder("sh", "-c", "ls -l /proc/$PPID/fd/ 2>/dev/null | grep -cF $PWD/p/").inheritIO().start().waitFor();
            System.out.println(loaders.size() + " " + Collections.list(java.sql.DriverManager.getDrivers()).size());
            for (int i = 0; i < 20 && loaders.get(0).get() != null; i++) System.gc();
            System.out.println(loaders.get(0).get());
          }
        }
        """);
    box.sh(
            "mkdir h2 && cd h2 && jar xf "
                + Sandbox.example("migrations")
                + " org/h2 META-INF/services/java.sql.Driver && jar cf ../p/h2.jar .")
        .output();
    assertEquals(
        "0\n3 0\nnull\n",
        box.sh(
                "javac -cp \"$RUNNER\" Embedder.java && java -XX:SoftRefLRUPolicyMSPerMB=0 -cp \"$RUNNER:.\" Embedder")
            .output());
  }

  /**
   * Writes FOLDER/lib.jar, and FOLDER/plugin.jar with a command of the folder's name that prints
   * the library's version and loader.
   */
  private void folderWithLibrary(String folder, String manifest) {
    Path library =
        box.write(
            "lib/Lib.java",
            "public class Lib { public static String version() { return \"" + folder + "\"; } }");
    Plugin.classes(
        box, "P" + folder, Plugin.answering("P" + folder, folder, "Lib.version()"), library);
    box.write("manifest", manifest + "\n");
    box.sh(
            "mkdir -p %1$s && cd P%1$s-classes && jar cf ../%1$s/lib.jar Lib.class && jar cfm ../%1$s/plugin.jar ../manifest P* META-INF"
                .formatted(folder))
        .output();
  }

  @Test
  void eachFolderKeepsItsOwnVersionOfALibrary() {
    folderWithLibrary("one", "");
    folderWithLibrary("two", "");
    assertEquals(
        Outcome.printing("one\ntwo\n"),
        box.sh("printf 'one\\ntwo\\n' | runner --procedures one --procedures two --shell"));
  }

  @Test
  void aJarThatAManifestAlsoNamesIsLoadedOnce() {
    folderWithLibrary("one", "Class-Path: lib.jar other.jar");
    plugin("one/other.jar", "Other", "other");
    assertEquals(
        Outcome.printing("one\nfrom Other\n"),
        box.sh("printf 'one\\nother\\n' | runner --procedures one --shell"));
    assertEquals(
        Outcome.printing("from Other\n"),
        box.sh(
            "java -cp \"$RUNNER:one/plugin.jar\" dev.schemarun.cli.Main --procedures one other"));
  }
}
