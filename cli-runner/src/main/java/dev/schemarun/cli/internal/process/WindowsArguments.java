package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.process.WindowsCommandLine.Argument;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Restores the arguments that java.exe has changed. It reads its command line in the system's ANSI
 * code page, where any other character becomes a question mark or a similar letter. It may then
 * even expand such a question mark as a pattern.
 */
record WindowsArguments(Charset codePage, Consumer<String> warnings) {
  /** The words as they were typed, if that can be known. */
  static List<String> of(List<String> words, boolean isLaunched, Consumer<String> warnings) {
    Charset codePage = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    if (codePage.equals(UTF_8) || words.isEmpty()) {
      return words;
    }
    // Without a launcher the variable is a parent's, and tells of another command.
    String launched = isLaunched ? System.getenv(WindowsCommandLine.VARIABLE) : null;
    Optional<String> line =
        launched != null ? Optional.of(launched) : WindowsCommandLine.ofThisProcess();
    WindowsArguments arguments = new WindowsArguments(codePage, warnings);
    return line.isPresent()
        ? arguments.restore(words, line.get())
        : arguments.warnOfLoss(words, System.getProperty("sun.java.command", ""));
  }

  /**
   * The words are matched with the line's arguments from the end, because the line starts with
   * Java's own options.
   */
  List<String> restore(List<String> words, String line) {
    if (survives(line)) {
      return words;
    }
    List<Argument> typed = WindowsCommandLine.split(line);
    List<String> restored = new ArrayList<>();
    int end = words.size();
    for (int i = typed.size() - 1; i >= 0 && end > 0; i--) {
      Argument argument = typed.get(i);
      List<String> seen = expanded(throughCodePage(argument.text()));
      if (seen.size() <= end && seen.equals(words.subList(end - seen.size(), end))) {
        end -= seen.size();
      } else if (couldBecome(argument.text(), words.get(end - 1))) {
        end--;
      } else {
        break;
      }
      restored.addAll(
          0, argument.isPattern() ? expanded(argument.text()) : List.of(argument.text()));
    }
    if (end == 0) {
      return restored;
    }
    // The program's main has changed the words, or they come from a file of arguments.
    warnings.accept(
        "the command line has characters outside "
            + codePage
            + ", which Java may have changed; give such input with --input-file");
    return words;
  }

  /** "received" is the line as Java got it, before any pattern was expanded. */
  private List<String> warnOfLoss(List<String> words, String received) {
    if (received.indexOf('?') >= 0) {
      warnings.accept(
          "a '?' in the arguments may stand for a lost character, because Java reads them as "
              + codePage
              + "; a launcher (--print-launcher NAME.cmd) or --input-file keeps every character");
    }
    return words;
  }

  /**
   * A character outside the code page becomes one other character, or two if it is a surrogate
   * pair.
   */
  private boolean couldBecome(String typed, String word) {
    StringBuilder pattern = new StringBuilder("(?s)");
    typed
        .codePoints()
        .mapToObj(Character::toString)
        .forEach(c -> pattern.append(survives(c) ? Pattern.quote(c) : ".".repeat(c.length())));
    return word.matches(pattern.toString());
  }

  private boolean survives(String text) {
    return throughCodePage(text).equals(text);
  }

  /**
   * Windows gives a question mark for each half of a surrogate pair, and Java only one for both.
   */
  private String throughCodePage(String text) {
    StringBuilder seen = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      seen.append(
          c < 128 ? String.valueOf(c) : new String(String.valueOf(c).getBytes(codePage), codePage));
    }
    return seen.toString();
  }

  /**
   * The files that the word matches as a pattern, as java.exe finds them; the word itself if there
   * are none.
   */
  private static List<String> expanded(String word) {
    File file = new File(word);
    List<String> names = new ArrayList<>();
    if (word.contains("*") || word.contains("?")) {
      try (DirectoryStream<Path> matches =
          Files.newDirectoryStream(
              Path.of(requireNonNullElse(file.getParent(), ".")), file.getName())) {
        matches.forEach(match -> names.add(match.normalize().toString()));
      } catch (IOException | IllegalArgumentException ignored) {
        // The word is not a pattern for any folder that exists.
      }
    }
    return names.isEmpty() ? List.of(word) : names;
  }
}
