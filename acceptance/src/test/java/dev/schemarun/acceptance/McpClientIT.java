package dev.schemarun.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The runner as a client of real MCP servers. */
class McpClientIT {
  private static final String BIN = Sandbox.NODE_TESTS + "/node_modules/.bin/";

  @RegisterExtension final Sandbox box = new Sandbox();

  /**
   * The reference servers. The memory server is started by a shell, so that it is the runner's
   * grandchild.
   */
  private void writeConfig() {
    box.write(
        "mcp.json",
        """
        {"mcpServers": {
          "all": {"command": "BIN/mcp-server-everything", "env": {"GREETING": "hé 日本"}},
          "disk": {"command": "BIN/mcp-server-filesystem", "args": ["."]},
          "memory": {"command": "sh", "args": ["-c", "BIN/mcp-server-memory; true"], "env": {"MEMORY_FILE_PATH": "${HOME}/memory.jsonl"}}}}
        """
            .replace("BIN/", BIN));
  }

  private Outcome configured(String line) {
    return box.sh("runner --mcp-config mcp.json " + line);
  }

  /** The reference servers that run in the sandbox's folder. */
  private String serversLeft() {
    return box.sh(
            "for p in $(pgrep -f 'mcp-server[-]'); do [ \"$(readlink /proc/$p/cwd)\" != \"$HOME\" ] || echo $p; done")
        .output();
  }

  @ParameterizedTest
  @Tag("tools")
  @CsvSource({
    "2025-11-25, initialize tools_call sse-retry json-schema-2020-12-preservation",
    "2026-07-28, tools_call request-metadata http-standard-headers http-invalid-tool-headers http-custom-headers json-schema-ref-no-deref json-schema-2020-12-preservation sep-2322-client-request-state"
  })
  void theConformanceSuitePasses(String version, String scenarios) {
    String client =
        String.join(
            " ",
            "node",
            Sandbox.NODE_TESTS + "/conformance-client.js",
            String.join(" ", box.runnerCommand()));
    for (String scenario : scenarios.split(" ", -1)) {
      Outcome outcome =
          box.run(
              List.of(
                  "node",
                  BIN + "conformance",
                  "client",
                  "--command",
                  client,
                  "--spec-version",
                  version,
                  "--scenario",
                  scenario));

      assertTrue(
          outcome.status() == 0
              && (outcome.out() + outcome.err())
                  .matches("(?s).*Passed: [1-9]\\d*/\\d+, 0 failed, 0 warnings.*"),
          outcome::toString);
    }
  }

  @Test
  @Tag("tools")
  void theReferenceServersAreCalled() {
    writeConfig();
    box.environment.put("LC_ALL", "C");
    box.write("dot.png", "not really a picture");
    box.write(
        "lines",
        """
        disk write-file --path a.txt --content 007 --yes
        disk read-text-file --path a.txt
        memory create-entities --entities '[{"name": "Ada", "entityType": "person", "observations": ["true"]}]' --output-format jsonl
        memory open_nodes --names Ada --output-fields entities --output-format jsonl
        all get-sum --a 2 --b 3
        all trigger-long-running-operation --duration 0.1 --steps 2
        """);
    String ada =
        "{\"entities\":[{\"name\":\"Ada\",\"entityType\":\"person\",\"observations\":[\"true\"]}]}\n";

    assertEquals(
        Outcome.printing(
            "Successfully wrote to a.txt\n007\n"
                + ada
                + ada
                + "The sum of 2 and 3 is 5.\nLong running operation completed. Duration: 0.1 seconds, Steps: 2.\n"),
        configured("--shell <lines"));
    assertEquals(
        Outcome.printing("not really a picture"),
        configured("disk read-media-file --path dot.png"));
    assertTrue(configured("all get-env").output().contains("\"GREETING\": \"hé 日本\""));
    assertTrue(
        configured("--check").output().endsWith("36 procedures checked; nothing is broken\n"));
    Outcome refused = configured("disk read-text-file --path /etc/hostname");
    assertTrue(
        refused.status() == 1 && refused.err().startsWith("error: Access denied"),
        refused::toString);
    assertEquals("", serversLeft());
  }

  @Test
  @Tag("tools")
  void aReferenceServerIsCalledOverHttpThroughALauncher() throws IOException {
    int port = Sandbox.freePort();
    box.environment.put("PORT", String.valueOf(port));
    box.start(
        box.builder(List.of(BIN + "mcp-server-everything", "streamableHttp"))
            .redirectErrorStream(true)
            .redirectOutput(box.folder.resolve("log").toFile()));
    Sandbox.await(() -> box.read("log"), log -> log.contains("listening"));

    assertEquals(
        Outcome.printing("Echo: 1e3\n"),
        box.sh(
            "runner --mcp-server http://127.0.0.1:"
                + port
                + "/mcp --print-launcher all >all && sh all echo --message 1e3"));
    // The launcher's training has opened no session, and the call has closed its own.
    assertEquals(
        List.of(1L, 1L),
        Stream.of("Session initialized", "session termination")
            .map(text -> box.read("log").lines().filter(line -> line.contains(text)).count())
            .toList());
  }

  @Test
  @Tag("tools")
  void ctrlCCancelsACallAndTheShellKeepsItsServer() {
    writeConfig();
    Pane pane = Pane.withRunner(box).enter("runner --mcp-config mcp.json --shell").await("runner>");
    pane.enter("all trigger-long-running-operation --duration 600 --steps 6000")
        .awaitAnywhere("] 0%");
    String server = serversLeft();
    pane.press("C-c")
        .await("runner>")
        .enter("all echo --message again")
        .await("Echo: again\nrunner>");

    assertTrue(!server.isEmpty() && server.equals(serversLeft()));
    pane.enter("exit").await("$");
    assertEquals("", serversLeft());
  }

  /**
   * The tool turns something on at its first call and off at its second, so the server must have
   * kept its state.
   */
  @Test
  @Tag("tools")
  void oneSessionServesAWholeServer() throws Exception {
    RunningServer server = RunningServer.start(box, "--mcp-server", BIN + "mcp-server-everything");
    String toggle = "curl -s --json '{}' " + server.base() + "/trpc/toggle-subscriber-updates";

    assertTrue(box.sh(toggle).output().contains("Started"));
    assertTrue(box.sh(toggle).output().contains("Stopped"));
    server.process().destroy();
    server.process().waitFor();
    assertEquals("", serversLeft());
  }

  @Test
  void aSignalCancelsTheCallAndEndsTheServer() throws Exception {
    List<String> server =
        box.runnerCommand("--procedures", Plugin.fixture(box, "Tools").toString(), "--mcp");
    Process client =
        box.start(
            box.builder(
                box.runnerCommand(
                    "--mcp-server",
                    "sh -c 'tee heard | " + String.join(" ", server) + "'",
                    "wait",
                    "--mark",
                    "mark")));
    Sandbox.await(() -> box.read("heard"), heard -> heard.contains("tools/call"));
    List<ProcessHandle> family = client.descendants().toList();
    client.toHandle().destroy();

    assertEquals(143, client.waitFor());
    assertTrue(box.read("heard").contains("notifications/cancelled"));
    assertEquals(
        List.of(),
        family.stream().filter(process -> process.info().command().isPresent()).toList());
  }

  /** A gateway lets only one era through, so the client must speak that. */
  @ParameterizedTest
  @Tag("tools")
  @CsvSource({"legacy, stdio", "legacy, http", "modern, stdio", "modern, http"})
  void aCallThroughTheClientEqualsTheDirectCall(String era, String transport) throws IOException {
    String plugins =
        Stream.of("calculator", "todo", "hello", "starter")
                .map(Sandbox::example)
                .collect(joining(":"))
            + ":"
            + Plugin.fixture(box, "Tools");
    // Each line has the direct call, and then the call of the tool if that differs.
    List<String[]> calls =
        """
        hello --name 007
        add 9007199254740993 0.1 | add --parameter-1 9007199254740993 --parameter-2 0.1
        divide 1 4 --output-format json | divide --numerator 1 --denominator 4 --output-format json
        todo add --text 'zwölf 日本' | todo-add --text 'zwölf 日本'
        todo edit --id 1 --done | todo_edit --id 1 --done
        todo all --output-format csv | todo-all --output-format csv
        todo delete --id 7 | todo-delete --id 7
        todo delete --id 1 | todo-delete --id 1
        todo all --output-format json | todo-all --output-format json
        split 10 --people 4 | split --amount 10 --people 4
        test_simple_text --output-format json
        test_audio_content
        test_embedded_resource
        test_image_content --output-format json
        test_error_handling
        """
            .lines()
            .map(line -> line.split(" \\| ", -1))
            .toList();
    box.write("direct", calls.stream().map(call -> call[0] + "\n").collect(joining()));
    box.write(
        "remote", calls.stream().map(call -> call[call.length - 1] + "\n").collect(joining()));
    String server = "node" + " " + Sandbox.NODE_TESTS + "/one-era.js " + era + " ";
    box.environment.put("SCHEMARUN_PROCEDURES", plugins);
    Outcome direct = box.sh("TODO_DATABASE=$HOME/direct runner --shell <direct");
    if (transport.equals("http")) {
      String url = RunningServer.start(box, "--mcp").base() + "/mcp";
      server =
          box.start(box.builder(List.of((server + url).split(" ")))).inputReader(UTF_8).readLine();
    } else {
      server +=
          "env SCHEMARUN_PROCEDURES="
              + plugins
              + " "
              + String.join(" ", box.runnerCommand("--mcp"));
    }
    box.environment.remove("SCHEMARUN_PROCEDURES");

    assertTrue(
        direct.out().startsWith("Hello, 007!\n9007199254740993.1\n")
            && direct.err().lines().count() == 2,
        direct::toString);
    assertEquals(direct, box.sh("runner --mcp-server '" + server + "' --shell <remote"));
  }
}
