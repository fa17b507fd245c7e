package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.caller.Caller;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/**
 * How a session begins and ends: processes, cancellation, pings over HTTP, and the list that is
 * kept for completion.
 */
@DisabledOnOs(OS.WINDOWS)
class McpLifeTest {
  private static final String HANDSHAKE =
      "{json: {jsonrpc: '2.0', id: 2, result: {protocolVersion: '2025-11-25'}}, headers: {Mcp-Session-Id: s1}}";

  @TempDir Path folder;

  private String awaitFile(String name, String text) throws Exception {
    Path file = folder.resolve(name);
    for (int i = 0;
        i < 2_000 && !(Files.exists(file) && Files.readString(file).contains(text));
        i++) {
      Thread.sleep(10);
    }
    assertTrue(Files.readString(file).contains(text), name + " never held " + text);
    return Files.readString(file).strip();
  }

  /**
   * A process that has been killed may stay in the table until the system reaps it, but it has no
   * command by then.
   */
  private void assertEnded(String pidFile) throws Exception {
    long pid = Long.parseLong(awaitFile(pidFile, "\n"));
    for (int i = 0;
        i < 500 && ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
        i++) {
      Thread.sleep(10);
    }
    assertEquals(
        Optional.empty(), ProcessHandle.of(pid).flatMap(process -> process.info().command()));
  }

  @Test
  void aServerThatIgnoresItsStdinAndSigtermIsKilledWithItsChildren() throws Exception {
    try (McpSource source =
        ScriptedServer.running(
            "trap '' TERM; echo $$ >own; sleep 99 & echo $! >child; start; wait", folder)) {
      source.router();
    }

    assertEnded("own");
    assertEnded("child");
  }

  @Test
  void aServerGetsTimeToEndByItselfAndThenSigterm() throws Exception {
    try (McpSource source =
        ScriptedServer.running(
            "trap 'echo term >>log; exit' TERM; start; cat; sleep 0.2; echo saved >log; sleep 99 & wait",
            folder)) {
      source.router();
    }

    assertEquals("saved\nterm\n", Files.readString(folder.resolve("log")));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theOrphansOfAServerThatDiesAreEnded() throws Exception {
    try (McpSource source =
        ScriptedServer.running(
            "(trap '' TERM; sleep 99 & echo $! >orphan); start; hear; exit 3", folder)) {
      Caller caller = Caller.of(source.router());

      assertThrows(ProcedureException.class, () -> caller.call("t"));
      assertEnded("orphan");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aChildThatHasLeftTheGroupIsEndedToo() throws Exception {
    try (McpSource source =
        ScriptedServer.running("setsid sleep 99 & echo $! >child; start", folder)) {
      source.router();
    }

    assertEnded("child");
  }

  @Test
  void aServerThatHangsInItsHandshakeIsEnded() throws Exception {
    McpSource source = ScriptedServer.running("echo $$ >own", folder);

    assertThrows(
        ProcedureException.class,
        () -> source.router(Context.empty().withOptions(Outcomes.yaml("apiTimeout: 0.3"))));
    assertEnded("own");
  }

  @Test
  void closingACallerEndsTheServer() throws Exception {
    try (Caller caller =
        Caller.of(ScriptedServer.running("echo $$ >own; start; text a", folder).router())) {
      assertEquals("a", caller.call("t").asString());
    }

    assertEnded("own");
  }

  @Test
  void anInterruptCancelsTheCallAndKeepsTheSession() throws Exception {
    try (McpSource source =
        ScriptedServer.running(
            "start; hear; late=$id; hear; id=$late; answer '{}'; text next", folder)) {
      Caller caller = Caller.of(source.router());
      FutureTask<JsonNode> call = new FutureTask<>(() -> caller.call("t"));
      Thread calling = new Thread(call);
      calling.start();
      awaitFile("heard", "tools/call");
      calling.interrupt();

      assertInstanceOf(
          CancellationException.class,
          assertThrows(ExecutionException.class, call::get).getCause());
      awaitFile("heard", "\"notifications/cancelled\",\"params\":{\"requestId\":3}");
      assertEquals("next", caller.call("t").asString());
    }
  }

  @Test
  void callsAtOneTimeGetTheirOwnAnswers() throws Exception {
    String script =
        "start; hear; first=$id; text second; id=$first; answer '{\"structuredContent\": {\"n\": 1}}'";
    try (McpSource source = ScriptedServer.running(script, folder)) {
      Caller caller = Caller.of(source.router());
      CompletableFuture<JsonNode> first = CompletableFuture.supplyAsync(() -> caller.call("t"));
      awaitFile("heard", "tools/call");

      assertEquals("second", caller.call("t").asString());
      assertEquals("{\"n\":1}", ExactJson.write(first.get()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"jsonrpc\": \"2.0\", \"id\": $id, \"result\": \" | \"}",
        "{\"result\":\" | \",\"jsonrpc\":\"2.0\",\"id\":$id}"
      })
  void anAnswerThatIsTooLargeFailsOnlyItsOwnCall(String start, String end) throws Exception {
    String large =
        "printf %s '" + start + "'; head -c 17000000 /dev/zero | tr '\\0' x; say '" + end + "'";
    String script =
        "start; hear; first=$id; hear; "
            + large.replace("$id", "'$id'")
            + "; id=$first; answer '{\"structuredContent\": 1}'";
    try (McpSource source = ScriptedServer.running(script, folder)) {
      Caller caller = Caller.of(source.router());
      CompletableFuture<JsonNode> first = CompletableFuture.supplyAsync(() -> caller.call("t"));
      awaitFile("heard", "tools/call");

      assertTrue(
          assertThrows(ProcedureException.class, () -> caller.call("t"))
              .getMessage()
              .contains("limit of 16 MiB"));
      assertEquals(1, first.get().asInt());
    }
  }

  @Test
  void aCallThatTimesOutBeforeItIsWrittenIsNeverSent() throws Exception {
    String script = "start; until [ -e go ]; do sleep 0.05; done; hear; hear; text last";
    try (McpSource source = ScriptedServer.running(script, folder)) {
      Caller caller = Caller.of(source.router());
      Caller hasty = caller.with(Context.empty().withOptions(Outcomes.yaml("apiTimeout: 0.3")));
      List<String> failures =
          Stream.of("fills the pipe".repeat(20_000), "too late")
              .map(text ->
                  assertThrows(ProcedureException.class, () -> hasty.call("t", Map.of("a", text)))
                      .getMessage()
                      .replaceFirst(".*, and ", ""))
              .toList();
      Files.createFile(folder.resolve("go"));

      assertEquals(List.of("the call may still take effect", "the call was not sent"), failures);
      assertEquals("last", caller.call("t").asString());
      String heard = Files.readString(folder.resolve("heard"));
      assertTrue(heard.contains("notifications/cancelled") && !heard.contains("too late"));
    }
  }

  @Test
  void callsThatWaitForARestartShareItsFailure() throws Exception {
    String script =
        "echo >>starts; [ -e listed ] && { until [ -e go ]; do sleep 0.05; done; exit 4; }; start; hear; exit 3";
    try (McpSource source = ScriptedServer.running(script, folder)) {
      Caller caller = Caller.of(source.router()).with(Context.empty().withWarnings(warning -> {}));
      assertThrows(ProcedureException.class, () -> caller.call("t"));
      FutureTask<JsonNode> first = new FutureTask<>(() -> caller.call("t"));
      new Thread(first).start();
      awaitFile("starts", "\n\n");
      FutureTask<JsonNode> second = new FutureTask<>(() -> caller.call("t"));
      Thread waiting = new Thread(second);
      waiting.start();
      while (waiting.getState() == Thread.State.RUNNABLE) {
        Thread.onSpinWait();
      }
      Files.createFile(folder.resolve("go"));

      List.of(first, second).forEach(call -> assertThrows(ExecutionException.class, call::get));
      assertEquals("\n\n", Files.readString(folder.resolve("starts")));
    }
  }

  @Test
  void aSessionThatExpiresDoesNotCutOffACallThatItHadAccepted() throws Exception {
    Semaphore isAccepted = new Semaphore(0);
    Semaphore mayAnswer = new Semaphore(0);
    try (LocalServer api = new LocalServer();
        McpSource source =
            McpSource.url(URI.create(api.url()), Map.of()).environment(name -> null)) {
      String opening =
          "{status: 400}, "
              + HANDSHAKE
              + ", {status: 202}, {json: {jsonrpc: '2.0', id: 3, result: {tools: [{name: t}]}}}";
      Outcomes.yaml("[" + opening + "]").forEach(api::then);
      api.then(exchange -> {
        isAccepted.release();
        mayAnswer.acquireUninterruptibly();
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(200, 0);
        exchange
            .getResponseBody()
            .write("{\"id\": 4, \"result\": {\"structuredContent\": 1}}".getBytes(UTF_8));
      });
      Outcomes.yaml("[{status: 404}, " + opening + "]").forEach(api::then);
      Caller caller = Caller.of(source.router()).with(Context.empty().withWarnings(warning -> {}));
      CompletableFuture<JsonNode> slow = CompletableFuture.supplyAsync(() -> caller.call("t"));
      isAccepted.acquire();

      caller.call("t");
      mayAnswer.release();

      assertEquals(1, slow.get().asInt());
    }
  }

  @Test
  void theKeptListStartsNoServerAndIsRenewedByEachListing() throws Exception {
    try (McpSource source =
        ScriptedServer.running("rm -f listed; echo >>starts; tools \"$(cat list)\"", folder)) {
      assertEquals(Optional.empty(), source.cachedRouter());
      for (String name : List.of("old", "new")) {
        Files.writeString(folder.resolve("list"), "[{\"name\": \"" + name + "\"}]");
        source.router(Context.empty());
        source.close();

        assertEquals(name, source.cachedRouter().orElseThrow().procedures().get(0).name());
      }
      assertEquals("\n\n", Files.readString(folder.resolve("starts")));
    }
  }

  @Test
  void aPingOnTheSessionsOwnStreamIsAnswered() throws Exception {
    CountDownLatch isListed = new CountDownLatch(1);
    CountDownLatch isAnswered = new CountDownLatch(1);
    try (LocalServer api = new LocalServer();
        McpSource source =
            McpSource.url(URI.create(api.url()), Map.of("X-Key", "secret"))
                .environment(name -> null)) {
      Outcomes.yaml(
              "[{status: 400}, "
                  + HANDSHAKE
                  + ", {status: 202}, {json: {jsonrpc: '2.0', id: 3, result: {tools: []}}}]")
          .forEach(api::then);
      api.then(exchange -> isAnswered.countDown());
      api.sessionStream =
          exchange -> {
            try {
              isListed.await();
            } catch (InterruptedException e) {
              throw new IOException(e);
            }
            exchange.getResponseHeaders().add("Content-Type", "text/event-stream");
            exchange.sendResponseHeaders(200, 0);
            exchange
                .getResponseBody()
                .write(
                    "data: {\"jsonrpc\": \"2.0\", \"id\": \"p\", \"method\": \"ping\"}\n\n"
                        .getBytes(UTF_8));
          };
      source.router();
      api.takeRequests();
      isListed.countDown();

      assertTrue(isAnswered.await(20, TimeUnit.SECONDS));
      assertTrue(
          api.takeRequests()
              .get(0)
              .endsWith(
                  "mcp-session-id: s1\nx-key: secret\n{\"jsonrpc\":\"2.0\",\"id\":\"p\",\"result\":{}}"));
    }
  }

  @Test
  void aCommandIsCalledFromJava() throws IOException {
    ScriptedServer.running("start; text \"$GREETING\"", folder);
    List<String> words = List.of("sh", "-c", "cd \"$0\" && exec sh server.sh", folder.toString());

    try (McpSource server = McpSource.command(words, Map.of("GREETING", "Hello"))) {
      Caller tools = Caller.of(server.router());
      assertEquals("Hello", tools.call("t", Map.of("name", "Ada")).asString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"mcpServers\": {\"s\": {\"env\": {\"KEY\": hunter22}}}} | , line 1",
        "mcpServers: {} | , line 1",
        "{\"theme\": 1} | : it has no object named \"mcpServers\""
      })
  void aConfigThatCannotBeReadIsNamedAndNotQuoted(String text, String reason) throws IOException {
    Path file = Files.writeString(folder.resolve("servers"), text);

    String message =
        assertThrows(UnreadableException.class, () -> McpSource.config(file)).getMessage();
    assertTrue(message.startsWith(file + reason) && !message.contains("hunter"), message);
  }

  @Test
  void aConfigMayHaveAnyEntriesAndLeavesOutTheDisabled() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mcp.json"),
            "{\"servers\": {\"b\": 1, \"off\": {\"disabled\": true}, \"a\": {}}, \"inputs\": []}");

    assertEquals(List.of("b", "a"), List.copyOf(McpSource.config(file).keySet()));
  }
}
