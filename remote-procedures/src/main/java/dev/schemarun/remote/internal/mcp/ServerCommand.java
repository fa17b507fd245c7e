package dev.schemarun.remote.internal.mcp;

import static java.util.stream.Collectors.joining;

import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.remote.internal.options.WindowsPrograms;
import dev.schemarun.schema.internal.support.Platform;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Knows how this system starts a server. On a POSIX system a small shell script does it, for two
 * reasons.
 *
 * <p>The script runs the server under setsid, where that exists. Ctrl-C then cancels a call without
 * also ending the server, and the server's children can be ended as a group. Also, without a UTF-8
 * locale Java would turn each "é" in an argument or a variable into "?", so the script is passed
 * with octal escapes. It is passed in a variable, because other users can read a command line.
 */
final class ServerCommand {
  private static final String SCRIPT_VARIABLE = "SCHEMARUN_SERVER_SCRIPT";

  private static final String IDENTIFIER = "[A-Za-z_]\\w*";

  private ServerCommand() {}

  static ProcessBuilder builderFor(ServerEntry server) {
    return Platform.isWindows()
        ? WindowsPrograms.program(
            server.command(), server.variables(), server.unset(), server.folder())
        : onPosix(server);
  }

  private static ProcessBuilder onPosix(ServerEntry server) {
    StringJoiner script =
        new StringJoiner("\n").add("unset " + SCRIPT_VARIABLE).add("set -- $(command -v setsid)");
    // A shell drops each inherited variable whose name is not an identifier. env could not restore
    // them for a program with "=" in its name.
    Map<String, String> variables = new LinkedHashMap<>(System.getenv());
    variables
        .keySet()
        .removeIf(
            name -> name.matches(IDENTIFIER + "|-.*|") || server.command().get(0).contains("="));
    variables.keySet().removeAll(server.unset());
    variables.putAll(server.variables());
    variables.forEach((name, value) ->
        // A shell can export only a name that is an identifier.
        script.add(
            (name.matches(IDENTIFIER) ? "export " : "set -- \"$@\" /usr/bin/env ")
                + quoted(name + "=" + value)));
    if (!server.folder().isEmpty()) {
      script.add("cd -- " + quoted(server.folder()) + " >/dev/null || exit 126");
    }
    script.add(
        "exec \"$@\" "
            + server.command().stream().map(ServerCommand::quoted).collect(joining(" ")));
    ProcessBuilder builder =
        new ProcessBuilder("/bin/sh", "-c", "eval \"$(printf %b \"$" + SCRIPT_VARIABLE + "\")\"");
    builder.environment().keySet().removeAll(server.unset());
    builder.environment().put(SCRIPT_VARIABLE, escaped(script.toString()));
    return builder;
  }

  private static String quoted(String word) {
    if (word.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("an argument or a variable cannot hold a null character");
    }
    return Platform.quoteForSh(word);
  }

  private static String escaped(String script) {
    StringBuilder ascii = new StringBuilder();
    for (byte next : Urls.utf8(script)) {
      ascii.append(
          next < 0 || next == '\\' ? "\\0" + Integer.toOctalString(next & 0xff) : (char) next);
    }
    return ascii.toString();
  }
}
