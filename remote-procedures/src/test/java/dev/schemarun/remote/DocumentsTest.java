package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.caller.Caller;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.ExactJson;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.MissingNode;

/** Where documents come from: the web and its cache, files and resources. */
class DocumentsTest {
  private static final byte[] NOTHING = new byte[0];

  @TempDir Path folder;
  private final LocalServer server = new LocalServer();

  DocumentsTest() throws IOException {}

  @AfterEach
  void close() {
    server.close();
  }

  @Test
  void aCopyIsCheckedAgainByItsValidators() {
    server
        .then(200, document("first"), "ETag: \"1\"", "Last-Modified: Mon, 05 Jan 2026 09:00:00 GMT")
        .then(304, NOTHING)
        .then(200, document("second"), "ETag: \"2\"");

    assertEquals(List.of("first", "first", "second"), List.of(download(), download(), download()));
    String again =
        "GET /v1/api.json\nif-modified-since: Mon, 05 Jan 2026 09:00:00 GMT\nif-none-match: \"1\"";
    assertEquals(List.of("GET /v1/api.json", again, again), server.takeRequests());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          first  | Cache-Control: public, max-age=600
          first  | Expires: Thu, 01 Jan 2099 00:00:00 GMT
          second | Expires: 0
          second | Cache-Control: max-age=600 & Age: 600
          second | Cache-Control: max-age=600, no-cache
          second | Cache-Control: max-age=600, no-store
          second | Cache-Control: s-maxage=600
          second | Cache-Control: max-age=600 & Age: 99999999999999999999
          second | Cache-Control: max-age=600 & Age: 700, 0
          second | Cache-Control: max-age=600 & Vary: *
          """)
  void aCopyIsUsedWithoutAskingOnlyWhileItsServerAllows(String expected, String headers) {
    server.then(200, document("first"), headers.split(" & ")).then(200, document("second"));
    download();

    assertEquals(expected, download());
  }

  @Test
  void aDamagedCopyIsDownloadedAgain() throws IOException {
    server.then(200, document("first"), "Cache-Control: max-age=600").then(200, document("second"));
    download();
    try (Stream<Path> copies = Files.list(folder.resolve(".cache/schemarun/documents"))) {
      Path copy = copies.findFirst().orElseThrow();
      Files.write(copy, Arrays.copyOf(Files.readAllBytes(copy), (int) Files.size(copy) - 1));
    }

    assertEquals("second", download());
  }

  @Test
  void anAnswersAgeCountsFromItsDate() throws IOException {
    String answer =
        "HTTP/1.1 200 OK\r\nDate: Mon, 05 Jan 2015 09:00:00 GMT\r\nCache-Control: max-age=600\r\n\r\n";
    RawServer.Reply old =
        out -> {
          RawServer.write(out, answer + new String(document("op"), UTF_8));
          out.close();
        };
    try (RawServer raw = new RawServer(old)) {
      OpenApiSource source =
          OpenApiSource.url(URI.create(raw.url()))
              .environment(Map.of("HOME", folder.toString())::get);
      source.router();
      source.router();
      assertEquals(2, raw.requestLines.size());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"openapi\": \"3.0.0\", \"pa", "{\"message\": \"log in\"}"})
  void aDocumentThatCannotBeReadIsNotKept(String text) {
    server.then(200, bytes(text), "Cache-Control: max-age=600").then(200, document("second"));

    assertThrows(BrokenSchemaException.class, this::download);
    assertEquals("second", download());
  }

  @Test
  void aCopyThatCannotBeReadIsDownloadedAgain() throws IOException {
    server.then(200, document("first"), "Cache-Control: max-age=600").then(200, document("second"));
    download();
    try (Stream<Path> copies = Files.list(folder.resolve(".cache/schemarun/documents"))) {
      Path copy = copies.findFirst().orElseThrow();
      Files.writeString(copy, Files.readString(copy).replace("}}}}", "}}},"));
    }

    assertEquals("second", download());
  }

  @Test
  void whereARedirectLeadsIsAskedEachTime() {
    server
        .then(302, NOTHING, "Location: /one")
        .then(200, document("first"), "Cache-Control: max-age=600", "ETag: \"1\"");
    server.then(302, NOTHING, "Location: /one").then(304, NOTHING);
    server.then(302, NOTHING, "Location: /two").then(304, NOTHING);
    server.then(302, NOTHING, "Location: /two").then(200, document("second"));

    assertEquals(List.of("first", "first", "second"), List.of(download(), download(), download()));
  }

  @Test
  void aFailedWriteLeavesNoFileAndAnUnusableFolderFailsNothing() throws IOException {
    server.then(200, document("first")).then(200, document("second")).then(200, document("third"));
    download();
    Path copies = folder.resolve(".cache/schemarun/documents");
    Path copy = copies.resolve(copies.toFile().list()[0]);
    Files.delete(copy);
    Files.createDirectories(copy.resolve("in-the-way"));

    assertEquals("second", download());
    assertEquals(1, copies.toFile().list().length);
    assertEquals(
        "third",
        source("api.json")
            .environment(Map.of("HOME", "a\0b")::get)
            .router()
            .procedures()
            .get(0)
            .name());
  }

  @Test
  void aCacheThatCannotBeWrittenCostsOnlyTime() throws IOException {
    Files.createFile(folder.resolve(".cache"));
    server.then(200, document("first"));

    assertEquals("first", download());
  }

  @Test
  void aFailedDownloadSaysWhy() {
    server.then(404, NOTHING);

    assertEquals(
        "cannot download the document: GET " + server.url() + "/v1/api.json answered 404 Not Found",
        assertThrows(BrokenSchemaException.class, this::download).getMessage());
  }

  @Test
  void referencesAndServersAreRelativeToTheUrl() {
    server
        .then(
            200,
            bytes("{openapi: 3.0.0, servers: [{url: base}], paths: {/x: {$ref: '../x.yaml'}}}"))
        .then(200, bytes("get: {operationId: op}"));

    try (Caller caller = Caller.of(source("api.yaml").router())) {
      caller.call("op");
    }

    assertEquals(
        List.of("GET /v1/api.yaml", "GET /x.yaml", "GET /v1/base/x"), server.takeRequests());
  }

  @Test
  void aDocumentFromTheWebReachesNoFileAndNoOtherOrigin() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.yaml"), "get: {operationId: op}");
    try (LocalServer other = new LocalServer()) {
      server.then(
          200,
          bytes(
              "{openapi: 3.0.0, paths: {/a: {$ref: '"
                  + secret.toUri()
                  + "'}, /b: {$ref: '"
                  + other.url()
                  + "/x.yaml'}}}"));

      List<MountedProcedure> procedures =
          List.copyOf(Catalogue.of(source("api.yaml").router()).procedures());

      assertEquals(
          2,
          procedures.stream()
              .filter(mounted ->
                  mounted
                      .procedure()
                      .description()
                      .endsWith("leads out of the document's own origin"))
              .count());
      assertEquals(List.of(), other.takeRequests());
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkDoesNotLeadOutOfTheFolder() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Files.createSymbolicLink(
        inner.resolve("x.yaml"), Files.writeString(folder.resolve("secret.yaml"), "get: {}"));
    Path document =
        Files.writeString(
            inner.resolve("api.yaml"), "{openapi: 3.0.0, paths: {/x: {$ref: x.yaml}}}");

    String description =
        Catalogue.of(OpenApiSource.file(document).router())
            .get("unreadable-x")
            .procedure()
            .description();

    assertTrue(
        description.endsWith("it is a link that leads out of the document's own folder"),
        description);
  }

  @Test
  void aSourceThatIsNotThereIsRefused() {
    assertEquals(
        "cannot read " + folder + ": it is a folder",
        assertThrows(BrokenSchemaException.class, OpenApiSource.file(folder)::router).getMessage());
    assertEquals(
        "cannot read /none.yaml: no such resource",
        assertThrows(
                BrokenSchemaException.class,
                OpenApiSource.resource(getClass(), "/none.yaml")::router)
            .getMessage());
    assertThrows(
        IllegalArgumentException.class,
        () -> OpenApiSource.url(URI.create("http://me:secret@127.0.0.1/")));
  }

  @Test
  void anAuthorsVariableIsUsedIfItIsSetAndTheUserGivesNoOther() {
    for (String token : List.of("", "from-variable")) {
      Router router =
          OpenApiSource.resource(getClass(), "notes.yaml")
              .baseUrl(server.url())
              .credentialVariable("bearer", "TOKEN")
              .environment(Map.of("TOKEN", token)::get)
              .router();
      try (Caller caller = Caller.of(router)) {
        caller.call("list");
        caller
            .with(
                Context.empty()
                    .withOptions(ExactJson.read("{\"apiAuth\": {\"bearer\": \"given\"}}")))
            .call("list");
      }
    }

    String given = "GET /notes\nauthorization: Bearer given";
    assertEquals(
        List.of("GET /notes", given, "GET /notes\nauthorization: Bearer from-variable", given),
        server.takeRequests());
  }

  /** The name of the document's one operation. */
  private String download() {
    return Catalogue.of(source("api.json").router()).procedures().iterator().next().name();
  }

  private OpenApiSource source(String name) {
    return OpenApiSource.url(URI.create(server.url() + "/v1/" + name))
        .environment(Map.of("HOME", folder.toString())::get);
  }

  private static byte[] document(String operation) {
    return bytes(
        "{\"openapi\": \"3.0.0\", \"paths\": {\"/x\": {\"get\": {\"operationId\": \""
            + operation
            + "\"}}}}");
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  @Test
  void aWebPageInPlaceOfAReferencedFileIsNotKept() {
    byte[] main = bytes("{\"openapi\": \"3.1.0\", \"paths\": {\"/x\": {\"$ref\": \"x.yaml\"}}}");
    String forLong = "Cache-Control: max-age=600";
    server
        .then(200, main, forLong)
        .then(200, bytes("<html>Please log in</html>"), forLong)
        .then(200, bytes("get: {operationId: second}"));

    assertNotEquals("second", download());
    assertEquals("second", download());
  }

  @Test
  void serversAndReferencesStartFromTheFileThatHoldsThemAfterRedirects() {
    server
        .then(302, NOTHING, "Location: /v2/api.json")
        .then(
            200,
            bytes(
                "openapi: 3.1.0\nservers: [{url: .}]\npaths: {/a: {get: {operationId: a}}, /b: {$ref: sub/b.yaml}}"))
        .then(200, bytes("get: {operationId: b, servers: [{url: here}]}"));
    try (Caller caller = Caller.of(source("api").router())) {
      caller.call("a");
      caller.call("b");
    }

    assertEquals(
        List.of(
            "GET /v1/api",
            "GET /v2/api.json",
            "GET /v2/sub/b.yaml",
            "GET /v2/a",
            "GET /v2/sub/here/b"),
        server.takeRequests());
  }

  @ParameterizedTest
  @CsvSource({"'[https]', https", "'[https, http]', http"})
  void aSwaggerDocumentWithoutAHostStillNamesTheProtocol(String schemes, String used)
      throws Exception {
    server.then(
        200,
        bytes(
            "swagger: '2.0'\nschemes: "
                + schemes
                + "\nbasePath: base\npaths: {/x: {get: {operationId: op}}}"));
    Result request =
        Catalogue.of(source("api").router())
            .get("op")
            .accept(MissingNode.getInstance())
            .dryRun(Context.empty());

    assertEquals(
        used + "://" + server.authority() + "/base/x", request.value().get("url").asString());
  }
}
