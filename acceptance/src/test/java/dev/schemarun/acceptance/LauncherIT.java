package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LauncherIT {
  @RegisterExtension final Sandbox box = new Sandbox();

  @BeforeEach
  void install() {
    Plugin.fixture(box);
    box.sh("mkdir -p it/procedures && cp \"$RUNNER\" it && mv fixture.jar it/procedures").output();
    box.write("bin/app", box.sh("java -jar it/runner.jar --print-launcher app").output());
  }

  @Test
  void wordsStdinAndStatusPassThroughUnderTheNewName() {
    box.write(
        "bin/app",
        box.sh("mv it \"it's a \\$dir\" && java -jar it*/runner.jar --print-launcher app")
            .output());
    assertEquals(Outcome.printing("a 'b' * $c\n"), box.sh("app echo \"a 'b' * \\$c\""));
    assertEquals(Outcome.printing("x\n"), box.sh("echo '\"x\"' | app echo --input-file -"));
    assertEquals(new Outcome(7, "", "error: gone (NOT_FOUND)\n"), box.sh("app fail"));
    assertTrue(box.sh("app echo").err().contains("Usage: app echo"));
    assertTrue(box.sh("app --completion bash").output().contains("complete -F _schemarun_app app"));
  }

  @Test
  void theLauncherBecomesTheJvmSoSignalsReachIt() throws IOException, InterruptedException {
    Process process = box.start(box.builder(List.of(box.folder + "/bin/app", "wait")));
    Sandbox.await(() -> box.read("wait"), "started"::equals);
    process.destroy();
    assertEquals(List.of(143, "cleaned"), List.of(process.waitFor(), box.read("wait")));
  }

  @Test
  void theArchiveCoversThePluginAndSurvivesChanges() {
    exercise();
    assertTrue(box.sh("cat .cache/schemarun/*/stamp").output().contains("AOTCache"));
  }

  @Test
  void aChangedJdkGetsItsOwnArchive() {
    assertRunsFromAnArchive();
    box.write(
        "other/bin/java",
        "#!/bin/sh\nexec '" + box.environment.get("JAVA_HOME") + "/bin/java' \"$@\"\n");
    assertEquals(Outcome.printing("x\n"), box.sh("JAVA_HOME=$PWD/other app echo x"));
    assertTrue(box.sh("cat .cache/schemarun/*/stamp").output().contains("other/bin/java"));
  }

  @Test
  void aProviderAddedToTheRunnerItselfIsFound() {
    assertRunsFromAnArchive();
    Plugin.jar(box, "new.jar", Plugin.classes(box, "A", Plugin.answering("A", "a", "\"inside\"")));
    box.sh(
            "mkdir new && cd new && jar xf ../new.jar && jar uf ../it/runner.jar *.class META-INF/services")
        .output();
    assertEquals(Outcome.printing("inside\n"), box.sh("app a"));
  }

  @Test
  void whateverOptionsJavaIsGivenTheCommandRuns() {
    assertRunsFromAnArchive();
    for (String option :
        List.of(
            "JAVA_TOOL_OPTIONS=-Xshare:off",
            "JDK_JAVA_OPTIONS=-Xshare:on",
            "JAVA_TOOL_OPTIONS=-XX:+UseZGC",
            "JDK_JAVA_OPTIONS='-Xmx6m -XX:+UseSerialGC'")) {
      assertEquals("x\n", box.sh(option + " app echo x").out(), option);
    }
  }

  @Test
  void aJvmWithoutHotSpotsFlagsGetsNone() {
    box.write(
        "other/bin/java",
        "#!/bin/sh\ncase \"$*\" in *-XX:*) exit 1 ;; esac\nexec '"
            + box.environment.get("JAVA_HOME")
            + "/bin/java' \"$@\"\n");
    assertEquals(
        Outcome.printing("x\nx\nx\n"),
        box.sh("export JAVA_HOME=$PWD/other; app echo x; app echo x; HOME= app echo x"));
  }

  @Test
  void aJarDatedInTheFutureIsArchivedOnce() {
    String look = "app echo x && ls -i .cache/schemarun/*/began";
    box.sh(
            "touch -t 209901010000 it/procedures/fixture.jar && app echo x && ln .cache/schemarun/*/began kept")
        .output();
    assertEquals(
        box.sh("ls -i kept").output().split(" ", 2)[0],
        box.sh(look).output().lines().toList().get(1).split(" ", 2)[0]);
  }

  @Test
  void aClassPathJarReplacedByOneOfTheSameSizeAndTimeRunsItsNewCode() {
    for (String answer : List.of("one", "two")) {
      Plugin.classes(box, "A", Plugin.answering("A", "a", "\"" + answer + "\""));
      box.sh("jar c0f new.jar -C A-classes . && cat new.jar >a.jar && touch -t 202001010000 a.jar")
          .output();
      box.write(
          "bin/own",
          box.sh("java -cp \"$RUNNER:a.jar\" dev.schemarun.cli.Main --print-launcher own")
              .output());
      assertEquals(Outcome.printing(answer + "\n"), box.sh("own a"));
    }
  }

  @Test
  void anUnusableCacheChangesNothing() {
    box.write("file", "");
    assertEquals(
        Outcome.printing("x\nx\n"),
        box.sh("XDG_CACHE_HOME=$PWD/file app echo x; HOME= app echo x"));
  }

  @Test
  void twentyFirstCallsAtOnceAllAnswer() {
    assertEquals(
        Outcome.printing("x\n".repeat(20)),
        box.sh("for i in $(seq 20); do app echo x & done; wait"));
    assertRunsFromAnArchive();
  }

  private void exercise() {
    assertRunsFromAnArchive();
    for (String answer : List.of("one", "two")) {
      Plugin.jar(
          box,
          "new.jar",
          Plugin.classes(box, "A", Plugin.answering("A", "a", "\"" + answer + "\"")));
      assertEquals(Outcome.printing(answer + "\n"), box.sh("cp new.jar it*/procedures && app a"));
    }
    String corrupt =
        "chmod u+w .cache/schemarun/*/archive; dd if=/dev/urandom of=$(echo .cache/schemarun/*/archive) bs=4096 seek=8 count=900 conv=notrunc 2>/dev/null; ";
    assertEquals(
        Outcome.printing("two\n"), box.sh(corrupt + "touch .cache/schemarun/*/stamp; app a"));
    assertEquals(Outcome.printing("two\n"), box.sh(corrupt + "app a"));
    assertRunsFromAnArchive();
  }

  private void assertRunsFromAnArchive() {
    assertEquals(Outcome.printing("x\n"), box.sh("app echo x"));
    assertEquals(
        Outcome.printing("x\n"), box.sh("JAVA_OPTS=-Xlog:class+load:file=classes app echo x"));
    assertTrue(box.read("classes").contains(" Fixture source: shared objects file"));
  }
}
