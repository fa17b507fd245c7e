package dev.schemarun.cli.internal;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.launcher.ArchiveTraining;
import dev.schemarun.cli.internal.launcher.StartScripts;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.internal.support.Platform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The flag --openapi, --mcp-server or --mcp-config on one command line. It is found after the
 * plug-ins have been loaded, because one of them may have a flag of the same name, which then wins.
 *
 * @param value the flag's value, with a file's name made absolute
 * @param rest the command line without the flag
 */
record RemoteFlag(RunnerFlag flag, String value, CommandLine rest) {
  /** The flag, if it stands before the command's name. The --api- flags may come before it. */
  static Optional<RemoteFlag> find(Program program, CommandLine line) {
    Selection selection = Selection.find(program, line);
    List<Word> words = line.words();
    for (int start = 0; start < words.size(); start++) {
      boolean followsName =
          !selection.named().name().isEmpty() && words.size() - start <= selection.rest().size();
      for (RunnerFlag flag : CommandLine.REMOTE_SOURCES) {
        if (flag.isGivenBy(words.get(start)) && !followsName && !selection.hasOwn(flag)) {
          return Optional.of(read(flag, words, start, program));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The program with the source's procedures beside its own. An MCP server's are added later, when
   * a line needs them.
   */
  Program addTo(Program program, Environment env) {
    // A launcher's training must neither download a document nor start a server.
    boolean isTraining = ArchiveTraining.isAskedBy(rest);
    Program extended;
    if (flag == CommandLine.OPENAPI) {
      OpenApiDocument document = new OpenApiDocument(value);
      extended =
          program
              .with(document)
              .with(program.catalogue().plus(isTraining ? Router.of() : document.router(env)));
    } else {
      McpServers servers =
          new McpServers(
              flag,
              value,
              isTraining ? Map.of() : McpServers.namedBy(flag, value),
              program.catalogue(),
              env);
      extended = program.with(servers).with(servers.catalogue());
    }
    String held = System.getProperty(StartScripts.OPTIONS_PROPERTY);
    return held == null
        ? extended
        : extended.with(program.settings().context().withOptions(ExactJson.read(held)));
  }

  static boolean isUrl(String value) {
    return value.regionMatches(true, 0, "http://", 0, 7)
        || value.regionMatches(true, 0, "https://", 0, 8);
  }

  private static RemoteFlag read(RunnerFlag flag, List<Word> words, int start, Program program) {
    if (!program.offers(flag)) {
      throw new IllegalArgumentException(
          program.kind() == Program.Kind.RUNNER
              ? flag.spelling() + " needs remote-procedures on the class path"
              : program.name() + " does not take " + flag.spelling());
    }
    int end = flag.end(words, start);
    String value =
        end > start + 1
            ? words.get(start + 1).text()
            : requireNonNullElse(words.get(start).attached(), "");
    List<String> others =
        Stream.concat(words.subList(0, start).stream(), words.subList(end, words.size()).stream())
            .map(Word::text)
            .toList();
    CommandLine rest = CommandLine.scan(others, program.runnerFlags());
    if (value.isBlank() || rest.leadingFlags().contains(flag)) {
      throw new IllegalArgumentException(
          flag.spelling()
              + " needs one "
              + (flag == CommandLine.OPENAPI
                  ? "file or URL"
                  : flag.takesPath() ? "file" : "command or URL"));
    }
    for (RunnerFlag other : CommandLine.REMOTE_SOURCES) {
      if (rest.leadingFlags().contains(other) && !Selection.find(program, rest).hasOwn(other)) {
        throw new IllegalArgumentException(
            flag.spelling() + " and " + other.spelling() + " cannot be used together");
      }
    }
    return new RemoteFlag(
        flag,
        flag.takesPath() && !isUrl(value)
            ? Platform.path(value).toAbsolutePath().toString()
            : value,
        rest);
  }
}
