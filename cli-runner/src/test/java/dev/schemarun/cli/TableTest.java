package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tables on a terminal that is 60 columns wide. */
@Timeout(60)
class TableTest {
  private static final String WIDE =
      """
      [{"id": 1, "title": "A title that is much too long for one line", "url": "https://example.org/issues/1",
        "author": "Ada Lovelace of London", "state": "open", "milestone": "The first release"}]
      """;

  private static Screen show(Object result, String line) throws IOException {
    return new Screen(
        Router.of(Procedure.query("c").handle((input, context) -> result)), Map.of(), line);
  }

  @Test
  void wideObjectsShowTheColumnsThatFit() throws Exception {
    try (Screen screen = show(Json.read(WIDE), "c")) {
      screen.endsWith(
          0,
          """
          id  title              url                author
           1  A title that is …  https://example.…  Ada Lovelace of …
          (2 more columns; choose with --output-fields)
          """);
    }
  }

  @Test
  void chosenColumnsAreCutRatherThanLeftOut() throws Exception {
    try (Screen screen = show(Json.read(WIDE), "c --output-fields milestone,author,url,title")) {
      screen.endsWith(
          0,
          """
          milestone      author         url            title
          The first re…  Ada Lovelace…  https://exam…  A title that…
          """);
    }
  }

  @Test
  void aStreamOfObjectsIsATableWhoseRowsDoNotWaitForTheNext() throws Exception {
    BlockingQueue<String> names = new LinkedBlockingQueue<>(List.of("Grace"));
    Stream<Map<String, String>> rows = Stream.generate(() -> Map.of("name", take(names))).limit(3);
    try (Screen screen = show(rows, "c")) {
      screen.at("Grace\n", "");
      names.add("Ada");
      screen.at("Ada\n", "");
      names.add("Margaret");
      screen.endsWith(0, "name\nGrace\nAda\nname\nMargaret\n");
    }
  }

  @Test
  void aStreamOfTextStaysLines() throws Exception {
    try (Screen screen = show(Stream.of("a", "b"), "c")) {
      screen.endsWith(0, "a\nb\n");
      assertEquals("a\nb\n", screen.text());
    }
  }

  private static String take(BlockingQueue<String> queue) {
    try {
      return queue.take();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
