package dev.schemarun.cli.internal.process;

import java.io.IOException;
import java.io.OutputStream;
import org.jline.nativ.Kernel32;

/** Talks to a Windows console, through JLine's native library. */
final class WindowsConsole {
  private static final int ENABLE_ESCAPE_SEQUENCES = 4;
  private static final int STDIN_HANDLE = -10;

  private WindowsConsole() {}

  /**
   * Asking Windows loads JLine's native library, so that is done only if Java has seen signs of a
   * console.
   */
  static boolean isAt(int descriptor) {
    try {
      return (descriptor == 0 || hasOwnEncoding(descriptor == 1 ? "stdout" : "stderr"))
          && Kernel32.GetConsoleMode(handleOf(descriptor), new int[1]) != 0;
    } catch (LinkageError e) {
      return false;
    }
  }

  /** Has the console understand colours and cursor movements, and returns whether it does. */
  static boolean enableEscapes(int descriptor) {
    int[] mode = new int[1];
    return Kernel32.GetConsoleMode(handleOf(descriptor), mode) != 0
        && Kernel32.SetConsoleMode(handleOf(descriptor), mode[0] | ENABLE_ESCAPE_SEQUENCES) != 0;
  }

  /** The columns of its window, or 0 if they cannot be learnt. */
  static int widthOf(int descriptor) {
    Kernel32.CONSOLE_SCREEN_BUFFER_INFO screen = new Kernel32.CONSOLE_SCREEN_BUFFER_INFO();
    return Kernel32.GetConsoleScreenBufferInfo(handleOf(descriptor), screen) == 0
        ? 0
        : screen.windowWidth();
  }

  /**
   * A stream that writes UTF-8 to it as characters. Bytes would be read in the console's code page,
   * and garbled. Changing that code page instead would affect other programs, and would outlast a
   * crash.
   */
  static OutputStream streamTo(int descriptor) {
    return new DecodingStream((characters, count) -> {
      if (count > 0
          && Kernel32.WriteConsoleW(handleOf(descriptor), characters, count, new int[1], 0) == 0) {
        throw new IOException(Kernel32.getLastErrorMessage());
      }
    });
  }

  /**
   * Java names the system's encoding for any stream that does not go to a console, so only UTF-8
   * leaves a doubt.
   */
  private static boolean hasOwnEncoding(String stream) {
    String encoding = System.getProperty(stream + ".encoding");
    return encoding != null
        && (encoding.equals("UTF-8") || !encoding.equals(System.getProperty("native.encoding")));
  }

  private static long handleOf(int descriptor) {
    return Kernel32.GetStdHandle(STDIN_HANDLE - descriptor);
  }
}
