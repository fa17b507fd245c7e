package dev.schemarun.cli.internal.stage.argv;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A command line, as far as it can be read before any procedure is loaded.
 *
 * @param places the values of --procedures
 * @param schemaFile the value of --schema
 * @param leading the other runner flags, with their values, that stand before any word of another
 *     kind
 * @param rest the words from there on
 * @param leadingFlags the flags that the leading words give
 */
public record CommandLine(
    List<String> places,
    Optional<String> schemaFile,
    List<Word> leading,
    List<Word> rest,
    List<RunnerFlag> leadingFlags) {
  public static final RunnerFlag HELP =
      new RunnerFlag("--help", RunnerFlag.Role.OPTION, "Show help");
  public static final RunnerFlag VERBOSE_ERRORS =
      new RunnerFlag(
          "--verbose-errors", RunnerFlag.Role.OPTION, "Show errors raw, with their stack traces");
  public static final RunnerFlag PROCEDURES =
      new RunnerFlag(
          "--procedures <path>",
          RunnerFlag.Role.SOURCE,
          "Load a jar, a folder of jars or a classes folder");
  public static final RunnerFlag SCHEMA =
      new RunnerFlag(
          "--schema <file>",
          RunnerFlag.Role.SOURCE,
          "Read the words after it by this schema, and print them as JSON");

  public static final RunnerFlag OPENAPI =
      new RunnerFlag(
          "--openapi <file>",
          RunnerFlag.Role.SOURCE,
          "Call an API by its OpenAPI document, which may be a URL");

  public static final RunnerFlag MCP_SERVER =
      new RunnerFlag(
          "--mcp-server <command>",
          RunnerFlag.Role.SOURCE,
          "Call the tools of an MCP server, which may be a URL");
  public static final RunnerFlag MCP_CONFIG =
      new RunnerFlag(
          "--mcp-config <file>",
          RunnerFlag.Role.SOURCE,
          "Call the tools of the servers in an mcpServers file");

  /** The sources that need the module remote-procedures. */
  public static final List<RunnerFlag> REMOTE_SOURCES = List.of(OPENAPI, MCP_SERVER, MCP_CONFIG);

  public static CommandLine scan(List<String> texts, RunnerFlags known) {
    List<Word> words = Word.scan(texts);
    List<String> places = new ArrayList<>();
    List<Word> leading = new ArrayList<>();
    List<RunnerFlag> flags = new ArrayList<>();
    String schemaFile = null;
    boolean takesOptions = false;
    int i = 0;
    while (i < words.size() && schemaFile == null) {
      Word word = words.get(i);
      RunnerFlag flag =
          PROCEDURES.isGivenBy(word)
              ? PROCEDURES
              : SCHEMA.isGivenBy(word) ? SCHEMA : known.find(word);
      if (flag == null && !takesOptions) {
        break;
      }
      int end = flag == null ? i + 1 : flag.end(words, i);
      String value =
          end > i + 1 ? words.get(i + 1).text() : requireNonNullElse(word.attached(), "");
      if (flag == PROCEDURES && !value.isEmpty()) {
        places.add(value);
      } else if (flag == SCHEMA && !value.isEmpty()) {
        schemaFile = value;
      } else {
        leading.addAll(words.subList(i, end));
        if (flag != null) {
          flags.add(flag);
          takesOptions |= flag.hasOwnOptions();
        }
      }
      i = end;
    }
    return new CommandLine(
        places, Optional.ofNullable(schemaFile), leading, words.subList(i, words.size()), flags);
  }

  /** All the words but those that say where procedures come from. */
  public List<Word> words() {
    List<Word> words = new ArrayList<>(leading);
    words.addAll(rest);
    return words;
  }

  /** Whether one of the remote sources may stand before the command's name. It is cheap to ask. */
  public boolean mayNameARemoteSource() {
    return !Collections.disjoint(leadingFlags, REMOTE_SOURCES)
        || (!rest.isEmpty() && rest.get(0).text().startsWith("--api-"));
  }

  /** Whether help is asked for, which wins over every other word. */
  public boolean wantsHelp() {
    return has(HELP.spelling()) || has("-h");
  }

  /** Whether a flag is typed just so, be it the runner's or a command's. */
  public boolean has(String flag) {
    for (Word word : words()) {
      if (!word.isValue() && word.text().equals(flag)) {
        return true;
      }
    }
    return false;
  }

  /** The leading action that takes the other words as its options, if any. */
  public Optional<RunnerFlag> actionWithOptions() {
    RunnerFlag found = null;
    for (RunnerFlag flag : leadingFlags) {
      if (flag.hasOwnOptions() && (found == null || found.givesWay())) {
        found = flag;
      }
    }
    return Optional.ofNullable(found);
  }
}
