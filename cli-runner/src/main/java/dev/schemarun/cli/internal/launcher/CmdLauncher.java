package dev.schemarun.cli.internal.launcher;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.process.WindowsCommandLine;
import dev.schemarun.cli.internal.text.Template;
import dev.schemarun.schema.internal.support.Platform;
import dev.schemarun.schema.internal.support.Wording;
import java.util.List;
import java.util.Map;

/**
 * Writes the launcher for Windows' cmd. The script is all ASCII, because cmd reads a script in
 * whatever code page its console has.
 *
 * @param profile the user's home folder, whose name may be anything, and which the script therefore
 *     takes from %USERPROFILE%
 */
record CmdLauncher(String profile) {
  static final String ENDING = ".cmd";

  /**
   * @param slot the name of the archive's folder in the cache
   * @param java the arguments of Java itself, up to the main class or jar
   * @param words the arguments that the program always gets
   * @param jars the class path, whose change makes the archive stale
   */
  String write(
      String name,
      String slot,
      List<String> java,
      List<String> words,
      List<String> jars,
      String tuning) {
    String stamps =
        jars.stream()
            .map(jar -> "for %%f in (" + quote(jar) + ") do set \"_sr_stamp=%_sr_stamp% %%~tzf\"")
            .collect(joining("\n"));
    Map<String, String> values =
        Map.of(
            "NAME",
            name,
            "SLOT",
            slot,
            "JAVA",
            quoteAll(java),
            "WORDS",
            quoteAll(words),
            "VARIABLE",
            WindowsCommandLine.VARIABLE,
            "STAMPS",
            stamps,
            "TRAIN",
            ArchiveTraining.FLAG,
            "TUNING",
            tuning);
    return Template.fill(CmdLauncher.class, "launcher.cmd", values).replace("\n", "\r\n");
  }

  private String quoteAll(List<String> words) {
    return words.stream().map(this::quote).collect(joining(" "));
  }

  private String quote(String word) {
    String text = Platform.quoteForCmd(word.replace("%", "%%"));
    if (!isAscii(profile)) {
      text = text.replace(profile.replace("%", "%%"), "%USERPROFILE%");
    }
    if (!isAscii(text)) {
      throw new IllegalArgumentException(
          "a script for cmd cannot hold "
              + Wording.quote(word)
              + ", because cmd garbles what is not printable ASCII; a path may have such characters only in the name of your home folder");
    }
    return text;
  }

  private static boolean isAscii(String text) {
    return text.matches("[ -~]*");
  }
}
