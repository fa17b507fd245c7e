package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of --serve reach the server. */
@Timeout(60)
class ServeTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private Thread serving;
  private String address;

  private void serve(String options) throws InterruptedException {
    Router router =
        Router.of(
                Procedure.query("options")
                    .input("{\"default\": 0}")
                    .handle((input, context) -> context.options()),
                Procedure.mutation("write").handle((input, context) -> null),
                Procedure.query("crash").handle((input, context) -> context.get(String.class)),
                Procedure.query("sleep")
                    .handle((input, context) -> {
                      Thread.sleep(60_000);
                      return null;
                    }))
            .options(Schema.of("{\"properties\": {\"region\": {}}}"));
    Cli cli =
        Cli.builder("app").procedures(router).out(OutputStream.nullOutputStream()).err(err).build();
    serving = new Thread(() -> cli.run(("--serve 0 " + options).split(" ")));
    serving.start();
    address = awaitLog("Listening on (\\S+) ").group(1);
  }

  private Matcher awaitLog(String pattern) throws InterruptedException {
    for (; ; Thread.sleep(5)) {
      Matcher found = Pattern.compile(pattern).matcher(err.toString(UTF_8));
      if (found.find()) {
        return found;
      }
    }
  }

  private String send(String path, String body, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(address + path))
            .header("Content-Type", "application/json");
    HttpResponse<String> response =
        HttpClient.newHttpClient()
            .send(
                (headers.length == 0 ? request : request.headers(headers))
                    .method(
                        body.isEmpty() ? "GET" : "POST", HttpRequest.BodyPublishers.ofString(body))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    return response.statusCode() == 200 ? response.body() : Integer.toString(response.statusCode());
  }

  @ParameterizedTest
  @CsvSource({"--mcp --read-only-tools, true", "--mcp, false"})
  void readOnlyToolsWarnsThatTrpcStillWrites(String options, boolean warns)
      throws InterruptedException {
    serve(options);

    assertEquals(warns, err.toString(UTF_8).contains("warning: --read-only-tools limits only MCP"));
  }

  @AfterEach
  void stop() throws InterruptedException {
    serving.interrupt();
    serving.join();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --region eu                    | /trpc/options                 | ''   | {"result":{"data":{"region":"eu"}}}
          --superjson                    | /trpc/options                 | ''   | {"result":{"data":{"json":{}}}}
          --max-body 4                   | /trpc/options                 | 1234 | 405
          --method-override --max-body 4 | /trpc/options                 | 1234 | {"result":{"data":{}}}
          --method-override --max-body 3 | /trpc/options                 | 1234 | 413
          --max-batch 1                  | /trpc/options,options?batch=1 | ''   | 400
          --call-seconds 0.05            | /trpc/sleep                   | ''   | 504
          --max-body 4                   | /mcp                          | {}   | 404
          --mcp                          | /mcp                          | {}   | 400
          """)
  void anOptionChangesTheAnswer(String options, String path, String body, String answer)
      throws Exception {
    serve(options);
    assertEquals(answer, send(path, body));
  }

  @Test
  void originsHostsAndTheProxyAreTrustedOnlyAsNamed() throws Exception {
    serve("--allow-origin https://a.example --trust-proxy --allow-host b.example");
    assertEquals(
        "{\"result\":{\"data\":{}}}",
        send(
            "/trpc/options?input=1",
            "",
            "Origin",
            "https://a.example",
            "X-Forwarded-Host",
            "b.example"));
    assertEquals("403", send("/trpc/options", "", "Origin", "https://c.example"));
    assertEquals("403", send("/trpc/options", "", "X-Forwarded-Host", "c.example"));
  }

  @Test
  void aFailureAndItsRequestAreLoggedOnStderr() throws Exception {
    serve("--access-log");
    assertEquals("500", send("/trpc/crash", ""));
    awaitLog(
        "(?s)Z error: 'crash' failed\n.*the context holds no String.*Z 127.0.0.1 GET /trpc crash 500");
  }
}
