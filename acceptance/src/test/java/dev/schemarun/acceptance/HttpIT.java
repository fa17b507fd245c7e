package dev.schemarun.acceptance;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpIT {
  @RegisterExtension final Sandbox box = new Sandbox();
  private Process server;

  @BeforeEach
  void loadProcedures() {
    box.environment.put(
        "SCHEMARUN_PROCEDURES",
        Stream.of("todo", "files", "calculator").map(Sandbox::example).collect(joining(":")));
    box.environment.put("TODO_TOKEN", "sesame");
  }

  private String serve(String... options) throws IOException {
    RunningServer running = RunningServer.start(box, options);
    server = running.process();
    return running.base();
  }

  private String serveFixture(String... options) throws IOException {
    box.write("Served-classes/META-INF/services/dev.schemarun.procedures.http.HttpHooks", "Served");
    box.environment.merge(
        "SCHEMARUN_PROCEDURES", Plugin.fixture(box, "Served"), (old, jar) -> old + ":" + jar);
    return serve(options);
  }

  private static CompletableFuture<HttpResponse<String>> get(String url) {
    return HttpClient.newHttpClient()
        .sendAsync(
            HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
  }

  private String node(String script) {
    return box.sh("node '" + Sandbox.NODE_TESTS + "'/" + script).output();
  }

  @Test
  void theCommandLineAndTheServerShareTheExample() throws IOException {
    String base = serve();
    box.sh("runner todo add --text milk").output();
    assertEquals(
        "[{\"id\":1,\"text\":\"milk\",\"done\":false}]", get(base + "/api/todos").join().body());
    assertEquals(404, get(base + "/trpc/countLines?input=%5B%22log%22%5D").join().statusCode());
    assertEquals(200, get(base + "/docs/swagger-ui-bundle.js").join().statusCode());
  }

  @Test
  void sigtermFinishesCallsInFlight() throws Exception {
    String slow =
        "{ java.nio.file.Files.writeString(java.nio.file.Path.of(\"mark\"), \"started\"); Thread.sleep(1500); return \"finished\"; }";
    String base =
        serve(
            "--procedures",
            Plugin.classes(box, "Slow", Plugin.answering("Slow", "slow", slow)).toString());
    var stream = get(base + "/trpc/todo.changes");
    var call = get(base + "/trpc/slow");
    Sandbox.await(() -> box.read("mark"), "started"::equals);
    server.destroy();
    assertEquals("{\"result\":{\"data\":\"finished\"}}", call.join().body());
    assertFalse(stream.join().body().contains("event: return"));
    assertEquals(
        List.of(143, 1L),
        List.of(server.waitFor(), box.read("log").lines().count()),
        box.read("log"));
  }

  @Test
  void aClashStopsStartUpAndShowsInCheck() {
    Plugin.classes(
        box,
        "Clash",
        Plugin.provider(
            "Clash",
            "return Router.of(Procedure.query(\"x\").route(Route.get(\"/Todos/\")).handle((i, c) -> 1));"));
    String reason = "todo.all: GET /todos clashes with the route of 'x'\n";
    assertEquals(
        new Outcome(1, "", "error: " + reason),
        box.runner("--procedures", "Clash-classes", "--serve", "0"));
    assertTrue(
        box.runner("--procedures", "Clash-classes", "--check").out().contains("broken: " + reason));
  }

  @ParameterizedTest
  @Tag("tools")
  @ValueSource(strings = {"plain", "options"})
  void theRealTrpcClientWorksOverEveryLink(String mode) throws IOException {
    String base = mode.equals("plain") ? serve() : serve("--superjson", "--method-override");
    assertEquals(
        "[true,\"NOT_FOUND\",\"日本\",[],\"BAD_REQUEST /done\",\"UNAUTHORIZED\",1]\n".repeat(3)
            + "added edited deleted\nBAD_REQUEST /after\n",
        node("trpc.js " + base + " " + mode));
  }

  @Test
  @Tag("tools")
  void generatedClientsAreTypedFromEndToEnd() throws IOException {
    box.environment.put("TESTS", Sandbox.NODE_TESTS.toString());
    Plugin.fixture(box);
    assertEquals(
        Outcome.printing("typed NOT_FOUND\n"),
        box.sh(
            """
            set -e
            ln -s "$TESTS/node_modules" . && cp "$TESTS/typed.ts" "$TESTS/package.json" .
            runner --procedures fixture.jar --print-types typescript >router.ts
            runner --print-openapi >openapi.json
            node_modules/.bin/openapi-typescript openapi.json >paths.ts
            node_modules/.bin/tsc --strict --skipLibCheck --target esnext --module nodenext typed.ts
            node typed.js \
            """
                + serve()));
  }

  @Test
  @Tag("tools")
  void theDocsPageCallsInChromiumAndAnotherOriginCannot() throws IOException {
    assertEquals("from the docs []\n403\n", node("browser.js " + serve()));
  }

  @Test
  void hooksRunUnderTheirPluginsLoader() throws IOException {
    assertEquals(
        "{\"result\":{\"data\":true}}", get(serveFixture() + "/trpc/loader").join().body());
  }

  @ParameterizedTest
  @Tag("tools")
  @ValueSource(strings = {"plain", "options"})
  void theRealTrpcClientStreamsResumesAndUsesWebSockets(String mode) throws IOException {
    String base = mode.equals("plain") ? serveFixture() : serveFixture("--superjson");
    assertEquals("all as expected\n", node("streams.js " + base + " " + mode));
    assertTrue(
        box.read("log").matches("Listening.*\n\\d{4}-\\S+Z error: 'ticks' failed: lost\n"),
        box.read("log"));
  }

  @Test
  @Tag("tools")
  void realClientsFollowThroughARestartAndMissNothing() {
    List<String> command = new ArrayList<>(List.of("node", Sandbox.NODE_TESTS + "/restart.js"));
    command.addAll(
        box.runnerCommand(
            "--procedures",
            Plugin.fixture(box, "Served"),
            "--procedures",
            Sandbox.example("todo")));
    box.environment.remove("SCHEMARUN_PROCEDURES");
    assertEquals(Outcome.printing("all as expected\n"), box.run(command));
  }

  @Test
  @Tag("tools")
  void theDatabaseSurvivesClientsThatLeave() throws Exception {
    assertEquals("10\n", node("leavers.js " + serve()));
    server.destroy();
    server.waitFor();
    assertEquals(1, box.read("log").lines().count(), box.read("log"));
    assertEquals(
        10, box.runner("todo", "all", "--output-format", "jsonl").output().lines().count());
  }

  @Test
  @Tag("tools")
  void aGeneratedJavaClientCompilesAndCalls() throws IOException {
    String base = serveFixture();
    box.write("openapi.json", get(base + "/openapi.json").join().body());
    box.environment.put("TOOLS", Sandbox.ROOT + "/acceptance/target/tools");
    box.environment.put(
        "MAIN", Sandbox.ROOT + "/acceptance/src/test/resources/generated/UseClient.java");
    OutsideMaven.use(box);
    assertEquals(
        "[true, 201, 7, {\"id\":7}, 204, -1]\n",
        box.sh(
                """
                exec 2>&1; set -e
                java -jar "$TOOLS/openapi-generator-cli.jar" generate -g java --library native -i openapi.json -o client >generator.log || cat generator.log
                cp "$MAIN" client/src/main/java && cd client
                mvn -B -q compile org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath -Dmdep.outputFile=path >maven.log 2>&1 || cat maven.log
                java -cp "target/classes:$(cat path)" UseClient \
                """
                    + base)
            .out());
  }

  @ParameterizedTest
  @Tag("tools")
  @ValueSource(booleans = {true, false})
  void behindNginxUnderASubPath(boolean isTrusted) throws IOException {
    String base = isTrusted ? serve("--trust-proxy") : serve();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    box.write(
        "nginx.conf",
        Files.readString(Path.of("src/test/resources/nginx.conf"))
            .replace("8000", Integer.toString(port))
            .replace("http://127.0.0.1:8080", base));
    box.start(
        box.builder(
            List.of("sh", "-c", "PATH=$PATH:/usr/sbin; exec nginx -p . -e stderr -c nginx.conf")));
    String outer = "http://127.0.0.1:" + port;
    String curl = "curl -s --noproxy '*' " + outer + "/shop";
    Sandbox.await(() -> box.sh(curl + "/health").out(), answer -> answer.contains("ok"));
    assertTrue(
        box.sh(curl + "/openapi.json")
            .out()
            .contains(isTrusted ? "\"url\":\"/shop/api\"" : "\"url\":\"/api\""));
    assertEquals(
        isTrusted ? "200" : "403",
        box.sh(curl + "/api/todos -o body -w '%{http_code}' -H 'Origin: " + outer + "'").out());
    assertEquals("from the docs []\n403\n", node("browser.js " + outer + "/shop"));
  }
}
