package dev.schemarun.cli.internal.stage.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.cli.internal.process.Interruption;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Content;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * Prints bytes as they are, unless that would be to a terminal. There text is escaped, and anything
 * else refused.
 */
final class ContentPrinter {
  private ContentPrinter() {}

  static void print(Content content, Sink out) {
    if (out.isTerminal()
        && !content.mediaType().matches("(?i)text/.*|[^;]*[/+](json|xml|yaml)(;.*)?")) {
      throw new IllegalArgumentException(
          "the result is "
              + content.mediaType()
              + ", which a terminal cannot show; redirect it to a file or a pipe");
    }
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      content.writeTo(
          new OutputStream() {
            @Override
            public void write(int b) {
              write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
              Interruption.check();
              if (!out.isTerminal()) {
                out.write(bytes, offset, length);
                return;
              }
              for (int i = offset; i < offset + length; i++) {
                // Print a very long line in pieces, and never split a UTF-8 character between them.
                if (line.size() > 1 << 16 && (bytes[i] & 0xc0) != 0x80) {
                  printEscaped(line, out);
                }
                line.write(bytes[i]);
                if (bytes[i] == '\n') {
                  printEscaped(line, out);
                }
              }
            }

            @Override
            public void flush() {
              out.flush();
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      printEscaped(line, out);
    }
  }

  private static void printEscaped(ByteArrayOutputStream text, Sink out) {
    out.print(ControlCharacters.text(text.toString(UTF_8)));
    text.reset();
  }
}
