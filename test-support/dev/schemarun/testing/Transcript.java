package dev.schemarun.testing;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.condition.OS;

/**
 * Runs text files of commands and their whole answers as tests. Each case is a block like this:
 *
 * <pre>
 * === A number below the minimum is refused
 * {minimum: 1}
 * $ check 0
 * input: must be 1 or more, got 0
 * </pre>
 *
 * The heading names the behaviour. The lines under it, such as a schema, are given to the subject,
 * which then answers each line that starts with "$ ". Under {@code -Drewrite}, a case that fails
 * also writes its new answers into its file, to be reviewed with {@code git diff}.
 */
public final class Transcript {
  private static final Path FOLDER = Path.of("src/test/transcripts");

  private Transcript() {}

  /** What one case talks to. */
  public interface Subject extends AutoCloseable {
    String answer(String command) throws Exception;

    @Override
    default void close() throws IOException {}
  }

  /** Makes a fresh subject for each case, from the lines under its heading. */
  public interface Setup {
    Subject from(String given) throws Exception;
  }

  /** A test for each case in the files of that folder, which lies under src/test/transcripts. */
  public static List<DynamicNode> testsIn(String folder, Setup setup) throws IOException {
    List<DynamicNode> containers = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER.resolve(folder))) {
      for (Path file : files.sorted().toList()) {
        containers.add(
            dynamicContainer(
                file.getFileName().toString(),
                Stream.of(Files.readString(file).split("(?m)^(?==== )"))
                    .map(block -> dynamicTest(headingOf(block), () -> check(file, block, setup)))));
      }
    }
    assertFalse(containers.isEmpty(), folder + " has no transcripts");
    return containers;
  }

  private static void check(Path file, String block, Setup setup) throws Exception {
    assumeFalse(
        headingOf(block).endsWith("(POSIX)") && OS.WINDOWS.isCurrentOs(),
        "it needs a POSIX system");
    List<String> lines = block.lines().toList();
    List<String> commands = lines.stream().filter(line -> line.startsWith("$ ")).toList();
    assertFalse(commands.isEmpty(), headingOf(block) + " has no command");
    List<String> head = lines.subList(0, lines.indexOf(commands.get(0)));
    StringBuilder actual = new StringBuilder(String.join("\n", head)).append('\n');
    try (Subject subject = setup.from(String.join("\n", head.subList(1, head.size())))) {
      for (String command : commands) {
        actual.append(command).append('\n').append(shown(subject.answer(command.substring(2))));
      }
    }
    String seen = actual.toString().stripTrailing() + "\n";
    String expected = block.stripTrailing() + "\n";
    if (Boolean.getBoolean("rewrite") && !seen.equals(expected)) {
      Files.writeString(file, Files.readString(file).replace(expected, seen));
    }
    assertEquals(expected, seen, file + ": " + headingOf(block));
  }

  /**
   * The answer as it is written in a transcript. Spaces at the end of a line are dropped, as
   * editors would drop them, and a carriage return is spelt out, because editors hide it.
   */
  private static String shown(String answer) {
    return answer
        .replace("\r", "\\r")
        .lines()
        .map(l -> l.stripTrailing() + "\n")
        .collect(joining());
  }

  private static String headingOf(String block) {
    return block.substring("=== ".length(), block.indexOf('\n'));
  }
}
