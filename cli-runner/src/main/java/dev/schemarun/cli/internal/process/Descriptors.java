package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.schema.internal.support.Platform;
import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What the process's standard streams are connected to. Except on Windows, that is found without
 * loading a native library.
 */
final class Descriptors {
  /**
   * Where Linux says what a process has open. The property lets a test take it away, as macOS does.
   */
  static final String PROC = System.getProperty("schemarun.proc", "/proc/self");

  private static final int CHARACTER_DEVICE = 0x2000;
  private static final int TYPE_BITS = 0xf000;
  private static final int FIFO = 0x1000;
  private static final int SOCKET = 0xc000;

  private Descriptors() {}

  static boolean isTerminal(int descriptor) {
    if (Platform.isWindows()) {
      return WindowsConsole.isAt(descriptor);
    }
    String target = target(descriptor);
    if (target.isEmpty()) {
      return isTerminalDevice(Path.of("/dev/fd/" + descriptor));
    }
    return target.startsWith("/dev/pts/")
        || target.startsWith("/dev/tty")
        || target.equals("/dev/console");
  }

  /**
   * Guesses whether the file is a terminal, where there is no /proc: it must be a character device,
   * and not /dev/null or the like. If even that cannot be seen, it asks System.console, which
   * speaks for stdin and stdout together.
   */
  private static boolean isTerminalDevice(Path file) {
    try {
      if (((int) Files.getAttribute(file, "unix:mode") & TYPE_BITS) != CHARACTER_DEVICE) {
        return false;
      }
      for (String other : List.of("/dev/null", "/dev/zero", "/dev/full")) {
        if (Files.exists(Path.of(other))
            && Files.getAttribute(Path.of(other), "unix:rdev")
                .equals(Files.getAttribute(file, "unix:rdev"))) {
          return false;
        }
      }
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return hasConsole();
    }
  }

  static boolean isPipe(int descriptor) {
    try {
      int type =
          (int) Files.getAttribute(Path.of("/dev/fd/" + descriptor), "unix:mode") & TYPE_BITS;
      return type == FIFO || type == SOCKET;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /**
   * A path by which the descriptor can be opened again, if it is an anonymous pipe. A named pipe is
   * left out, because opening one may block for ever.
   */
  static Optional<Path> unnamedPipe(int descriptor) {
    Path link = Path.of(PROC + "/fd/" + descriptor);
    return target(descriptor).startsWith("pipe:") && Files.isReadable(link)
        ? Optional.of(link)
        : Optional.empty();
  }

  static boolean isSocket(int descriptor) {
    return target(descriptor).startsWith("socket:");
  }

  /**
   * What the descriptor is connected to, such as "pipe:[123]" or "/dev/pts/0"; empty where the
   * system does not say.
   */
  private static String target(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of(PROC + "/fd/" + descriptor)).toString();
    } catch (IOException | UnsupportedOperationException e) {
      return "";
    }
  }

  /** The columns of the terminal that the descriptor leads to, or 0 if they cannot be learnt. */
  static int terminalWidth(int descriptor) {
    if (Platform.isWindows()) {
      return WindowsConsole.widthOf(descriptor);
    }
    try {
      Process stty =
          new ProcessBuilder("stty", "size")
              .redirectInput(new File("/dev/tty"))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String size = new String(stty.getInputStream().readAllBytes(), UTF_8).strip();
      return Integer.parseInt(size.substring(size.indexOf(' ') + 1));
    } catch (IOException | NumberFormatException e) {
      return 0;
    }
  }

  /** Whether Java sees a terminal. Without one, the Console is null or is no terminal. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    return console != null && console.isTerminal();
  }
}
