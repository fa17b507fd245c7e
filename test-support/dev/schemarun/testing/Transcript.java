package dev.schemarun.testing;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;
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
 *
 * <p>If the subject calls a server, the lines directly under a command that start with "&lt; " are
 * that server's replies, in order. A line that is indented further continues the reply above it.
 * Replies are input, so {@code -Drewrite} keeps them as they are:
 *
 * <pre>
 * $ call op
 * &lt; {status: 410,
 * &lt;   text: gone}
 * NOT_FOUND: gone
 * </pre>
 */
public final class Transcript {
  private static final Path FOLDER = Path.of("src/test/transcripts");

  private Transcript() {}

  /** What one case talks to. */
  public interface Subject extends AutoCloseable {
    String answer(String command) throws Exception;

    /** Takes a reply that the subject's server is to give during the next command. */
    default void queue(String reply) throws IOException {
      fail("this subject has no server to give the reply " + reply);
    }

    /** How many of the queued replies have not been given. A command must leave none. */
    default int unusedReplies() throws IOException {
      return 0;
    }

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
    List<String> parts = List.of(block.split("(?md)^(?=\\$ )"));
    assertFalse(parts.size() == 1, headingOf(block) + " has no command");
    List<String> head = parts.get(0).lines().toList();
    StringBuilder actual = new StringBuilder(String.join("\n", head)).append('\n');
    try (Subject subject = setup.from(String.join("\n", head.subList(1, head.size())))) {
      for (String part : parts.subList(1, parts.size())) {
        actual.append(run(part.lines().toList(), subject, file + ": " + headingOf(block)));
      }
    }
    String seen = actual.toString().stripTrailing() + "\n";
    String expected = block.stripTrailing() + "\n";
    if (Boolean.getBoolean("rewrite") && !seen.equals(expected)) {
      Files.writeString(file, Files.readString(file).replace(expected, seen));
    }
    assertEquals(expected, seen, file + ": " + headingOf(block));
  }

  /** Runs the command in the first line, and returns it with its replies and the new answer. */
  private static String run(List<String> lines, Subject subject, String place) throws Exception {
    String command = lines.get(0);
    String replies =
        lines.stream()
            .skip(1)
            .takeWhile(line -> line.startsWith("< "))
            .map(line -> line + "\n")
            .collect(joining());
    if (!replies.isEmpty()) {
      for (String reply : replies.replaceAll("(?m)^< ", "").strip().split("\n(?! )", -1)) {
        subject.queue(reply);
      }
    }
    String seen = command + "\n" + replies + shown(subject.answer(command.substring(2)));
    assertEquals(0, subject.unusedReplies(), place + ": replies are left unused by\n" + seen);
    return seen;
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
