package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The packaged jars on a JDK for Windows, under Wine. */
@Tag("tools")
class WindowsIT {
  private static final String ECHO =
      "return Router.of(Procedure.query(\"echo\").input(\"{\\\"type\\\": \\\"array\\\", \\\"items\\\": {\\\"type\\\": \\\"string\\\"}}\").handle((i, c) -> i), "
          + "Procedure.query(\"env\").handle((i, c) -> System.getenv(\"GREETING\") + System.getProperty(\"word\")), "
          + "Procedure.query(\"count\").handle((i, c) -> Stream.iterate(1, n -> n + 1)), "
          + "Procedure.query(\"noise\").handle((i, c) -> { System.out.println(\"шум\"); return Result.exit(7, null); }));";

  @RegisterExtension static final Wine WINE = new Wine();
  @RegisterExtension final Sandbox box = new Sandbox();

  /** The runner, with its folder of plug-ins, lies where a path needs quotes. */
  @BeforeEach
  void install() throws IOException {
    WINE.enter(box);
    Plugin.jar(
        box,
        "my tools & more/procedures/echo.jar",
        Plugin.classes(box, "Echo", Plugin.provider("Echo", ECHO)));
    Path runner =
        Files.copy(
            WINE.forJava24(Sandbox.RUNNER), box.folder.resolve("my tools & more/runner.jar"));
    box.environment.put("WINDOWS_RUNNER", Wine.windowsPath(runner));
  }

  private static String plugin(String example) {
    return "--procedures '"
        + Wine.windowsPath(WINE.forJava24(Path.of(Sandbox.example(example))))
        + "' ";
  }

  @Test
  void everyArgumentArrivesWhole() {
    // Java would take 日本 for the pattern ??, which this file matches.
    box.write("ab", "");
    box.write("日記.txt", "");

    assertEquals(
        Outcome.printing("日本 Łódź\n日本\n😀\nsay \"日\\\" \\\nwhy?\n\n日記.txt\n日 *\n"),
        box.sh("win echo '日本 Łódź' 日本 😀 'say \"日\\\" \\' 'why?' '' '日*.txt' '日 *'"));
  }

  @Test
  void aProgramWithoutNativeAccessWarnsOfALoss() {
    String echo =
        "wine \"$WINDOWS_JAVA/bin/java.exe\" -XX:-PrintWarnings -cp \"$WINDOWS_RUNNER\" dev.schemarun.cli.Main echo ";
    Outcome lost = box.sh(echo + "'日本 Łódź'");

    assertTrue(
        lost.err().startsWith("warning: a '?' in the arguments may stand for a lost character"),
        lost::toString);
    assertEquals(Outcome.printing("Zürich\n"), box.sh(echo + "Zürich"));
  }

  @Test
  void aLauncherPassesOnArgumentsAndTheStatus() {
    box.write("ab", "");
    box.sh(
            "mkdir 'bin (x86)' && win "
                + plugin("hello")
                + "--print-launcher tool.cmd >'bin (x86)/tool.cmd'")
        .output();
    String tool = "\"bin (x86)\\tool.cmd\" ";

    assertEquals(
        Outcome.printing("日本 Łódź\n日本\na&b|c<d>\n^x!OS!\nsay \"hi\"\nC:\\a b\\\n\n*\n"),
        WINE.cmd(
            box,
            tool
                + "echo \"日本 Łódź\" 日本 \"a&b|c<d>\" \"^x!OS!\" \"say \"\"hi\"\"\" \"C:\\a b\\\\\" \"\" \"*\""));
    assertEquals(7, WINE.cmd(box, tool + "noise").status());
    assertTrue(WINE.cmd(box, tool + "hello").err().contains("Usage: tool hello"));
  }

  @Test
  void aLauncherDoesWithoutADamagedArchiveAndRebuildsAStaleOne() throws IOException {
    box.sh("win --print-launcher kept.cmd >kept.cmd").output();
    WINE.cmd(box, "kept.cmd echo a").output();
    Path archive;
    try (Stream<Path> slots = Files.list(WINE.profile().resolve("AppData/Local/schemarun"))) {
      archive =
          slots
              .filter(slot -> slot.getFileName().toString().startsWith("kept-"))
              .findFirst()
              .orElseThrow()
              .resolve("archive");
    }
    byte[] damaged = Files.readAllBytes(archive);
    Arrays.fill(damaged, damaged.length / 4, damaged.length / 2, (byte) 0x55);
    Files.delete(archive);
    Files.write(archive, damaged);

    assertEquals(Outcome.printing("a\n"), WINE.cmd(box, "kept.cmd echo a"));
    assertArrayEquals(damaged, Files.readAllBytes(archive));

    box.sh("touch -d 2020-01-01 my*/runner.jar").output();
    assertEquals(Outcome.printing("a\n"), WINE.cmd(box, "kept.cmd echo a"));
    assertFalse(Arrays.equals(damaged, Files.readAllBytes(archive)));
  }

  @Test
  void schemasAndInputsAreFoundByWindowsPaths() {
    box.write(
        "my schemas/order.yaml",
        "properties: {item: {$ref: 'shared types/item.json'}, note: {type: string}}\r\n");
    box.write("my schemas/shared types/item.json", "{\"type\": \"integer\", \"minimum\": 1}");
    box.write("my input/order.json", "\uFEFF{\"note\": \"日本\"}\r\n");
    String schema = "win --schema 'my schemas\\order.yaml' ";

    assertEquals(
        Outcome.printing("{\"note\":\"日本\",\"item\":2}\n"),
        box.sh(
            schema
                + "--item 2 --input-file '"
                + Wine.windowsPath(box.folder)
                + "\\my input\\order.json'"));
    assertTrue(box.sh(schema + "--input-json '{\"item\": 0}'").err().contains("must be 1 or more"));
    assertEquals(
        Outcome.printing("{\"result\":[\"日\"]}\n{\"result\":[]}\n"),
        box.sh("printf '[\"日\"]\\r\\n[]\\r\\n' | win echo --batch | cat"));
  }

  @Test
  void anOpenApiDocumentFindsItsSiblings() {
    box.write("my api/api.yaml", "openapi: 3.1.0\npaths: {/a: {$ref: 'parts/a b.yaml'}}");
    box.write("my api/parts/a b.yaml", "get: {operationId: a}");

    assertEquals(
        Outcome.printing("{\"url\":\"http://127.0.0.1:1/a\"}\n"),
        box.sh(
            "win --openapi 'my api\\api.yaml' --api-url http://127.0.0.1:1 a --dry-run --output-fields url --output-format jsonl"));
  }

  @Test
  void aConfigLiesUnderAppDataOrWhereAReleaseKeptIt() throws IOException {
    for (String folder : List.of(".config", "AppData/Roaming")) {
      Path config =
          Files.createDirectories(WINE.profile().resolve(folder + "/files")).resolve("config.yaml");
      Files.writeString(config, "journal: journal" + folder.length());
      box.afterwards(() -> config.toFile().delete());
      box.sh("win " + plugin("files") + "copy bin/win 'deep\\copy' --mkdirp").output();

      assertFalse(box.read("journal" + folder.length()).isEmpty(), folder);
    }
    assertEquals(Outcome.printing("a\n"), box.sh("win --config NUL echo a"));
  }

  @Test
  void aPipeGetsExactBytesAndMayBeClosed() throws IOException {
    Files.write(
        box.folder.resolve("bytes"), new byte[] {0, 10, 13, 10, 26, (byte) 0xe9, (byte) 0xff});

    assertEquals(
        Outcome.printing(""), box.sh("win " + plugin("files") + "cat bytes | cmp - bytes"));
    assertEquals(Outcome.printing("1\n"), box.sh("{ win count || echo failed >&2; } | head -n 1"));
  }

  @Test
  void aConsoleShowsEveryCharacter() {
    box.write("words.json", "[\"Łódź Привет\"]");
    Pane pane =
        Pane.withRunner(box)
            .enter("win echo --input-file words.json </dev/null; win noise; echo done $?")
            .await("done 7\n$");

    assertTrue(pane.screen().contains("Łódź Привет\nшум\n"), pane.screen());
  }

  @Test
  void theShellKeepsItsHistoryUnderLocalAppData() throws IOException {
    Pane pane = Pane.withRunner(box).enter("win " + plugin("hello") + "--shell").await("runner>");
    pane.enter("hello")
        .awaitAnywhere("name")
        .enter("Łódź")
        .awaitAnywhere("Hello, Łódź!")
        .await("runner>")
        .enter("exit")
        .await("$");

    assertTrue(
        Files.readString(WINE.profile().resolve("AppData/Local/schemarun/runner.history"))
            .contains(":hello"));
  }

  @Test
  void itServesHttpAndMcp() throws IOException {
    box.start(
        box.builder(List.of("sh", "-c", "exec win " + plugin("todo") + "--serve 0 --mcp 2>log")));
    String url = Sandbox.await(() -> box.read("log"), log -> log.endsWith("\n")).split(" ", -1)[2];

    assertEquals(
        Outcome.printing("{\"id\":1,\"text\":\"日本\",\"done\":false}\n"),
        box.runner(
            "--mcp-server", url + "/mcp", "todo-add", "--text", "日本", "--output-format", "jsonl"));
    assertTrue(box.sh("curl -sf " + url + "/trpc/todo.all").output().contains("日本"));
    assertEquals(
        Outcome.printing("Hello, 日本!\n"),
        box.runner("--mcp-server", "win " + plugin("hello") + "--mcp", "hello", "--name", "日本"));
  }

  @Test
  void anMcpServersCommandMayBeAScriptOnThePath() {
    String java = Wine.windowsPath(box.environment.get("WINDOWS_JAVA")) + "\\bin\\java";
    box.write(
        "node js/npx.cmd",
        "@\"" + java + "\" %1 -jar \"%~dp0..\\my tools & more\\runner.jar\" --mcp\r\n");
    box.write("node js/npx", "#!/bin/sh\n");
    ObjectNode config = JsonNodeFactory.instance.objectNode();
    ObjectNode script = config.withObject("/mcpServers/script").put("command", "npx");
    script.putArray("args").add("-Dword=a&b \"c\" ^!OS! d\\");
    script
        .putObject("env")
        .put("Path", Wine.windowsPath(box.folder) + "\\node js")
        .put("GREETING", "日本 ");
    config
        .withObject("/mcpServers/program")
        .put("command", java)
        .putArray("args")
        .add("-Dword=%OS% \"c\"")
        .add("-jar")
        .add(box.environment.get("WINDOWS_RUNNER"))
        .add("--mcp");
    config.withObject("/mcpServers/none").put("command", "none");
    box.write("mcp.json", config.toString());
    box.write("lines", "script env\nprogram env\nnone x\n");

    assertEquals(
        new Outcome(
            1,
            "日本 a&b \"c\" ^!OS! d\\\nnull%OS% \"c\"\n",
            "error: the server 'none' cannot be started: there is no program 'none' (BAD_GATEWAY)\n"),
        box.sh("win --mcp-config mcp.json --shell <lines"));
    assertTrue(Files.isDirectory(WINE.profile().resolve("AppData/Local/schemarun/tools")));
  }
}
