package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.testing.GivenFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prompts, confirmation, the shell and output, as a person at a terminal meets them. */
@Timeout(60)
class TerminalTest {
  private static final String DOWN = "\033[B";
  private static final String UP = "\033[A";
  private static final String CTRL_C = "\003";
  private static final String CTRL_D = "\004";
  private static final String NAME = "{required: [name], properties: {name: {type: string}}}";
  private static final String LEVEL =
      "{required: [level], properties: {level: {enum: [low, mid, high]}}}";
  private static final String LOGIN =
      """
      required: [key]
      properties: {user: {type: string}, key: {type: string, format: password}}
      --- options.yaml
      properties: {token: {type: string, writeOnly: true}, region: {type: string}}
      """;

  private final Map<String, String> variables = new HashMap<>();
  private Screen screen;

  private Screen start(String files, String line) throws IOException {
    screen = new Screen(Toolbox.of(new GivenFiles(files)), variables, line);
    return screen;
  }

  @AfterEach
  void hangUp() throws IOException {
    screen.close();
  }

  @Test
  void aMissingValueIsAskedForAgainUntilItIsValid() throws Exception {
    start("{required: [n], properties: {n: {type: integer, description: How many}}}", "echo")
        .at("? --n (How many): ", "x\r")
        .at("! --n: must be an integer, got 'x'\n? --n (How many): ", "-5\r")
        .endsWith(0, "Same as: app echo --n -5\n{\"n\":-5}\n");
  }

  @Test
  void aProcedureWordsItsOwnQuestionAndItsTextCannotDriveTheTerminal() throws Exception {
    variables.put("NO_COLOR", "");
    start("", "io shown --input-json '{\"name\": \"a\\u001b[2J\"}'")
        .at("Show a", "")
        .at("? [y/N]", "y\r")
        .endsWith(0, "name: a\\u001b[2J\n");
    assertTrue(screen.raw().contains("\033[1;2;31;32;33;34;36mname: \033[0m"), screen::raw);
    assertFalse(screen.raw().contains("a\033[2J"), screen::raw);
  }

  @Test
  void theDefaultQuestionShowsTheInputWithoutItsSecrets() throws Exception {
    start(LOGIN, "wipe --user ada --key hunter2")
        .at("Input: {\"user\":\"ada\",\"key\":\"***\"}\n", "")
        .at("Go on? [y/N]", "n\r")
        .endsWith(1, "error: nothing was done\n");
  }

  @Test
  void aPromptTakesAShortDurationAndTheRest() throws Exception {
    start(
            "{required: [wait, words], properties: {wait: {type: string, format: duration}, words: {type: array, items: {type: string}, x-cli: {position: 0, rest: true}}}}",
            "echo ls -l")
        .at("? --wait", "90s\r")
        .endsWith(
            0,
            "Same as: app echo --wait 90s -- ls -l\n{\"words\":[\"ls\",\"-l\"],\"wait\":\"PT90S\"}\n");
  }

  @Test
  void anEmptyListBeforeTheLastPositionalIsSpelt() throws Exception {
    start(
            "{required: [s, d], properties: {s: {type: array, items: {type: string}, x-cli: {position: 0}}, d: {type: string, x-cli: {position: 1}}}}",
            "echo")
        .at("? <s>", "\r")
        .at("? <d>", "to\r")
        .endsWith(0, "Same as: app echo '[]' to\n{\"d\":\"to\",\"s\":[]}\n");
  }

  @Test
  void aRefusalIsNoInternalError() throws Exception {
    start("", "wipe --error-format json")
        .at("[y/N]", "n\r")
        .endsWith(1, "{\"error\":{\"code\":\"BAD_REQUEST\",\"message\":\"nothing was done\"}}\n");
  }

  @Test
  void enterTakesADefault() throws Exception {
    start(
            "{required: [n, on, name], properties: {n: {default: 3}, on: {type: boolean, default: true}, name: {}}}",
            "echo")
        .at("? --n [3]: ", "\r")
        .at("? --on [Y/n]: ", "\r")
        .at("? --name: ", "-x y\r")
        .endsWith(
            0, "Same as: app echo --on --name='-x y'\n{\"on\":true,\"name\":\"-x y\",\"n\":3}\n");
  }

  @Test
  void aBooleanTakesOnlyYesOrNo() throws Exception {
    start("{required: [on, name], properties: {on: {type: boolean}, name: {}}}", "echo")
        .at("? --on [y/N]: ", "maybe\r")
        .at("Answer y or n.\n? --on [y/N]: ", "NO\r")
        .at("? --name: ", "a\r")
        .endsWith(0, "Same as: app echo --on=false --name a\n{\"on\":false,\"name\":\"a\"}\n");
  }

  @Test
  void aSecretIsNeverShownWhetherItIsTypedOrGiven() throws Exception {
    start(LOGIN, "echo --token sesame --region eu --input-json '{\"user\": \"ada\"}' --dry-run")
        .at("? --key: ", "hunter2\r")
        .endsWith(
            0, "Same as: app echo --region=eu --dry-run\n{\"user\":\"ada\",\"key\":\"***\"}\n");
    assertFalse(
        screen.text().contains("hunter2") || screen.text().contains("sesame"), screen::text);
  }

  @Test
  void aSecretPositionalIsAPlaceholderInTheEquivalentLine() throws Exception {
    start(
            "{type: array, minItems: 2, prefixItems: [{type: string}, {type: string, title: key, writeOnly: true}]}",
            "echo --dry-run -- -a")
        .at("? <key>: ", "hunter2\r")
        .endsWith(0, "Same as: app echo --dry-run -- -a '<key>'\n[\"-a\",\"***\"]\n");
  }

  @Test
  void anEnumIsAMenuThatWrapsAround() throws Exception {
    start(LEVEL, "echo")
        .at("> low", "x" + DOWN + UP + UP + "\r")
        .endsWith(0, "{\"level\":\"high\"}\n");
  }

  @Test
  void aListOfAnEnumIsTickedWithSpace() throws Exception {
    start(
            "{required: [a], properties: {a: {type: array, minItems: 1, items: {enum: [x, y, z]}}}}",
            "echo")
        .at("> [ ] x", "  jj \r")
        .endsWith(0, "{\"a\":[\"z\"]}\n");
  }

  @Test
  void aTerminalThatCannotDrawAsksByNumber() throws Exception {
    variables.put("TERM", "dumb");
    start(LEVEL, "echo")
        .at("3) high\n? --level (number): ", "4\r")
        .at("Answer with a number from 1 to 3.\n? --level (number): ", "2\r")
        .endsWith(0, "{\"level\":\"mid\"}\n");
  }

  @Test
  void listsAndMapsTakeALineForEachItem() throws Exception {
    start("{required: [a, m], properties: {a: {type: array}, m: {type: object}}}", "echo")
        .at("  1: ", "\r")
        .at("one key=value on each line, then an empty line\n  1: ", "k=v\r")
        .at("  2: ", "\r")
        .endsWith(0, "{\"a\":[],\"m\":{\"k\":\"v\"}}\n");
  }

  @Test
  void aUnionAsksWhichFormAndAnObjectAsksForItsMembers() throws Exception {
    start(
            "{anyOf: [{required: [to]}, {required: [db]}], properties: {db: {type: object, required: [port]}}}",
            "echo")
        .at("? Which form", DOWN + "\r")
        .at("? --db.port: ", "1\r")
        .endsWith(0, "{\"db\":{\"port\":1}}\n");
  }

  @Test
  void liveCandidatesAreOfferedWithAWayOut() throws Exception {
    start("{required: [branch], properties: {branch: {type: string}}}", "echo")
        .at("(something else)", UP + "\r")
        .at("else)\n? --branch: ", "other\r")
        .endsWith(0, "{\"branch\":\"other\"}\n");
  }

  @Test
  void ctrlCCancelsAMenu() throws Exception {
    start(LEVEL, "echo").at("  high\n", CTRL_C).endsWith(130, "  high\n");
  }

  @Test
  void ctrlDGivesTheUsualError() throws Exception {
    start(NAME, "echo")
        .at("? --name: ", CTRL_D)
        .at("error: --name is required", "")
        .endsWith(1, "(required)\n");
  }

  @ParameterizedTest
  @CsvSource({"--no-prompt, ''", "'', true", "--other 1, ''", "--input-json {} --name.x 1, 0"})
  void nobodyIsAskedWhereThatWouldNotHelp(String words, String ci) throws Exception {
    variables.put("CI", ci);
    start(NAME, "echo " + words).endsWith(1, "(required)\n");
    assertTrue(screen.text().startsWith("error: "), screen::text);
  }

  @ParameterizedTest
  @CsvSource({
    "y, 0, wiped {}",
    "' YES ', 0, wiped {}",
    "'', 1, error: nothing was done",
    "yes please, 1, error: nothing was done"
  })
  void aDestructiveCommandRunsOnlyAfterAYes(String answer, int status, String last)
      throws Exception {
    start("", "wipe")
        .at("? 'wipe' is hard to undo. Go on? [y/N]: ", answer + "\r")
        .endsWith(status, last + "\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theShellCompletesCommandsAndFilesAndSharesItsKeyboard(@TempDir Path folder)
      throws Exception {
    Files.createDirectory(folder.resolve("a folder"));
    start("{required: [to], properties: {to: {type: string, format: directory-path}}}", "--shell")
        .at("app> ", "ec\t--to " + folder + "/a\t\r")
        .at("{\"to\":\"" + folder + "/a folder/\"}\napp> ", "wipe\r")
        .at("? --to: ", "x\r")
        .at("Go on? [y/N]: ", "y\r")
        .at("wiped {\"to\":\"x\"}\napp> ", CTRL_D)
        .endsWith(0, "\n");
  }

  @Test
  void ctrlCInterruptsACommandAndTheShellGoesOn() throws Exception {
    Procedure sleep =
        Procedure.query("sleep")
            .handle((input, context) -> {
              context.warn("sleeping");
              Thread.sleep(60_000);
              return null;
            });
    screen = new Screen(Router.of(sleep), variables, "--shell");
    screen
        .at("app> ", "sleep\r")
        .at("sleeping", CTRL_C)
        .at("app> ", "exit\r")
        .endsWith(0, "exit\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void historyKeepsNoLineThatHoldsASecretOrMight(@TempDir Path home) throws Exception {
    variables.put("HOME", home.toString());
    start(LOGIN, "--shell");
    List<String> kept =
        List.of(
            "echo --user ada --no-prompt",
            "echo --key-file k --token-file t",
            "io",
            "io status 0 --region eu");
    List<String> dropped =
        List.of(
            "echo --key s",
            "echo --kye s",
            "echo s",
            "ehco --key s",
            "ehco=s",
            "echo --input-json {} --no-prompt",
            "io status 0 --token s",
            "io status 0 --tokne s");
    for (String line : Stream.concat(kept.stream(), dropped.stream()).toList()) {
      screen.at("app> ", line + "\r");
    }
    screen.at("app> ", CTRL_D).endsWith(0, "\n");
    Path file = home.resolve(".local/state/schemarun/app.history");
    assertEquals(
        kept, Files.readAllLines(file).stream().map(line -> line.split(":", 2)[1]).toList());
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void contentCannotDriveTheTerminal() throws Exception {
    start("", "io bytes text/plain").endsWith(0, "a\\u001b[2J\nb\n");
  }

  @Test
  void contentThatIsNoTextIsRefused() throws Exception {
    start("", "io bytes image/png")
        .endsWith(
            1,
            "error: the result is image/png, which a terminal cannot show; redirect it to a file or a pipe\n");
  }

  @Test
  void progressIsABarThatMakesWayForEachItem() throws Exception {
    start("", "io steps").endsWith(0, "0\n");
    assertEquals(
        "|step\\u0007 [##########          ] 50%|2\n|step\\u0007 1|0\n",
        screen.raw().replace("\r\033[K", "|"));
  }

  @Test
  void errorsAreColouredUnlessTheUserSaysNo() throws Exception {
    variables.put("NO_COLOR", "");
    start("", "io status -1").endsWith(1, "-1\n");
    assertEquals("\033[1;31merror:\033[0m no (CONFLICT)\n-1\n", screen.raw());
  }
}
