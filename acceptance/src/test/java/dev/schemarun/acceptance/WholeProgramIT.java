package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WholeProgramIT {
  @RegisterExtension final Sandbox box = new Sandbox();

  private void useFiles() {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("files"));
  }

  private void useFixture() {
    box.environment.put("SCHEMARUN_PROCEDURES", Plugin.fixture(box, "Whole"));
  }

  @Test
  void aGigabyteStreamsThroughASmallHeap() {
    useFiles();
    assertEquals(
        Outcome.printing("1073741824\n"),
        box.sh("truncate -s 1G big && java -Xmx64m -jar \"$RUNNER\" cat big | wc -c"));
  }

  @Test
  void aPluginNamesTheProgram() {
    useFiles();
    assertEquals(
        Outcome.printing("files 1.0.0\nfiles 1.0.0\n"),
        box.sh("runner --version && runner --print-launcher fx >fx && sh fx --version"));
  }

  @Test
  void tabAsksTheProcedure() {
    useFiles();
    assertEquals(
        Outcome.printing("NONE\nHmacSHA224\t\nHmacSHA256\t\n"),
        box.runner("--schemarun-complete", "fish", "files sign --algorithm HmacSHA2"));
  }

  @Test
  void aShellTakesOptionsWhenItStarts() {
    useFiles();
    assertEquals(
        Outcome.printing("1\nwrite \"a\"\nremove \"a\"\n"),
        box.sh(
            "printf 'write a --text x\\nremove a --yes\\n' | runner --journal log --shell && cat log"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "runner write a --config /dev/fd/3 </dev/null",
        "echo '{\"path\": \"a\"}' | runner write --batch --config /dev/fd/3",
        "echo 'write a' | runner --shell --config /dev/fd/3"
      })
  void aConfigFileMayBeAPipe(String command) {
    useFiles();
    box.sh("printf 'journal: log\\nwrite: {text: x}\\n' | { " + command + "; } 3<&0").output();
    assertEquals(List.of("x", "write \"a\"\n"), List.of(box.read("a"), box.read("log")));
  }

  @Test
  void anEmptyConfigIsRefusedOnlyFromAPipe() {
    useFiles();
    assertEquals(
        new Outcome(1, "", "error: /dev/fd/3: expected JSON or YAML, but there is nothing\n"),
        box.sh("false | runner write a --text x --config /dev/fd/3 3<&0"));
    assertEquals("1\n", box.sh(": >empty; runner write a --text x --config empty").output());
  }

  @ParameterizedTest
  @CsvSource({"none, no such file or folder", "., Is a directory"})
  void aConfigFileThatCannotBeReadIsNamed(String path, String reason) {
    useFiles();
    assertEquals(
        new Outcome(1, "", "error: cannot read " + path + ": " + reason + "\n"),
        box.sh("LC_ALL=C.UTF-8 runner write a --text x --config " + path));
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143"})
  void aSignalClosesResources(String signal, int status) throws Exception {
    useFixture();
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.addAll(box.runnerCommand("hold"));
    Process process = box.start(box.builder(command));
    Sandbox.await(() -> box.read("pool"), "opened"::equals);
    box.sh("kill -" + signal + " " + process.pid());
    assertEquals(List.of(status, "opened closed"), List.of(process.waitFor(), box.read("pool")));
  }

  @Test
  void aBatchOpensAResourceOnce() {
    useFixture();
    box.sh("printf 'null\\nnull\\n' | runner use --batch").output();
    assertEquals("opened closed", box.read("pool"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow", "broken"})
  void aBadSourceOfCandidatesLeavesTheShellAlone(String flag) {
    useFixture();

    Outcome outcome = box.sh("runner --schemarun-complete fish 'app pick --" + flag + " '");
    assertEquals(List.of(0, "NONE\n"), List.of(outcome.status(), outcome.out()));
    assertTrue(box.runner("--completion", "bash", "app").output().contains("2>/dev/null"));
  }

  @Test
  void aPluginsWarningsReachStderr() {
    useFixture();
    assertEquals(new Outcome(0, "1\n", "warning: shop: only 2 left\n"), box.runner("log"));
    assertEquals(
        "info: shop: open\nwarning: shop: only 2 left\n",
        box.sh("SCHEMARUN_LOG=info runner log").err());
    assertEquals(Outcome.printing("1\n"), box.sh("SCHEMARUN_LOG=off runner log"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"slf4j-simple", "slf4j-(simple|api)"})
  void aPluginsOwnBackEndWins(String libraries) {
    box.environment.put("SCHEMARUN_PROCEDURES", "plugins");
    box.sh(
            "mkdir plugins && cp "
                + Plugin.fixture(box, "Whole")
                + " "
                + Sandbox.jars(libraries).replace(':', ' ')
                + " plugins")
        .output();
    assertEquals(
        new Outcome(0, "1\n", "[main] INFO shop - open\n[main] WARN shop - only 2 left\n"),
        box.runner("log"));
  }

  @Test
  @Tag("tools")
  void aTerminalIsAskedAndIsSparedBytes() {
    useFiles();
    box.write("a.png", "\033[31m");
    Pane pane = Pane.withRunner(box);
    pane.enter("runner cat a.png").await("redirect it to a file or a pipe\n$");
    pane.enter("runner remove a.png").await("[y/N]:").enter("").await("error: nothing was done\n$");
    assertTrue(Files.exists(box.folder.resolve("a.png")));
    pane.enter("runner remove a.png; echo status $?")
        .await("[y/N]:")
        .enter("y")
        .await("status 0\n$");
    assertFalse(Files.exists(box.folder.resolve("a.png")));
  }
}
