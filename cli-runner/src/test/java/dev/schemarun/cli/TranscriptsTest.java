package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.procedures.Router;
import dev.schemarun.testing.GivenFiles;
import dev.schemarun.testing.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each case runs {@link Toolbox}, or {@link Teams} if it has the file "jars". A line may start with
 * variables, and end with "< TEXT" for stdin. HERE is the folder of the case's files, and its home.
 * Stderr is shown after "! ", without the help that follows an error.
 */
class TranscriptsTest {
  @TestFactory
  List<DynamicNode> commands(@TempDir Path folder) throws IOException {
    return Transcript.testsIn(
        "commands",
        given -> {
          GivenFiles files = new GivenFiles(given);
          Path here = Files.createTempDirectory(folder, "");
          files.writeTo(here);
          List<Router> routers =
              files.names().contains("jars") ? Teams.of(files) : List.of(Toolbox.of(files));
          return line -> run(routers, line, here.toString().replace('\\', '/'));
        });
  }

  private static String run(List<Router> routers, String line, String here) {
    String[] parts = line.replace("HERE", here).split(" < ", 2);
    List<String> words = new ArrayList<>(ShellLine.posix(parts[0]).finished());
    Map<String, String> variables = new HashMap<>(Map.of("HOME", here));
    for (String word = words.remove(0); !word.equals("app"); word = words.remove(0)) {
      variables.put(word.split("=", 2)[0], word.split("=", 2)[1]);
    }
    Cli.Builder program = Cli.builder("app");
    routers.forEach(program::procedures);
    Outcome outcome =
        Outcome.of(
            program,
            (parts.length == 1 ? "" : parts[1]).replace("\\n", "\n").getBytes(UTF_8),
            variables,
            words.toArray(String[]::new));
    return (outcome
                .out()
                .replace("\033", "ESC")
                .replace(LocalDate.now(ZoneOffset.UTC).toString(), "TODAY")
            + outcome
                .err()
                .split("\nUsage:", 2)[0]
                .lines()
                .map(text -> "! " + text + "\n")
                .collect(joining())
            + (outcome.status() == 0 ? "" : "(exit " + outcome.status() + ")"))
        .replace(here.replace('/', '\\') + "\\", "HERE/")
        .replace(here, "HERE");
  }
}
