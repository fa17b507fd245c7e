package dev.schemarun.cli.internal.complete;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.cli.internal.text.Template;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;

/**
 * The exchange between a completion script and the program. The script passes the raw line and gets
 * back a line that says which paths fit, then one for each candidate: the word, a tab, and its
 * description. No name or value is ever part of a script, so none can be run as code.
 */
public final class ShellProtocol {
  /** The hidden flag that scripts call, followed by the shell's name, the line and bash's word. */
  public static final String FLAG = "--schemarun-complete";

  /** PowerShell passes the line in this variable, and "-" in its place among the arguments. */
  private static final String LINE_VARIABLE = "SCHEMARUN_COMPLETE_LINE";

  private static final String POWERSHELL = "powershell";

  private ShellProtocol() {}

  /**
   * The completion script for a shell. "command" holds the unquoted words that start the program.
   * If it is empty, the script calls the program by the name that the user typed.
   */
  public static String script(String shell, String name, List<String> command) {
    String typed =
        switch (shell) {
          case "bash" -> "\"${1/#\\~/$HOME}\"";
          case "zsh" -> "\"${${(Q)words[1]}/#\\~/$HOME}\"";
          case POWERSHELL -> "$words[0]";
          default -> "(string replace -r '^~' $HOME -- (commandline -opc)[1])";
        };
    String call =
        command.isEmpty()
            ? typed
            : command.stream().map(word -> quote(shell, word)).collect(joining(" "));
    return Template.fill(
        ShellProtocol.class,
        "completion." + shell,
        Map.of(
            "NAME",
            name,
            "FUNCTION",
            "_schemarun_" + name.replaceAll("\\W", "_"),
            "VARIABLE",
            LINE_VARIABLE,
            "CALL",
            call + " " + FLAG));
  }

  public static String answer(Program program, List<String> request, Environment env) {
    if (request.size() < 2) {
      throw new IllegalArgumentException(FLAG + " is for completion scripts; see --completion");
    }
    boolean isPowerShell = request.get(0).equals(POWERSHELL);
    String text = isPowerShell ? env.variable(LINE_VARIABLE) : request.get(1);
    ShellLine line = ShellLine.posix(text, env.variable("HOME"));
    List<String> before = line.before();
    Completion completion =
        Completer.complete(
            program, before.subList(Math.min(1, before.size()), before.size()), line.last(), env);
    StringBuilder answer = new StringBuilder(completion.paths().name()).append('\n');
    // Bash replaces only what follows the last '=', ':' or open quote, and quotes nothing itself.
    boolean isBash =
        request.get(0).equals("bash") && request.size() > 2 && text.endsWith(request.get(2));
    ShellLine kept =
        isBash ? ShellLine.posix(text.substring(0, text.length() - request.get(2).length())) : line;
    for (Map.Entry<String, String> candidate : completion.candidates().entrySet()) {
      String word = isPowerShell ? percentEncoded(candidate.getKey()) : candidate.getKey();
      answer.append(
          isBash
              ? forBash(
                  word.substring(Math.min(word.length(), kept.last().length())), kept.openQuote())
              : word);
      answer
          .append('\t')
          .append(isPowerShell ? percentEncoded(candidate.getValue()) : candidate.getValue())
          .append('\n');
    }
    return answer.toString();
  }

  private static String forBash(String text, char openQuote) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (openQuote == '\'') {
        escaped.append(c == '\'' ? "'\\''" : String.valueOf(c));
      } else if (openQuote == '"') {
        escaped.append(
            c == '!' ? "\"\\!\"" : "\"\\$`".indexOf(c) >= 0 ? "\\" + c : String.valueOf(c));
      } else {
        escaped.append(ShellLine.isSafe(c) ? "" : "\\").append(c);
      }
    }
    // If a completion ends with the open quote's character, readline thinks that the word is closed
    // and adds no closing quote, so add one here.
    return openQuote != ' ' && escaped.toString().endsWith(String.valueOf(openQuote))
        ? escaped.toString() + openQuote
        : escaped.toString();
  }

  /**
   * PowerShell reads a program's output in the console's code page, so only ASCII is sure to
   * arrive.
   */
  private static String percentEncoded(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  private static String quote(String shell, String word) {
    if (shell.equals(POWERSHELL)) {
      return word.matches("[ -~]*")
          ? "'" + word.replace("'", "''") + "'"
          : "([Uri]::UnescapeDataString('" + percentEncoded(word) + "'))";
    }
    return shell.equals("fish")
        ? "'" + word.replace("\\", "\\\\").replace("'", "\\'") + "'"
        : ShellLine.quote(word);
  }
}
