package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecodingStreamTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 50_000})
  void everyCharacterArrivesHoweverTheBytesAreCut(int piece) throws IOException {
    String text = "aé日😀".repeat(2_000);
    byte[] bytes = text.getBytes(UTF_8);
    StringBuilder seen = new StringBuilder();

    try (OutputStream out =
        new DecodingStream((characters, count) -> seen.append(characters, 0, count))) {
      for (int start = 0; start < bytes.length; start += piece) {
        out.write(bytes, start, Math.min(piece, bytes.length - start));
      }
      out.write(0xff);
    }

    assertEquals(text + "\uFFFD", seen.toString());
  }
}
