package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Upload;
import dev.schemarun.procedures.caller.Caller;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.ExactJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What a call does when the server is slow, gone, or sends too much. */
class ConnectionsTest {
  private static final String JSON = "Content-Type: application/json";

  private final LocalServer server = new LocalServer();
  private final Caller caller =
      Caller.of(
          OpenApiSource.resource(ConnectionsTest.class, "notes.yaml")
              .baseUrl(server.url())
              .environment(name -> null)
              .router());

  ConnectionsTest() throws IOException {}

  @AfterEach
  void close() {
    caller.close();
    server.close();
  }

  @Test
  void aServerThatNeverAnswersPassesTheTimeLimit() {
    server.then(exchange -> pause(60_000)).then(exchange -> pause(60_000));
    Caller hasty = with("{\"apiTimeout\": 0.3}");

    assertFails(
        ErrorCode.GATEWAY_TIMEOUT,
        "GET " + server.url() + "/notes passed the time limit of 0.3 s",
        () -> hasty.call("list"));
    assertFails(
        ErrorCode.GATEWAY_TIMEOUT,
        "of 0.3 s, and may still take effect",
        () -> hasty.call("upload", Map.of("file", "")));
  }

  @Test
  void jsonThatTricklesPassesTheTimeLimit() {
    server.then(trickle("application/json", " ", 600, 100));

    assertFails(
        ErrorCode.GATEWAY_TIMEOUT,
        "time limit of 0.5 s",
        () -> with("{\"apiTimeout\": 0.5}").call("list"));
  }

  @Test
  void aDownloadMayTakeLongerThanTheTimeLimitIfItKeepsComing() {
    server.then(trickle("text/plain", "a", 25, 100));

    String content = with("{\"apiTimeout\": 2}").call("list").toString();

    assertTrue(
        content.contains(Base64.getEncoder().encodeToString("a".repeat(25).getBytes(UTF_8))),
        content);
  }

  @Test
  void aDownloadThatStallsPassesTheTimeLimit() {
    server.then(trickle("text/plain", "a", 2, 60_000));

    assertFails(
        ErrorCode.GATEWAY_TIMEOUT,
        "time limit of 0.5 s",
        () -> with("{\"apiTimeout\": 0.5}").call("list"));
  }

  @Test
  void eventsMayBeFurtherApartThanTheTimeLimit() {
    server.then(trickle("text/event-stream", "data: a\n\n", 2, 1_500));

    try (Stream<JsonNode> events = with("{\"apiTimeout\": 1}").stream("list")) {
      assertEquals(2, events.limit(2).count());
    }
  }

  @Test
  void aStreamThatIsGatheredMustEndInTimeAndFitInMemory() {
    server.then(trickle("text/event-stream", "data: a\n\n", 600, 100));
    assertFails(
        ErrorCode.GATEWAY_TIMEOUT,
        "time limit of 0.5 s",
        () -> with("{\"apiTimeout\": 0.5}").call("list"));

    server
        .then(trickle("application/x-ndjson", "1\n".repeat(1_000), 101, 0))
        .then(trickle("text/event-stream", "data: " + "a".repeat(1 << 20) + "\n\n", 17, 0));
    for (int i = 0; i < 2; i++) {
      assertFails(
          ErrorCode.PAYLOAD_TOO_LARGE,
          "past the limit of 100000 items or 16 MiB",
          () -> caller.call("list"));
    }
  }

  @Test
  void theFirstItemOfAWatchDoesNotWaitForTheSecond() {
    server.then(trickle("application/json", "{\"n\": 1}\n", 2, 600_000));

    try (Stream<JsonNode> watch = with("{\"apiTimeout\": 20}").stream("list")) {
      assertEquals(1, watch.findFirst().orElseThrow().get("n").asInt());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ISO-8859-1, ; charset=ISO-8859-1",
    "UTF-8, ; charset=ISO-8859-1",
    "UTF-16, ; charset=\"utf-16\"",
    "UTF-16LE, ''",
    "UTF-8, ; charset=unknown"
  })
  void anAnswerIsReadInItsCharset(Charset real, String declared) {
    server
        .then(200, "\"Größe\"".getBytes(real), JSON + declared)
        .then(400, "Größe".getBytes(real), "Content-Type: text/plain; charset=" + real);

    assertEquals("Größe", caller.call("list").asString());
    assertEquals(
        "Größe",
        assertThrows(ProcedureException.class, () -> caller.call("list"))
            .details()
            .get("body")
            .asString());
  }

  @Test
  void anEmptyBodyOfUndeclaredLengthDoesNotHideTheLocation() {
    server.then(exchange -> {
      exchange.getResponseHeaders().add("Location", "/7");
      exchange.sendResponseHeaders(201, 0);
    });

    assertEquals("/7", caller.call("list").get("location").asString());
  }

  @Test
  void anInterruptEndsTheWait() {
    Thread calling = Thread.currentThread();
    server.then(exchange -> {
      calling.interrupt();
      pause(60_000);
    });

    assertThrows(CancellationException.class, () -> caller.call("list"));
    assertTrue(Thread.interrupted());
  }

  @Test
  void aBodyThatBreaksOffFailsTheCall() {
    server.then(exchange -> {
      exchange.getResponseHeaders().add("Content-Type", "text/plain");
      exchange.sendResponseHeaders(200, 10);
      exchange.getResponseBody().write('a');
      exchange.getResponseBody().flush();
    });

    assertFails(ErrorCode.BAD_GATEWAY, "Premature end", () -> caller.call("list"));
  }

  @Test
  void aRefusedConnectionNamesTheAddress() {
    server.close();

    assertFails(
        ErrorCode.BAD_GATEWAY,
        "failed: cannot connect to " + server.url() + ": Connection refused",
        () -> caller.call("list"));
  }

  @Test
  void aRetryWaitsAsLongAsTheServerAsks() {
    server.then(429, new byte[0], "Retry-After: 1");
    long start = System.nanoTime();

    caller.call("list");

    assertTrue(System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(1));
  }

  @Test
  void closingAStreamHangsUp() throws InterruptedException {
    CountDownLatch hungUp = new CountDownLatch(1);
    server.then(exchange -> {
      try {
        trickle("text/event-stream", "data: a\n\n", 6_000, 10).handle(exchange);
      } catch (IOException e) {
        hungUp.countDown();
      }
    });

    try (Stream<JsonNode> events = with("{\"apiTimeout\": 600}").stream("list")) {
      assertEquals("a", events.findFirst().orElseThrow().asString());
    }

    assertTrue(hungUp.await(30, TimeUnit.SECONDS));
  }

  @Test
  void theNextPageMayBeInAnyOfSeveralLinkHeaders() {
    server
        .then(
            200,
            "[1]".getBytes(UTF_8),
            JSON,
            "Link: <?page=9>; rel=last",
            "Link: <?page=2>; rel=next")
        .then(200, "[2]".getBytes(UTF_8), JSON);

    assertEquals("[1,2]", with("{\"apiAllPages\": true}").call("list").toString());
  }

  /** The path as it can stand in JSON on any system. */
  private static String slashed(Path file) {
    return file.toString().replace('\\', '/');
  }

  @Test
  void aSecretInAFileMayBeUtf16ButNotEndless(@TempDir Path folder) throws IOException {
    Path wide =
        Files.write(folder.resolve("wide"), "\uFEFFtoken\r\n".getBytes(StandardCharsets.UTF_16LE));
    Path large = Files.writeString(folder.resolve("large"), "a".repeat(70_000));

    with("{\"apiAuthFile\": {\"bearer\": \"" + slashed(wide) + "\"}}").call("list");
    assertFails(
        ErrorCode.UNAUTHORIZED,
        "limit of 64 KiB",
        () -> with("{\"apiAuthFile\": {\"bearer\": \"" + slashed(large) + "\"}}").call("list"));

    assertEquals(List.of("GET /notes\nauthorization: Bearer token"), server.takeRequests());
  }

  @ParameterizedTest
  @CsvSource({
    "http://a, HTTP://A:80/x, true",
    "https://a:443, https://a, true",
    "http://a:443, http://a, false",
    "http://a, https://a, false"
  })
  void anOriginsUsualPortMayBeLeftOut(URI one, URI other, boolean isSame) {
    assertEquals(isSame, Urls.haveOneOrigin(one, other));
  }

  @Test
  void aCompressedAnswerIsRead() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write("[1]".getBytes(UTF_8));
    }
    server.then(200, packed.toByteArray(), JSON, "Content-Encoding: gzip");

    assertEquals("[1]", caller.call("list").toString());
  }

  @Test
  void jsonPastTheLimitIsRefusedAndNeverCut() {
    server.then(200, ("[" + " ".repeat(16 << 20) + "]").getBytes(UTF_8), JSON);

    assertFails(
        ErrorCode.PAYLOAD_TOO_LARGE,
        "200 OK, but its answer cannot be read: larger than the limit of 16 MiB; --api-raw",
        () -> caller.call("list"));
  }

  @Test
  void anEventPastTheLimitIsRefused() {
    server.then(
        200,
        ("data: " + "a".repeat(1 << 20) + "\n").repeat(17).getBytes(UTF_8),
        "Content-Type: text/event-stream");

    assertFails(
        ErrorCode.BAD_GATEWAY,
        "an event is larger than the limit of 16 MiB",
        () -> caller.call("list"));
  }

  @Test
  void anEventThatIsNotUtf8IsRefused() {
    server.then(200, "data: é\n\n".getBytes(ISO_8859_1), "Content-Type: text/event-stream");

    assertFails(ErrorCode.BAD_GATEWAY, "an event is not valid UTF-8", () -> caller.call("list"));
  }

  @Test
  void aLongErrorSaysThatItIsCut() {
    server.then(500, "a".repeat(100_000).getBytes(UTF_8));

    String body =
        assertThrows(ProcedureException.class, () -> caller.call("list"))
            .details()
            .get("body")
            .asString();

    assertTrue(body.endsWith("a (the rest is cut)") && body.length() < 70_000);
  }

  @Test
  void aPartCarriesTheNameOfItsFile() {
    caller
        .with(Context.empty().withUploads(List.of(new Upload("file", "a \"b\"\n.txt", ""))))
        .call("upload", Map.of("file", "aGk="));

    assertTrue(
        server
            .takeRequests()
            .get(0)
            .contains(
                "name=\"file\"; filename=\"a %22b%22%0A.txt\"\r\nContent-Type: text/plain\r\n\r\nhi\r\n"));
  }

  @Test
  void aPageIsFetchedOnlyWhenItsItemsAreWanted() {
    server.then(200, "[1, 2]".getBytes(UTF_8), JSON, "Link: <?page=2>; rel=next");

    try (Stream<JsonNode> items = with("{\"apiAllPages\": true}").stream("list")) {
      assertEquals("[1, 2]", items.limit(2).toList().toString());
    }
    assertEquals(List.of("GET /notes"), server.takeRequests());
  }

  @Test
  void httpsNeedsACertificateThatJavaTrusts(@TempDir Path folder) throws Exception {
    Path store = folder.resolve("keys.p12");
    try (LocalServer secure = new LocalServer(serverWithNewCertificate(store))) {
      Caller client = with("{\"apiUrl\": \"" + secure.url() + "\"}");
      assertFails(
          ErrorCode.BAD_GATEWAY,
          "does not trust the server's certificate; -Djavax.net.ssl.trustStore",
          () -> client.call("list"));

      SSLContext usual = SSLContext.getDefault();
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(KeyStore.getInstance(store.toFile(), "secret".toCharArray()));
      SSLContext trusting = SSLContext.getInstance("TLS");
      trusting.init(null, trust.getTrustManagers(), null);
      SSLContext.setDefault(trusting);
      try {
        secure
            .then(200, "[1]".getBytes(UTF_8), JSON)
            .then(302, new byte[0], "Location: " + server.url());
        assertEquals("[1]", client.call("list").toString());
        assertFails(ErrorCode.BAD_GATEWAY, "http after https", () -> client.call("list"));
        Caller misnamed =
            with("{\"apiUrl\": \"" + secure.url().replace("127.0.0.1", "localhost") + "\"}");
        assertFails(ErrorCode.BAD_GATEWAY, "localhost", () -> misnamed.call("list"));
      } finally {
        SSLContext.setDefault(usual);
      }
      assertEquals(List.of("GET /notes", "GET /notes"), secure.takeRequests());
      assertEquals(List.of(), server.takeRequests());
    }
  }

  private static HttpsServer serverWithNewCertificate(Path store) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                store.toString()));
    command.addAll(
        List.of(
            "-genkeypair -keyalg EC -storepass secret -dname CN=test -ext SAN=ip:127.0.0.1"
                .split(" ")));
    assertEquals(0, new ProcessBuilder(command).start().waitFor());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(store.toFile(), "secret".toCharArray()), "secret".toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    HttpsServer secure = HttpsServer.create();
    secure.setHttpsConfigurator(new HttpsConfigurator(context));
    return secure;
  }

  private Caller with(String options) {
    return caller.with(Context.empty().withOptions(ExactJson.read(options)));
  }

  private static HttpHandler trickle(String type, String piece, int count, long millis) {
    return exchange -> {
      exchange.getResponseHeaders().add("Content-Type", type);
      exchange.sendResponseHeaders(200, 0);
      for (int i = 0; i < count; i++) {
        pause(i == 0 ? 0 : millis);
        exchange.getResponseBody().write(piece.getBytes(UTF_8));
        exchange.getResponseBody().flush();
      }
    };
  }

  private static void pause(long millis) throws IOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IOException("the server has stopped", e);
    }
  }

  private static void assertFails(ErrorCode code, String words, Executable call) {
    ProcedureException failure = assertThrows(ProcedureException.class, call);
    assertTrue(failure.getMessage().contains(words), failure.getMessage());
    assertEquals(code, failure.code());
  }

  @Test
  void pagesThatAreGatheredMustEndInTimeAndFitInMemory() {
    byte[] large = ("[\"" + "a".repeat(9 << 20) + "\"]").getBytes(UTF_8);
    server.then(200, large, JSON, "Link: <?page=2>; rel=next").then(200, large, JSON);
    assertFails(
        ErrorCode.PAYLOAD_TOO_LARGE,
        "past the limit",
        () -> with("{\"apiAllPages\": true}").call("list"));

    for (int page = 0; page < 30; page++) {
      String next = "<?page=" + page + ">; rel=next";
      server.then(exchange -> {
        exchange.getResponseHeaders().add("Link", next);
        trickle("application/json", "[]", 1, 100).handle(exchange);
      });
    }
    assertFails(
        ErrorCode.GATEWAY_TIMEOUT,
        "time limit of 1 s",
        () -> with("{\"apiAllPages\": true, \"apiTimeout\": 1}").call("list"));
  }
}
