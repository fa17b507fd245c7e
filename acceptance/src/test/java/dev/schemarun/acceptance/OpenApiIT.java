package dev.schemarun.acceptance;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Real servers, called through their own OpenAPI documents. */
class OpenApiIT {
  @SuppressWarnings("InlineFormatString")
  private static final String GITEA_SETTINGS =
      """
      [server]
      HTTP_ADDR = 127.0.0.1
      HTTP_PORT = %d
      ROOT_URL = http://127.0.0.1:%<d/
      OFFLINE_MODE = true
      DISABLE_SSH = true
      [database]
      DB_TYPE = sqlite3
      [security]
      INSTALL_LOCK = true
      [cron.update_checker]
      ENABLED = false
      """;

  @RegisterExtension final Sandbox box = new Sandbox();

  @Test
  void theTodoExampleIsCalledThroughItsOwnDocumentAndALauncher() throws IOException {
    box.environment.put("TODO_TOKEN", "sesame");
    String todo = Sandbox.example("todo");
    String base = RunningServer.start(box, "--procedures", todo).base();
    box.write("todo.json", box.runner("--procedures", todo, "--print-openapi").output());
    box.write(
        "bin/api",
        box.sh(
                "runner --openapi todo.json --api-url "
                    + base
                    + "/api --api-auth-env Authorization=TODO_TOKEN --print-launcher api")
            .output());

    box.sh("cd / && api todo-add --text 'milk & é' && api todo-edit --id 1 --done").output();
    assertEquals(
        Outcome.printing("id,text,done\n1,milk & é,true\n"),
        box.sh("api todo-all --output-format csv | tr -d '\\r'"));
    Outcome missing = box.sh("api todo-delete --id 9 --yes");
    assertTrue(missing.status() == 1 && missing.err().contains("answered 404"), missing.err());
    Outcome logged = box.sh("SCHEMARUN_LOG=debug api todo-clear --yes");
    assertTrue(logged.status() == 0 && !logged.err().contains("sesame"), logged.err());

    box.sh("export JAVA_OPTS=-Xlog:class+load:file=classes; api todo-all && api todo-all").output();
    assertTrue(box.read("classes").contains(".CloseableHttpClient source: shared objects file"));
  }

  @Test
  @Tag("tools")
  void giteaIsUsedThroughTheDocumentThatItServes() throws IOException {
    String base = startGitea();
    box.write("password", "me:correct-horse\n");
    box.write(
        "bin/tea",
        box.sh(
                "runner --openapi "
                    + base
                    + "/swagger.v1.json --api-auth-file BasicAuth=password --print-launcher tea")
            .output());
    String inRepo = " --owner me --repo notes ";

    box.sh("tea repository create-current-user-repo --name notes --private").output();
    box.sh("printf '{\"title\": \"n%s\"}\\n' 1 2 3 4 5 | tea issue create-issue --batch" + inRepo)
        .output();
    assertEquals(
        Outcome.printing("n5 n4 n3 n2 n1\n"),
        box.sh(
            "tea issue list-issues --limit 2 --api-all-pages --output-fields title --output-format csv"
                + inRepo
                + "| tr -d '\\r' | tail -n +2 | xargs"));

    box.sh("head -c 50000 /dev/urandom >'my é.zip'").output();
    assertEquals(
        Outcome.printing("{\"name\":\"my é.zip\",\"size\":50000}\n"),
        box.sh(
            "tea issue create-issue-attachment --index 1 --attachment-file my*.zip --output-fields name,size --output-format jsonl"
                + inRepo));
    box.sh(
            "tea repository repo-create-file --filepath a.bin --content $(base64 -w0 my*.zip)"
                + inRepo
                + "&& tea repository repo-get-raw-file --filepath a.bin"
                + inRepo
                + "| cmp - my*.zip")
        .output();

    Outcome missing = box.sh("tea issue get-issue --index 99" + inRepo);
    assertEquals(List.of(1, ""), List.of(missing.status(), missing.out()));
    assertTrue(missing.err().contains("answered 404 Not Found"), missing.err());
  }

  @Test
  @Tag("corpus")
  void everyOperationOfPublicDocumentsIsACommandWithHelp() throws IOException {
    Path folder = Path.of(System.getProperty("corpus")).resolveSibling("openapi/real");
    List<MatchResult> rows =
        Pattern.compile("(?m)^\\| (\\S+\\.(?:json|yaml)) \\| [\\d.]+ \\| (\\d+) ")
            .matcher(Files.readString(folder.resolve("README.md")))
            .results()
            .toList();

    assertFalse(rows.isEmpty());
    for (MatchResult row : rows) {
      String pages =
          box.runner(
                  "--openapi",
                  folder.resolve(row.group(1)).toString(),
                  "--api-url",
                  "http://127.0.0.1",
                  "--print-docs",
                  "markdown")
              .output();
      assertEquals(
          Long.parseLong(row.group(2)),
          pages
              .lines()
              .filter(
                  line -> line.matches("(\\(.*\\) )?(GET|HEAD|PUT|POST|PATCH|DELETE|OPTIONS) /.*"))
              .count(),
          row.group(1));
    }
  }

  /**
   * Gitea will not run as root, so under root it runs as nobody, from a copy that nobody can reach.
   */
  private String startGitea() throws IOException {
    int port = Sandbox.freePort();
    box.write("gitea/custom/conf/app.ini", GITEA_SETTINGS.formatted(port));
    box.environment.put(
        "GITEA_HOME", requireNonNull(System.getenv("GITEA_HOME"), "GITEA_HOME is not set"));
    box.write(
        "bin/gitea",
        """
        #!/bin/sh
        export HOME="$HOME/gitea"
        cd || exit
        [ "$(id -u)" != 0 ] || exec setpriv --reuid=65534 --regid=65534 --clear-groups ./gitea "$@"
        exec ./gitea "$@"
        """);
    Outcome setUp =
        box.sh(
            """
            set -e
            cp "$GITEA_HOME/bin/gitea" gitea
            [ "$(id -u)" != 0 ] || { chmod o+x . && chown -R 65534 gitea; }
            gitea migrate
            gitea admin user create --username me --password correct-horse --email me@example.invalid --must-change-password=false
            """);
    assertEquals(0, setUp.status(), setUp.toString());
    box.start(
        box.builder(List.of(box.folder + "/bin/gitea", "web"))
            .redirectErrorStream(true)
            .redirectOutput(box.folder.resolve("log").toFile()));
    Sandbox.await(() -> box.read("log"), log -> log.contains("Starting new Web server"));
    return "http://127.0.0.1:" + port;
  }
}
