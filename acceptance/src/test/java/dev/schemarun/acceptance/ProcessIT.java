package dev.schemarun.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Pipes, signals, locales and memory: what only a real process shows. */
class ProcessIT {
  @RegisterExtension final Sandbox box = new Sandbox();

  @BeforeEach
  void loadProcedures() {
    box.environment.put(
        "SCHEMARUN_PROCEDURES", Plugin.fixture(box) + ":" + Sandbox.example("calculator"));
  }

  @Test
  void anEndlessStreamStopsQuietlyAndIsClosedWhenItsReaderLeaves() {
    assertEquals(
        Outcome.printing("0\n"), box.sh("{ runner endless; echo $? >status; } | head -n 1"));
    assertEquals("closed 0\n", box.read("endless") + " " + box.read("status"));
  }

  @Test
  void aFullDiskIsAnError() {
    assertEquals(
        new Outcome(1, "", "error: cannot write the output: No space left on device\n"),
        box.sh("runner add 2 3 >/dev/full"));
  }

  @Test
  void ctrlCInterruptsTheHandlerAndLetsItCleanUp() throws IOException, InterruptedException {
    // A build in the background inherits an ignored SIGINT, and Java would leave it ignored.
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.addAll(box.runnerCommand("wait"));
    Process process = box.start(box.builder(command).redirectErrorStream(true));
    Sandbox.await(() -> box.read("wait"), "started"::equals);
    box.sh("kill -INT " + process.pid());
    assertEquals(
        List.of(130, "cleaned", ""),
        List.of(
            process.waitFor(),
            box.read("wait"),
            new String(process.getInputStream().readAllBytes(), UTF_8)));
  }

  @Test
  void whatAHandlerPrintsGoesToStderr() {
    assertEquals(
        new Outcome(0, "{\"result\":1}\n", "noise\n"), box.sh("echo null | runner noisy --batch"));
  }

  @Test
  @Timeout(60)
  void aBatchAnswersEachLineBeforeItWaitsForTheNext() throws IOException, InterruptedException {
    Process process = box.start(box.builder(box.runnerCommand("add", "--batch")));
    for (int i = 0; i < 3; i++) {
      process.outputWriter(UTF_8).append("[1," + i + "]\n").flush();
      assertEquals("{\"result\":" + (i + 1) + "}", process.inputReader(UTF_8).readLine());
    }
    process.getOutputStream().close();
    assertEquals(0, process.waitFor());
  }

  @Test
  void aBatchNeedsNoMoreMemoryForMoreLines() {
    assertEquals(
        "500000",
        box.sh(
                "yes '[1,2]' | head -n 500000 | java -Xmx16m -jar \"$RUNNER\" add --batch | grep -c result")
            .output()
            .strip());
  }

  @Test
  void theLargestInputsAreReadOrRefusedInASmallHeap() {
    box.write("any.json", "{}");
    box.write("numbers.json", "{\"items\": {\"type\": \"number\"}}");
    String objects = "[" + "{\"a\":{}},".repeat(499_000) + "{}]";
    box.write("most.json", objects);
    box.write("more.json", "[" + "{},".repeat(5_000_000) + "{}]");
    String run = "java -Xmx256m -jar \"$RUNNER\" --schema ";
    assertEquals(Outcome.printing(objects + "\n"), box.sh(run + "any.json --input-file most.json"));
    assertTrue(
        box.sh(run + "any.json --input-file more.json").err().contains("limit of 1000000 values"));
    assertTrue(
        box.sh(run + "numbers.json --input-file most.json").err().contains("must be a number"));
  }

  @Test
  void yamlAndDefaultsAtTheLimitsFitInASmallHeap() {
    box.write(
        "numbers.yaml",
        IntStream.range(0, 999_990).mapToObj(i -> "- " + i + "\n").collect(joining()));
    box.write(
        "rows.json",
        IntStream.range(0, 330_000)
            .mapToObj(i -> "{\"a\":" + i + ",\"b\":\"x" + i + "\"}")
            .collect(joining(",", "[", "]")));
    box.write(
        "s.json",
        "{\"items\": {\"type\": [\"integer\", \"object\"], \"properties\": {\"c\": {\"default\": 7}}}}");
    String run = "java -Xmx256m -jar \"$RUNNER\" --schema s.json --input-file ";
    assertEquals(Outcome.printing("999989]\n"), box.sh(run + "numbers.yaml | tail -c 8"));
    assertEquals(
        Outcome.printing("330000\n"),
        box.sh(run + "rows.json --output-format yaml | grep -c 'c: 7'"));
  }

  @Test
  void aPipedShellGoesOnAfterALineThatIsNotUtf8() {
    assertEquals(
        new Outcome(1, "3\n", "error: line 1, column 6: not valid UTF-8; save it as UTF-8\n"),
        box.sh("printf 'echo \\351\\nadd 1 2\\n' | runner --shell"));
  }

  @Test
  void withoutProcLostCharactersAreRefusedAndFilesAreNoTerminals() {
    String runner = "java -Dschemarun.proc=/none -jar \"$RUNNER\" ";
    box.write("run", "LC_ALL=C " + runner + "echo Zoë");
    assertTrue(box.sh("sh run").err().contains("use a UTF-8 locale"));
    assertEquals(
        box.sh("runner rows; runner add 1"),
        box.sh(runner + "rows; " + runner + "add 1 </dev/null"));
  }

  @Test
  void wordsVariablesAndFileNamesSurviveTheCLocale() {
    box.write(
        "run",
        """
        export LC_ALL=C
        echo '{"properties": {"a": {}, "b": {"x-cli": {"env": "B"}}}}' >größe.json
        B=日本 java -jar "$RUNNER" --schema größe.json --a Zoë
        java -jar "$RUNNER" --schema größe.json --a "$(printf 'Zo\\353')"
        rm größe.json
        """);
    assertEquals(
        new Outcome(0, "{\"a\":\"Zoë\",\"b\":\"日本\"}\n", "error: argument 4 is not valid UTF-8\n"),
        box.sh("sh run"));
  }

  @Test
  void nothingDependsOnTheJvmsLocale() {
    for (String words : List.of("add 1.5 1000", "divide 1 0", "--help")) {
      assertEquals(
          box.sh("runner " + words),
          box.sh("java -Duser.language=tr -Duser.country=TR -jar \"$RUNNER\" " + words));
    }
  }

  @Test
  void theRunnersClassesNeedNoInflating() throws IOException {
    try (ZipFile jar = new ZipFile(Sandbox.RUNNER.toFile())) {
      assertEquals(ZipEntry.STORED, jar.getEntry("com/networknt/schema/Schema.class").getMethod());
    }
  }

  @Test
  void aPlainCallLoadsNothingThatItDoesNotNeed() {
    assertLoadsLittle(Sandbox.example("calculator"), "add 2 3", "5");
  }

  @Test
  void norDoesATypicalCallWithHandWrittenRecords() {
    Path deploy =
        Sandbox.ROOT.resolve("benchmarks/src/main/java/benchmarks/deploy/HandWritten.java");
    box.environment.put("BENCHMARKS", Sandbox.ROOT + "/benchmarks/src/main");
    box.write(
        "out/META-INF/services/dev.schemarun.procedures.ProcedureProvider",
        "benchmarks.deploy.HandWritten");
    box.sh(
            "javac -cp \"$RUNNER\" -d out '"
                + deploy
                + "' && cp -r \"$BENCHMARKS/resources/benchmarks\" out")
        .output();
    assertLoadsLittle("out", "deploy --service api --on 2026-01-05 --tag a", "2026-01-06");
  }

  @Test
  void norDoesACallWithGeneratedRecords() {
    assertLoadsLittle(Sandbox.example("hello"), "hello --name Ada", "Ada");
  }

  @Test
  void aRefusalSetsUpNoGeneratedRecordMethods() {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("hello"));
    Outcome refused = box.sh("java -Xlog:class+load:file=classes -jar \"$RUNNER\" hello");
    assertTrue(refused.err().contains("--name is required"), refused.err());
    assertEquals(
        List.of(),
        box.read("classes").lines().filter(line -> line.contains(".ObjectMethods ")).toList());
  }

  @Test
  void norDoesACallOfASource() {
    box.write("api.yaml", "{openapi: 3.1.0, paths: {/x: {get: {operationId: op}}}}");
    box.sh(
            "java -Xlog:class+load:file=classes -jar \"$RUNNER\" --openapi api.yaml --api-url http://127.0.0.1:1 op --dry-run")
        .output();
    assertEquals(
        List.of(),
        box.read("classes").lines().filter(line -> line.contains(".ObjectMethods ")).toList());
  }

  private void assertLoadsLittle(String plugin, String words, String answer) {
    box.environment.put("SCHEMARUN_PROCEDURES", plugin);
    assertTrue(
        box.sh("java -Xlog:class+load:file=classes -jar \"$RUNNER\" " + words)
            .output()
            .contains(answer));
    assertTrue(box.read("classes").contains("com.networknt.schema.Schema "));
    Pattern unneeded =
        Pattern.compile(
            " (org\\.jline|org\\.eclipse\\.jetty|org\\.snakeyaml|org\\.jcodings|org\\.apache\\.hc|dev\\.schemarun\\.(rpc|remote))\\.|\\.(ObjectMapper|Formats|DateTimeFormatter|CheckAction) ");
    assertEquals(List.of(), box.read("classes").lines().filter(unneeded.asPredicate()).toList());
  }

  @Test
  @Tag("tools")
  void ajvGivesTheSameVerdictsOnAPrintedSchema() {
    box.write("parts/port.yaml", "type: integer\nminimum: 1");
    box.write(
        "parts/old.json",
        """
        {"$schema": "http://json-schema.org/draft-07/schema#", "items": [{"$ref": "port.yaml"}], "additionalItems": false}\
        """);
    box.write(
        "s.json",
        """
        {"type": "object", "additionalProperties": false, "properties": {"port": {"$ref": "parts/port.yaml"},
          "pair": {"$ref": "parts/old.json"}, "next": {"$ref": "#"}, "day": {"format": "date"}, "id": {"pattern": "^\\\\p{L}+$"}}}\
        """);
    box.write(
        "inputs",
        """
        {"port":1}
        {"port":0}
        {"pair":[1]}
        {"pair":[1,2]}
        {"next":{"next":{"port":1.0}}}
        {"next":{"next":{"x":1}}}
        {"day":"2024-02-29","id":"é"}
        {"day":"2023-02-29"}
        """);
    assertAjvAgrees("--schema s.json", "true\nfalse\n".repeat(4));
    box.write("inputs", "{\"id\":1,\"text\":\"a\"}\n{\"id\":1,\"other\":1}\n");
    assertAjvAgrees(
        "--dry-run --procedures " + Sandbox.example("todo") + " todo.edit", "true\nfalse\n");
  }

  private void assertAjvAgrees(String command, String verdicts) {
    box.write("printed.json", box.sh("runner " + command + " --print-schema").output());
    assertEquals(
        verdicts, box.sh("node '" + Sandbox.NODE_TESTS + "/ajv.js' printed.json <inputs").output());
    assertEquals(
        verdicts,
        box.sh("runner " + command + " --batch <inputs")
            .out()
            .lines()
            .map(line -> line.startsWith("{\"result\"") + "\n")
            .collect(joining()));
  }
}
