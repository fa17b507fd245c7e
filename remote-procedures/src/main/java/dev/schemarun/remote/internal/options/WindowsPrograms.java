package dev.schemarun.remote.internal.options;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.schema.internal.support.Platform;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Starts programs on Windows, where Java finds only .exe files, and does not pass every argument on
 * unchanged.
 */
public final class WindowsPrograms {
  private static final String LINE_VARIABLE = "SCHEMARUN_COMMAND";
  private static final List<String> ENDINGS = List.of(".com", ".exe", ".bat", ".cmd");

  private WindowsPrograms() {}

  /**
   * Runs a line with cmd. The line is passed in a variable, so that Java does not quote it by its
   * own rules.
   */
  public static ProcessBuilder shell(String line) {
    // Windows would look for a bare name in the working folder first.
    String cmd =
        requireNonNullElse(System.getenv("SystemRoot"), "C:\\Windows") + "\\System32\\cmd.exe";
    ProcessBuilder builder =
        new ProcessBuilder(cmd, "/d", "/v:off", "/s", "/c", "\"%" + LINE_VARIABLE + "%\"");
    builder.environment().put(LINE_VARIABLE, line);
    return builder;
  }

  /**
   * Runs a program or a script, so that "npx" finds npx.cmd. The variables are added to this
   * process's, and the unset ones are taken from them.
   *
   * @param folder where it runs; empty for the working folder
   * @throws IllegalArgumentException if there is no such program, or an argument could not arrive
   *     whole
   */
  public static ProcessBuilder program(
      List<String> words, Map<String, String> variables, Set<String> unset, String folder) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(System.getenv());
    all.putAll(variables);
    Path program =
        find(words.get(0), all.getOrDefault("PATH", ""), Path.of(folder).toAbsolutePath());
    boolean isScript = program.toString().matches("(?i).*\\.(bat|cmd)");
    List<String> arguments =
        words.stream().skip(1).map(word -> isScript ? forScript(word) : forProgram(word)).toList();
    ProcessBuilder builder =
        isScript
            ? shell(("\"" + program + "\" " + String.join(" ", arguments)).strip())
            : new ProcessBuilder(
                Stream.concat(Stream.of(program.toString()), arguments.stream()).toList());
    // Windows ignores the case of a name and the builder does not, so "all" has the spelling that
    // the builder knows.
    builder.environment().putAll(all);
    unset.forEach(name -> builder.environment().keySet().removeIf(name::equalsIgnoreCase));
    return folder.isEmpty() ? builder : builder.directory(new File(folder));
  }

  /** A bare name is looked for on the path alone, and not in the working folder. */
  private static Path find(String name, String path, Path folder) {
    Stream<String> folders =
        name.matches(".*[/\\\\:].*")
            ? Stream.of("")
            : Stream.of(path.replace("\"", "").split(";")).filter(one -> !one.isBlank());
    List<String> endings =
        ENDINGS.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith) ? List.of("") : ENDINGS;
    return folders
        .flatMap(one ->
            endings.stream()
                .map(ending ->
                    new File(one.isEmpty() ? name + ending : one + File.separator + name + ending)))
        .map(file -> file.isAbsolute() ? file : new File(folder.toFile(), file.getPath()))
        .filter(File::isFile)
        .map(file -> file.toPath().normalize())
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no program '" + name + "'"));
  }

  private static String forScript(String word) {
    if (word.matches("(?s).*[\\r\\n].*")) {
      throw new IllegalArgumentException("cmd cannot give a script an argument with a line break");
    }
    return word.matches("[\\w@./:\\\\-]+") ? word : Platform.quoteForCmd(word);
  }

  /**
   * Java adds quotes for a space, but not for a quote or a pattern. It leaves a word alone that has
   * them already.
   */
  private static String forProgram(String word) {
    if (word.contains("\"") && word.endsWith("\\")) {
      throw new IllegalArgumentException(
          "Java cannot pass on an argument that has a quote and ends in a backslash");
    }
    return word.matches("(?s).*[\"*?].*") && !word.endsWith("\\")
        ? Platform.quoteForCmd(word)
        : word;
  }
}
