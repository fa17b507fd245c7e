package dev.schemarun.remote.internal.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastLineTest {
  /** A slash stands for a line feed, and a bar for the end of one write. */
  @ParameterizedTest
  @CsvSource({
    "words/|[1]/, false",
    "words/[|1], false",
    "[1][2], false",
    "[1]/|[2, true",
    "[1][2, true"
  })
  void onlyAnUnfinishedValueAfterTheLastLineFeedIsCut(String writes, boolean isCut)
      throws IOException {
    ByteArrayOutputStream passed = new ByteArrayOutputStream();
    LastLine last = new LastLine(passed);
    for (String write : writes.replace('/', '\n').split("\\|", -1)) {
      last.write(write.getBytes(UTF_8));
    }

    assertEquals(isCut, last.isCut());
    assertEquals(writes.replace('/', '\n').replace("|", ""), passed.toString(UTF_8));
  }
}
