package dev.schemarun.acceptance;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ExamplesIT {
  @RegisterExtension final Sandbox box = new Sandbox();

  private String names(String words) {
    return box.sh("runner " + words + " --output-format csv")
        .output()
        .lines()
        .skip(1)
        .map(row -> row.split(",", 2)[0])
        .collect(joining(" "));
  }

  @Test
  void migrationsWorkWithNoSetUp() {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("migrations"));
    assertEquals("one", names("apply --step 1"));
    assertEquals("two three", names("apply --to three"));
    assertEquals("six", names("create --name six --content 'drop table books'"));
    assertEquals("four six", names("search.byContent -q books -s pending"));
    assertEquals("two", names("search by-name --name two"));
    assertEquals("four five six", names("apply"));
    assertEquals("", names("list --status pending"));
  }

  /** The files were written by the first release, with H2 2.5.252. */
  @Test
  void theDatabasesOfFormatOneStillOpen() {
    box.environment.put("STORED", Sandbox.ROOT + "/acceptance/src/test/resources/stored-1");
    box.sh("mkdir -p .local/state/schemarun && cp \"$STORED\"/* .local/state/schemarun").output();

    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("migrations"));
    assertEquals("one two", names("list --status executed"));
    assertEquals("three four five", names("apply"));
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("todo"));
    box.sh("runner todo add --text Tea").output();
    assertEquals(
        Outcome.printing("id,text,done\n1,Buy milk,false\n2,日本,false\n3,Tea,false\n"),
        box.sh("runner todo all --output-format csv | tr -d '\\r'"));
  }

  @Test
  void theHostsPolicyHoldsOnTheServerAndEachJarKeepsItsOwnOption() throws Exception {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.ROOT + "/examples/teams/target/procedures");
    box.start(
        box.builder(
            List.of(
                "sh",
                "-c",
                "exec java -jar \"$RUNNER\" --serve 0 --frozen --version-file V 2>log")));
    String url =
        Sandbox.await(() -> box.read("log"), log -> log.endsWith("\n")).split(" ", -1)[2].strip();
    box.write("V", "1.2.3\n");

    assertEquals(
        "{\"result\":{\"data\":\"1.2.3\"}}",
        answerTo(HttpRequest.newBuilder(URI.create(url + "/trpc/current"))));
    assertTrue(
        answerTo(
                HttpRequest.newBuilder(URI.create(url + "/trpc/bump"))
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString("{}")))
            .contains("during a freeze"));
    assertEquals("1.2.3\n", box.read("V"));
  }

  private static String answerTo(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    try (HttpClient client = HttpClient.newHttpClient()) {
      return client.send(request.build(), HttpResponse.BodyHandlers.ofString()).body();
    }
  }

  @Test
  void aFailedMigrationStaysPending() {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("migrations"));
    box.write("sql/1-bad.sql", "not sql");
    assertTrue(
        box.sh("runner apply --folder sql --database db").err().startsWith("error: 'bad' failed"));
    assertEquals("bad", names("list -s pending --folder sql --database db"));
  }

  @Test
  void filesAreCopiedCountedAndStreamed() {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("files"));
    box.write("a.txt", "\uFEFFone\r\ntwo");
    assertTrue(
        box.sh("runner copy a.txt deep/b.txt")
            .err()
            .startsWith("error: <target>: its folder does not exist"));
    assertEquals(Outcome.printing(""), box.sh("runner copy a.txt deep/b.txt --mkdirp"));
    assertEquals(Outcome.printing("one\ntwo\n"), box.sh("runner lines deep/b.txt"));
    assertEquals(
        Outcome.printing("{\"path\":\"a.txt\",\"lines\":2}\n"),
        box.sh("runner count-lines a.txt --output-format jsonl"));
  }

  @Test
  void aProgramWithItsOwnMainHasItsOwnNameAndDefault() {
    String greeter = "java -jar '" + Sandbox.example("greeter") + "' ";
    assertEquals(Outcome.printing("HALLO, ADA!\n"), box.sh(greeter + "Ada -sl de"));
    assertTrue(box.sh(greeter + "--help").output().startsWith("Usage: greeter <command>"));
    assertEquals(
        new Outcome(1, "", "error: --serve needs rpc-server on the class path\n"),
        box.sh(greeter + "--serve 0"));
  }

  @Test
  void aShellScriptGetsItsFlagsFromASchema() {
    assertEquals(
        Outcome.printing(
            "Would deploy with {\"service\":\"api\",\"stage\":\"production\",\"replicas\":2}\n"),
        box.run(List.of(Sandbox.ROOT + "/examples/deploy/deploy", "api", "-s", "production")));
  }

  @Test
  void migrationsRunInTheOrderOfTheirVersionsAndOnlyUpwards() {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("migrations"));
    List.of("V10__c.sql", "V2__a.SQL", "V2.1__b.sql", "V2__a.down.sql")
        .forEach(file -> box.write("sql/" + file, "select 1"));
    assertEquals("V2__a V2.1__b V10__c", names("apply --folder sql --database db"));
  }

  @Test
  void aFailureSaysWhetherItMayHaveLeftAMigrationHalfApplied() {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("migrations"));
    box.write("sql/1-half.sql", "create table t (n int); insert into nowhere values (1);");
    assertTrue(
        box.sh("runner apply --folder sql --database db").err().contains("may be half applied"));
    box.write("sql/1-half.sql", "insert into t values (1); insert into nowhere values (1);");
    assertTrue(
        box.sh("runner apply --folder sql --database db")
            .err()
            .startsWith("error: 'half' failed: "));
  }

  @Test
  void aTargetThatEndsInASlashIsAFolder() {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("files"));
    box.write("f", "text");
    assertEquals(1, box.sh("runner copy f backup/").status());
    assertEquals(
        Outcome.printing("text"), box.sh("runner copy f backup/ --mkdirp && cat backup/f"));
  }
}
