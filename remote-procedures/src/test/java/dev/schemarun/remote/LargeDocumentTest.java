package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.schema.BrokenSchemaException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Documents near the limit on their size, which are read in another process with a small heap. */
@Tag("process")
class LargeDocumentTest {
  private static final int DESCRIPTION_LENGTH = 1 << 14;

  @TempDir Path folder;

  /**
   * Prints how many operations of the document at this URL have their whole description, or why it
   * cannot be read.
   */
  public static void main(String[] args) {
    try {
      Router router =
          OpenApiSource.url(URI.create(args[0])).environment(Map.of("HOME", args[1])::get).router();
      System.out.print(
          Catalogue.of(router).procedures().stream()
              .filter(mounted -> mounted.procedure().description().length() > DESCRIPTION_LENGTH)
              .count());
    } catch (BrokenSchemaException e) {
      System.out.print(e.getMessage());
    }
  }

  private String outcomeWith(int operations) throws IOException {
    String description = "d".repeat(DESCRIPTION_LENGTH);
    RawServer.Reply document =
        out -> {
          RawServer.write(out, "HTTP/1.1 200 OK\r\n\r\n{\"openapi\": \"3.1.0\", \"paths\": {");
          for (int i = 0; i < operations; i++) {
            RawServer.write(
                out, "\"/r" + i + "\": {\"get\": {\"description\": \"" + description + "\"}},");
          }
          RawServer.write(out, "\"x-end\": {}}}");
          out.close();
        };
    try (RawServer server = new RawServer(document)) {
      Process client =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx256m",
                  "-cp",
                  System.getProperty("java.class.path"),
                  getClass().getName(),
                  server.url(),
                  folder.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      return new String(client.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void oneWithinTheLimitFits() throws IOException {
    assertEquals("8000", outcomeWith(8_000));
  }

  @Test
  void onePastTheLimitIsRefusedByItsName() throws IOException {
    String outcome = outcomeWith(8_200);

    assertTrue(outcome.endsWith("larger than the limit of 128 MiB"), outcome);
  }
}
