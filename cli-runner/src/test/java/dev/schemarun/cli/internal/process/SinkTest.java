package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class SinkTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final Sink sink = Sink.ofScreen(screen);

  /** A bar marks each place where the line is erased. */
  private String shown() {
    return screen.toString(UTF_8).replace("\r\033[K", "|");
  }

  @Test
  void aStatusMakesWayForWhatAHandlerPrintsAndWaitsForItsLineToEnd() throws IOException {
    OutputStream handlers = sink.around(screen);
    sink.showStatus("10%");
    handlers.write('a');
    sink.showStatus("20%");
    handlers.write("b\n".getBytes(UTF_8));
    sink.showStatus("30%");
    assertEquals("|10%|ab\n|30%", shown());
  }

  @Test
  void aRenderersTextGoesOutAtTheEndOfEachLine() throws IOException {
    Appendable out = sink.asAppendable().append('a');
    assertEquals("", shown());
    out.append("b\n");
    assertEquals("ab\n", shown());
  }

  @Test
  void aPrintStreamCannotHideAFailedWrite() {
    PrintStream closed = new PrintStream(screen, false, UTF_8);
    closed.close();
    Sink broken = Sink.of(closed);
    broken.print("lost");
    assertFalse(assertThrows(Sink.ClosedException.class, broken::flush).hasReaderLeft());
  }
}
