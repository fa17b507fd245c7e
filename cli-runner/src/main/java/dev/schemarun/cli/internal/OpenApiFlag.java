package dev.schemarun.cli.internal;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.launcher.ArchiveTraining;
import dev.schemarun.cli.internal.launcher.StartScripts;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.NativeText;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.ProcedureSources;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.remote.OpenApiSource;
import dev.schemarun.schema.ExactJson;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The flag --openapi on one command line. It is found after the plug-ins have been loaded, because
 * one of them may have a flag of the same name, which then wins.
 *
 * @param document the flag's value, as a URL or an absolute path
 * @param rest the command line without the flag
 */
record OpenApiFlag(String document, CommandLine rest) {

  /** The flag, if it stands before the command's name. The --api- flags may come before it. */
  static Optional<OpenApiFlag> find(Program program, CommandLine line) {
    RunnerFlag flag = CommandLine.OPENAPI;
    List<Word> words = line.words();
    int start = 0;
    while (start < words.size() && !flag.isGivenBy(words.get(start))) {
      start++;
    }
    if (start == words.size()
        || isProgramsOwn(Selection.find(program, line), words.size() - start)) {
      return Optional.empty();
    }
    if (!program.offers(flag)) {
      throw new IllegalArgumentException(
          program.kind() == Program.Kind.RUNNER
              ? "--openapi needs remote-procedures on the class path"
              : program.name() + " does not take --openapi");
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
    if (value.isEmpty() || rest.leadingFlags().contains(flag)) {
      throw new IllegalArgumentException("--openapi needs one file or URL");
    }
    return Optional.of(
        new OpenApiFlag(
            isUrl(value) ? value : NativeText.path(value).toAbsolutePath().toString(), rest));
  }

  /** The program with the document's procedures beside its own. */
  Program addTo(Program program, Environment env) {
    Catalogue catalogue = program.catalogue();
    // A launcher's training must not download the document.
    if (!ArchiveTraining.isAskedBy(rest)) {
      OpenApiSource source =
          isUrl(document)
              ? OpenApiSource.url(URI.create(document))
              : OpenApiSource.file(NativeText.path(document));
      catalogue = catalogue.plus(source.environment(env.variables()).router());
    }
    ProcedureSources sources = program.sources();
    Program extended =
        new Program(
            program.name(),
            program.kind(),
            program.settings(),
            catalogue,
            new ProcedureSources(
                sources.plugins(), sources.places(), sources.schemaFile(), Optional.of(document)));
    String held = System.getProperty(StartScripts.OPTIONS_PROPERTY);
    return held == null
        ? extended
        : extended.with(program.settings().context().withOptions(ExactJson.read(held)));
  }

  /**
   * Whether the flag, which starts the last "count" words, follows a command's name or is an option
   * of the program.
   */
  private static boolean isProgramsOwn(Selection selection, int count) {
    boolean followsName = !selection.named().name().isEmpty() && count <= selection.rest().size();
    return followsName || selection.hasOwn(CommandLine.OPENAPI);
  }

  private static boolean isUrl(String value) {
    return value.regionMatches(true, 0, "http://", 0, 7)
        || value.regionMatches(true, 0, "https://", 0, 8);
  }
}
