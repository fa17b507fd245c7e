package dev.schemarun.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.caller.Caller;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a call makes of odd bytes on the wire: from proxies, on kept connections, and in gzip. */
class WireTest {
  private static final String CHUNKED_GZIP =
      "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Encoding: x-gzip\r\nTransfer-Encoding: chunked\r\n\r\n";
  private static final String ONE =
      "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: 1\r\n";

  @TempDir Path folder;

  private Caller callerOf(String url, Map<String, String> variables) throws IOException {
    Path document =
        Files.writeString(
            folder.resolve("api.yaml"), "{openapi: 3.1.0, paths: {/x: {post: {operationId: op}}}}");
    return Caller.of(
        OpenApiSource.file(document).baseUrl(url).environment(variables::get).router());
  }

  private String failureFrom(RawServer.Reply reply) throws IOException {
    try (RawServer server = new RawServer(reply);
        Caller caller = callerOf(server.url(), Map.of())) {
      return assertThrows(ProcedureException.class, () -> caller.call("op"))
          .getMessage()
          .replace(server.url(), "");
    }
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      RawServer.write(out, text);
    }
    return packed.toByteArray();
  }

  @Test
  void everyMemberOfAGzipBodyIsReadAndItsConnectionIsKept() throws IOException {
    RawServer.Reply twoMembers =
        out -> {
          RawServer.write(out, CHUNKED_GZIP);
          RawServer.writeChunk(out, gzip("1"));
          Thread.sleep(100);
          RawServer.writeChunk(out, gzip("2"));
          RawServer.writeChunk(out, new byte[0]);
        };
    try (RawServer server = new RawServer(twoMembers);
        Caller caller = callerOf(server.url(), Map.of())) {
      assertEquals(List.of(12, 12), List.of(caller.call("op").asInt(), caller.call("op").asInt()));
      assertEquals(1, server.connections.get());
    }
  }

  @Test
  void aConnectionThatBreaksAfterAGzipMemberFailsTheCall() throws IOException {
    String failure =
        failureFrom(out -> {
          RawServer.write(out, CHUNKED_GZIP);
          RawServer.writeChunk(out, gzip("1"));
          out.close();
        });
    assertTrue(
        failure.startsWith("POST /x answered 200 OK, and then failed: Premature end"), failure);
  }

  @Test
  void aChangeThatGetsNoAnswerMayStillTakeEffect() throws IOException {
    assertTrue(
        failureFrom(OutputStream::close).startsWith("POST /x failed, and may still take effect: "));
  }

  @Test
  void whatAServerWritesToAnIdleConnectionIsNotTheNextAnswer() throws Exception {
    Semaphore isAnswered = new Semaphore(0);
    Semaphore isWritten = new Semaphore(0);
    RawServer.Reply thenIdle =
        out -> {
          RawServer.write(out, ONE + "\r\n1");
          isAnswered.acquire();
          RawServer.write(out, "HTTP/1.1 408 Idle\r\nContent-Length: 0\r\n\r\n");
          isWritten.release();
        };
    try (RawServer server = new RawServer(thenIdle);
        Caller caller = callerOf(server.url(), Map.of())) {
      caller.call("op");
      isAnswered.release();
      isWritten.acquire();
      assertEquals(1, caller.call("op").asInt());
      assertEquals(2, server.requestLines.size());
    }
  }

  @Test
  void headersMayBeAsLargeAsCurlTakes() throws IOException {
    String many = "A: " + "a".repeat(100_000) + "\r\n" + "B: b\r\n".repeat(4_000);
    try (RawServer server = new RawServer(out -> RawServer.write(out, ONE + many + "\r\n1"));
        Caller caller = callerOf(server.url(), Map.of())) {
      assertEquals(1, caller.call("op").asInt());
    }
    assertTrue(
        failureFrom(out -> RawServer.write(out, ONE + many + many + "\r\n1"))
            .endsWith("past the limit of 100 KiB in a line, or 5000 lines"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"302 Found", "403 Forbidden"})
  void aProxysRefusalIsNotTheApisAnswer(String status) throws IOException {
    try (RawServer proxy =
            new RawServer(out ->
                RawServer.write(out, "HTTP/1.1 " + status + "\r\nContent-Length: 0\r\n\r\n"));
        RawServer api = new RawServer(OutputStream::close);
        Caller caller =
            callerOf(api.url().replace("http", "https"), Map.of("https_proxy", proxy.url()))) {
      String failure = assertThrows(ProcedureException.class, () -> caller.call("op")).getMessage();
      assertTrue(
          failure.matches(".*/x (was not sent,|failed before it was sent:) .* " + status), failure);
    }
  }

  @Test
  void aGzipMemberWhoseHeaderIsCutFailsTheCall() throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.write(gzip("1"));
    body.write(gzip("2"), 0, 6);

    assertEquals(
        "POST /x answered 200 OK, and then failed: something that is not gzip follows the gzip data; --api-raw gives the bytes as they come",
        failureFrom(out -> {
          RawServer.write(out, CHUNKED_GZIP);
          RawServer.writeChunk(out, body.toByteArray());
          RawServer.writeChunk(out, new byte[0]);
        }));
  }

  @Test
  void aHeaderInUtf8IsReadAsSuch() throws IOException {
    byte[] answer =
        "HTTP/1.1 201 Created\r\nLocation: /café\r\nContent-Length: 0\r\n\r\n"
            .getBytes(StandardCharsets.UTF_8);
    try (RawServer server = new RawServer(out -> out.write(answer));
        Caller caller = callerOf(server.url(), Map.of())) {
      assertEquals("/café", caller.call("op").get("location").asString());
    }
  }
}
