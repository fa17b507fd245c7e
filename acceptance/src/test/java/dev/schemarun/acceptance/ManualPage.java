package dev.schemarun.acceptance;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.cli.internal.text.ShellLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, whose code blocks can be followed as a reader would follow them. */
record ManualPage(Path file) {
  private static final Pattern BLOCK =
      Pattern.compile("(?:<!-- (from|file|run) ?(\\S*) -->\n)?```(\\w+)\n(.*?)```", Pattern.DOTALL);
  private static final String PORT = "8080";
  private static final String BLOCK_START = "\u001e";

  /** "use" is the word in the comment before the block: from, file, run, or empty. */
  record Block(String use, String path, String language, String text) {
    static Block of(MatchResult found) {
      return new Block(
          requireNonNullElse(found.group(1), ""),
          requireNonNullElse(found.group(2), ""),
          found.group(3),
          found.group(4));
    }

    boolean isTranscript() {
      return language.equals("console");
    }

    /** The shell commands that do what the block asks. A transcript's also echo themselves. */
    String script() {
      if (isTranscript()) {
        return "printf '"
            + BLOCK_START
            + "'\n"
            + text.lines()
                .filter(line -> line.startsWith("$ "))
                .map(line ->
                    "printf '%s\\n' " + ShellLine.quote(line) + "\n" + line.substring(2) + "\n")
                .collect(joining());
      }
      return switch (use) {
        case "file" ->
            "mkdir -p \"$(dirname "
                + path
                + ")\" && printf %s "
                + ShellLine.quote(text)
                + " >"
                + path
                + "\n";
        case "run" -> "set -e\n{\n" + text + "} >>\"$HOME/run.log\" 2>&1\nset +e\n";
        default -> "";
      };
    }
  }

  String text() {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Block> blocks() {
    return BLOCK.matcher(text()).results().map(Block::of).toList();
  }

  boolean needsTools() {
    return blocks().stream().anyMatch(block -> block.use().equals("run"));
  }

  /**
   * Runs all the blocks in one shell, and returns the page with the output that they really gave.
   */
  String followIn(Sandbox box) throws IOException {
    String script = blocks().stream().map(Block::script).collect(joining());
    String port = needsTools() ? Integer.toString(Sandbox.freePort()) : PORT;
    String output = box.sh("exec 2>&1\n" + script.replace(PORT, port)).out().replace(port, PORT);
    List<String> transcripts = Stream.of(output.split(BLOCK_START, -1)).skip(1).toList();
    assertEquals(
        blocks().stream().filter(Block::isTranscript).count(),
        transcripts.size(),
        () -> output + box.read("run.log"));
    Iterator<String> next = transcripts.iterator();
    return BLOCK
        .matcher(text())
        .replaceAll(found ->
            Matcher.quoteReplacement(
                Block.of(found).isTranscript()
                    ? "```console\n" + next.next() + "```"
                    : found.group()));
  }
}
