package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Platform;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Buffered UTF-8 output that, unlike a PrintStream, does not hide a failed write. */
public final class Sink {
  private static final String ERASE_LINE = "\r\033[K";

  private final OutputStream target;
  private final OutputStream buffer;
  private final int descriptor;
  private @Nullable Boolean isTerminal;
  private boolean showsStatus;
  private boolean isMidLine;
  private volatile boolean takesJson;

  /** Writing failed, so the run cannot go on. */
  public static final class ClosedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean hasReaderLeft;

    private ClosedException(IOException cause, boolean hasReaderLeft) {
      super("cannot write the output: " + cause.getMessage(), cause);
      this.hasReaderLeft = hasReaderLeft;
    }

    /** Whether the reader of a pipe has closed it, as head does. That is not an error. */
    public boolean hasReaderLeft() {
      return hasReaderLeft;
    }
  }

  private Sink(OutputStream target, int descriptor) {
    this.target = target;
    this.buffer = new BufferedOutputStream(target);
    this.descriptor = descriptor;
  }

  public static Sink of(OutputStream target) {
    return new Sink(target, -1);
  }

  /** The screen of a terminal that is reached through streams. */
  public static Sink ofScreen(OutputStream target) {
    Sink screen = of(target);
    screen.isTerminal = true;
    return screen;
  }

  public static Sink stdout() {
    return ofProcess(FileDescriptor.out, 1);
  }

  public static Sink stderr() {
    return ofProcess(FileDescriptor.err, 2);
  }

  private static Sink ofProcess(FileDescriptor stream, int descriptor) {
    boolean isConsole = Platform.isWindows() && WindowsConsole.isAt(descriptor);
    return new Sink(
        isConsole ? WindowsConsole.streamTo(descriptor) : new FileOutputStream(stream), descriptor);
  }

  public boolean isTerminal() {
    if (isTerminal == null) {
      isTerminal = descriptor >= 0 && Descriptors.isTerminal(descriptor);
    }
    return isTerminal;
  }

  /** Whether it is a terminal that takes escape sequences. An old console on Windows does not. */
  boolean takesEscapes() {
    return isWindowsConsole() ? WindowsConsole.enableEscapes(descriptor) : isTerminal();
  }

  boolean isWindowsConsole() {
    return Platform.isWindows() && descriptor >= 0 && isTerminal();
  }

  /**
   * Whether failures and warnings are written to it as lines of JSON, as --error-format json asks.
   */
  public boolean takesJson() {
    return takesJson;
  }

  public void setTakesJson(boolean wanted) {
    takesJson = wanted;
  }

  /** Prints one line of JSON at once, as a message. It has the one key, such as "warning". */
  public void tellJson(String key, JsonNode value) {
    tell(ControlCharacters.line(Json.compact(Json.NODES.objectNode().set(key, value))) + "\n");
  }

  int terminalWidth() {
    return Descriptors.terminalWidth(descriptor);
  }

  boolean isStdout() {
    return descriptor == 1;
  }

  /** For code that does its own buffering, and wants a failed write as an IOException. */
  public OutputStream asStream() {
    return target;
  }

  public void print(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    write(bytes, 0, bytes.length);
  }

  public void write(byte[] bytes, int offset, int length) {
    try {
      buffer.write(bytes, offset, length);
    } catch (IOException e) {
      throw closed(e);
    }
  }

  /** Prints a document, indented. */
  public void print(JsonNode document) {
    print(Json.indented(document) + "\n");
  }

  public void flush() {
    try {
      buffer.flush();
      if (target instanceof PrintStream stream && stream.checkError()) {
        throw new IOException("the stream reports an error");
      }
    } catch (IOException e) {
      throw closed(e);
    }
  }

  /** Prints at once, for messages: if they cannot be written, there is nowhere left to say so. */
  public synchronized void tell(String text) {
    try {
      print(showsStatus ? ERASE_LINE + text : text);
      showsStatus = false;
      flush();
    } catch (ClosedException ignored) {
      // There is nowhere left to report it.
    }
  }

  /**
   * Shows a status line, such as a progress bar, which the next message erases. Nothing is shown
   * while a handler has printed half a line. An empty line only erases the last one.
   */
  public synchronized void showStatus(String line) {
    if (!isMidLine && (showsStatus || !line.isEmpty())) {
      tell(showsStatus || line.isEmpty() ? line : ERASE_LINE + line);
      showsStatus = !line.isEmpty();
    }
  }

  /**
   * Wraps the stream that handlers print to, so that the status line is erased before each write.
   */
  OutputStream around(OutputStream direct) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        synchronized (Sink.this) {
          showStatus("");
          direct.write(bytes, offset, length);
          direct.flush();
          isMidLine = length == 0 ? isMidLine : bytes[offset + length - 1] != '\n';
        }
      }
    };
  }

  /** The sink for an author's renderer: each line goes out at once. */
  public Appendable asAppendable() {
    return new Writer() {
      @Override
      public void write(char[] characters, int offset, int length) {
        write(new String(characters, offset, length));
      }

      @Override
      public void write(String text) {
        print(text);
        if (text.indexOf('\n') >= 0) {
          flush();
        }
      }

      @Override
      public void flush() {
        Sink.this.flush();
      }

      @Override
      public void close() {
        flush();
      }
    };
  }

  /**
   * Wraps a failed write. The system's error text may be translated, so any failed write to a pipe
   * is taken to mean that its reader has left.
   */
  private ClosedException closed(IOException cause) {
    boolean isPipe = descriptor >= 0 && Descriptors.isPipe(descriptor);
    // Only the text tells of a pipe on Windows, as in "The pipe is being closed".
    return new ClosedException(
        cause, isPipe || String.valueOf(cause.getMessage()).matches("(?is).*\\bpipe\\b.*"));
  }
}
