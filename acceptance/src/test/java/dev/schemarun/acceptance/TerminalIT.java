package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.internal.json.JsonReader;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("tools")
class TerminalIT {
  @RegisterExtension final Sandbox box = new Sandbox();
  private final Pane pane;

  TerminalIT() {
    box.environment.put(
        "SCHEMARUN_PROCEDURES", Plugin.fixture(box) + ":" + Sandbox.example("calculator"));
    pane = Pane.withRunner(box);
  }

  @Test
  void promptsAskForWhatIsMissingAndLeaveStdoutAlone() {
    pane.enter("runner order >out").await("--note:").enter("C:\\tmp\\x hi!!");
    pane.await("[2]:").enter("0").awaitAnywhere("got 0").await("[2]:").enter("");
    pane.await("large").press("Down", "Enter");
    pane.await("[ ] c").press("Space", "Down", "Down", "Space", "Enter");
    pane.await("[y/N]:").enter("y").await("--key:").enter("hunter2").await("$");
    assertEquals(
        """
        $ runner order >out
        ? --note: C:\\tmp\\x hi!!
        ? --count (100% \\ sure) [2]: 0
        ! --count: must be 1 or more, got 0
        ? --count (100% \\ sure) [2]:
        ? --size: large
        ? --extras: a, c
        ? --gift [y/N]: y
        ? --key: *******
        Same as: runner order --note 'C:\\tmp\\x hi!!' --size large --extras a --extras c --gift
        $\
        """,
        pane.screen());
    assertEquals(
        JsonReader.read(
            """
            {"note": "C:\\\\tmp\\\\x hi!!", "count": 2, "size": "large", "extras": ["a", "c"], "gift": true, "key": "hunter2"}\
            """),
        JsonReader.read(box.read("out")));
  }

  @Test
  void aDumbTerminalGetsNumberedChoices() {
    box.write(
        "s.json",
"""
{"required": ["c"], "properties": {"c": {"enum": ["red", "green"]}}}\
""");
    pane.enter("TERM=dumb runner --schema s.json").await("(number):").enter("9");
    pane.awaitAnywhere("from 1 to 2").await("(number):").enter("2").await("$");
    assertEquals(
"""
$ TERM=dumb runner --schema s.json
  1) red
  2) green
? --c (number): 9
Answer with a number from 1 to 2.
? --c (number): 2
Same as: s --c green
{"c":"green"}
$\
""",
        pane.screen());
  }

  @Test
  void aUnionAsksWhichFormAndCtrlCStillWorksAfterwards() {
    pane.enter("runner wait-for; echo status $?")
        .await("--step")
        .press("Down", "Enter")
        .await("--step:")
        .enter("3");
    Sandbox.await(() -> box.read("wait"), "started"::equals);
    pane.press("C-c").await("status 130\n$");
    assertEquals("cleaned", box.read("wait"));
  }

  @Test
  void ctrlCAtAPromptExitsWith130AndRestoresTheTerminal() {
    pane.enter("runner wait-for; echo status $?")
        .await("--step")
        .press("C-c")
        .await("status 130\n$")
        .enter("echo typed");
    assertTrue(pane.await("typed\n$").screen().endsWith("$ echo typed\ntyped\n$"));
  }

  @Test
  void nothingIsAskedInAPipeUnderCiOrWhenForbidden() {
    pane.enter("runner add 1 --no-prompt; CI=true runner add 1; : | runner add 1; echo done")
        .await("done\n$");
    assertEquals(
        3, pane.screen().lines().filter("error: <parameter 2> is required"::equals).count());
  }

  @Test
  void theShellCompletesSurvivesCtrlCAndKeepsNoSecret() {
    pane.enter("runner --shell")
        .await("runner>")
        .type("mul\t")
        .await("multiply")
        .enter("6 7")
        .await("42\nrunner>");
    pane.enter("echo C:\\tmp\\x")
        .await("\nC:\\tmp\\x\nrunner>")
        .enter("echo 'hi!! there'")
        .await("\nhi!! there\nrunner>");
    pane.type("order --size \t").awaitAnywhere("small").press("C-c").await("runner>");
    pane.enter("wait");
    Sandbox.await(() -> box.read("wait"), "started"::equals);
    pane.press("C-c")
        .await("runner>")
        .enter("add 1")
        .await("<parameter 2>:")
        .enter("2")
        .await("3\nrunner>");
    pane.enter("order --note n --size small --extras a --key hunter2")
        .await("}\nrunner>")
        .enter("ordr --key hunter2");
    pane.awaitAnywhere("unknown command")
        .await("runner>")
        .press("Up")
        .await("runner> add 1")
        .press("C-u", "C-d")
        .await("$");
    String history = box.read(".local/state/schemarun/runner.history");
    assertEquals(
        List.of(true, false, "cleaned"),
        List.of(history.contains("multiply 6 7"), history.contains("hunter2"), box.read("wait")));
  }

  @Test
  void theShellKeepsEveryBackslashAndASecondCtrlCLeavesAStubbornHandler() {
    pane.enter("runner --shell")
        .await("runner>")
        .enter("echo C:\\tmp\\é")
        .await("\nC:\\tmp\\é\nrunner>");
    pane.enter("stubborn").await("runner> stubborn\nstill here");
    Sandbox.await(() -> pane.press("C-c").screen(), screen -> screen.contains("did not stop"));
    pane.await("runner>").enter("add 1 2").await("3\nrunner>");
  }

  @Test
  void withoutProcATerminalIsStillKnownThoughStdoutIsAPipe() {
    pane.enter("java -Dschemarun.proc=/none -jar \"$RUNNER\" add 1 | cat")
        .await("<parameter 2>:")
        .enter("2")
        .await("3\n$");
  }

  @Test
  void aListOfObjectsIsATableThatFits() {
    assertEquals(
        """
        $ runner rows
        name    about
        日本語  %s…
        x       \\u001b[31m
        $\
        """
            .formatted("long ".repeat(15).substring(0, 71)),
        pane.enter("runner rows").await("\n$").screen());
  }

  @Test
  void colourIsPerStreamAndCanBeTurnedOff() {
    pane.enter(
            "NO_COLOR=1 runner add x y; TERM=dumb runner add -h; runner add -h 2>&1 | cat; echo one")
        .await("one\n$");
    assertFalse(pane.screenInColour().contains("\033["));
    assertTrue(
        pane.enter("runner add x y >out; echo two")
            .await("two\n$")
            .screenInColour()
            .contains("\033[31merror:"));
  }

  @Test
  void progressShowsOnATerminalAndIsErased() {
    pane.enter("runner wait")
        .await("Waiting [#############             ] 50%")
        .press("C-c")
        .await("$");
    assertFalse(pane.screen().contains("Waiting"), pane.screen());
  }
}
