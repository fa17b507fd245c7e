package example.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Reads UTF-8, or UTF-16 that has a byte-order mark. */
final class TextFile {
  private TextFile() {}

  /** Fails at the first byte that is not in the encoding. */
  static Stream<String> lines(Path file) throws IOException {
    return lines(file, UTF_8);
  }

  /** Lines end alike in all the 8-bit encodings, so any of them can be counted. */
  static long countLines(Path file) throws IOException {
    try (Stream<String> lines = lines(file, StandardCharsets.ISO_8859_1)) {
      return lines.count();
    }
  }

  private static Stream<String> lines(Path file, Charset unmarked) throws IOException {
    PushbackInputStream in = new PushbackInputStream(Files.newInputStream(file), 3);
    byte[] start = in.readNBytes(3);
    String mark = HexFormat.of().formatHex(start);
    if (!mark.equals("efbbbf")) {
      in.unread(start);
    }
    Charset charset =
        mark.startsWith("fffe") || mark.startsWith("feff") ? StandardCharsets.UTF_16 : unmarked;
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset.newDecoder()));
    return reader
        .lines()
        .onClose(() -> {
          try {
            reader.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
