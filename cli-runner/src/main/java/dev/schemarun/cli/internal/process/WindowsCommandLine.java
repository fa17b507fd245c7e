package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The one string that Windows starts a program with, and that each program splits into arguments by
 * itself.
 */
public final class WindowsCommandLine {
  /**
   * The variable in which a launcher for cmd repeats its arguments. Variables reach Java in
   * Unicode.
   */
  public static final String VARIABLE = "SCHEMARUN_ARGUMENTS";

  /**
   * Windows allows a line of 32,767 characters of two bytes each, including the null at its end.
   */
  private static final long MOST_BYTES = 2 * 32_767;

  /**
   * One argument.
   *
   * @param isPattern whether it has a * or a ? outside quotes, which java.exe expands
   */
  record Argument(String text, boolean isPattern) {}

  private WindowsCommandLine() {}

  /** The line's arguments by the rules of Microsoft's C library, which java.exe follows. */
  static List<Argument> split(String line) {
    List<Argument> arguments = new ArrayList<>();
    for (int i = 0; i < line.length(); i++) {
      int start = i;
      StringBuilder text = new StringBuilder();
      boolean isQuoted = false;
      boolean isPattern = false;
      for (int backslashes = 0;
          i < line.length() && (isQuoted || " \t".indexOf(line.charAt(i)) < 0);
          i++) {
        char c = line.charAt(i);
        if (c != '"') {
          text.append(c);
          isPattern |= !isQuoted && (c == '*' || c == '?');
        } else {
          // Before a quote, two backslashes stand for one, and one more makes the quote text. So
          // does doubling it within quotes.
          text.setLength(text.length() - (backslashes + 1) / 2);
          boolean isDoubled = backslashes % 2 == 0 && isQuoted && line.startsWith("\"\"", i);
          if (backslashes % 2 == 1 || isDoubled) {
            text.append('"');
          } else {
            isQuoted = !isQuoted;
          }
          i += isDoubled ? 1 : 0;
        }
        backslashes = c == '\\' ? backslashes + 1 : 0;
      }
      if (i > start) {
        arguments.add(new Argument(text.toString(), isPattern));
      }
    }
    return arguments;
  }

  /**
   * This process's line, from GetCommandLineW. It is empty if the program has no native access,
   * because Java would then print a warning.
   */
  @SuppressWarnings("restricted")
  static Optional<String> ofThisProcess() {
    if (!WindowsCommandLine.class.getModule().isNativeAccessEnabled()) {
      return Optional.empty();
    }
    try {
      MemorySegment function =
          SymbolLookup.libraryLookup("kernel32", Arena.global()).findOrThrow("GetCommandLineW");
      MethodHandle call =
          Linker.nativeLinker()
              .downcallHandle(function, FunctionDescriptor.of(ValueLayout.ADDRESS));
      MemorySegment line = (MemorySegment) call.invokeExact();
      return Optional.of(line.reinterpret(MOST_BYTES).getString(0, UTF_16LE));
    } catch (Throwable _) {
      return Optional.empty();
    }
  }
}
