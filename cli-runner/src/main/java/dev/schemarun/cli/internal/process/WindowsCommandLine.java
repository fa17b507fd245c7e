package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.nio.charset.Charset;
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
   * This process's line, from GetCommandLineW. It is empty before Java 22, whose foreign function
   * API this calls by reflection, and if the program has no native access, because Java would then
   * print a warning.
   */
  static Optional<String> ofThisProcess() {
    try {
      if (Runtime.version().feature() < 22
          || !(boolean)
              Module.class
                  .getMethod("isNativeAccessEnabled")
                  .invoke(WindowsCommandLine.class.getModule())) {
        return Optional.empty();
      }
      Class<?> segment = foreign("MemorySegment");
      Object noLayouts = Array.newInstance(foreign("MemoryLayout"), 0);
      Object noOptions = Array.newInstance(foreign("Linker$Option"), 0);
      Object arena = foreign("Arena").getMethod("global").invoke(null);
      Object library =
          foreign("SymbolLookup")
              .getMethod("libraryLookup", String.class, foreign("Arena"))
              .invoke(null, "kernel32", arena);
      Optional<?> function =
          (Optional<?>)
              foreign("SymbolLookup")
                  .getMethod("find", String.class)
                  .invoke(library, "GetCommandLineW");
      Object returnsAddress =
          foreign("FunctionDescriptor")
              .getMethod("of", foreign("MemoryLayout"), noLayouts.getClass())
              .invoke(null, foreign("ValueLayout").getField("ADDRESS").get(null), noLayouts);
      Object linker = foreign("Linker").getMethod("nativeLinker").invoke(null);
      MethodHandle call =
          (MethodHandle)
              foreign("Linker")
                  .getMethod(
                      "downcallHandle",
                      segment,
                      foreign("FunctionDescriptor"),
                      noOptions.getClass())
                  .invoke(linker, function.orElseThrow(), returnsAddress, noOptions);
      Object bytes = segment.getMethod("reinterpret", long.class).invoke(call.invoke(), MOST_BYTES);
      return Optional.of(
          (String)
              segment
                  .getMethod("getString", long.class, Charset.class)
                  .invoke(bytes, 0L, UTF_16LE));
    } catch (Throwable e) {
      return Optional.empty();
    }
  }

  private static Class<?> foreign(String name) throws ClassNotFoundException {
    return Class.forName("java.lang.foreign." + name);
  }
}
