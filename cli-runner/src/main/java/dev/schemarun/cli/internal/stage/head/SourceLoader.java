package dev.schemarun.cli.internal.stage.head;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.source.Source;
import dev.schemarun.cli.internal.source.SourceList;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.OptionSets;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Asker;
import dev.schemarun.schema.internal.support.Platform;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Loads those of a program's sources that one command line needs. */
public final class SourceLoader {
  private final SourceList sources;
  private final CommandLine line;
  private final Environment env;
  private final Optional<Asker> asker;
  private Program program;

  private SourceLoader(Program program, CommandLine line, Environment env, Optional<Asker> asker) {
    this.asker = asker;
    this.program = program;
    this.sources = program.sources().remote().orElseThrow();
    this.line = line;
    this.env = env;
  }

  /**
   * The program with all the procedures that the line needs. Getting them may start a server, and
   * ask for what that needs.
   */
  public static Program toRun(Program program, CommandLine line, Environment env, Asker asker) {
    if (program.sources().remote().isEmpty()) {
      return program;
    }
    SourceLoader loader = new SourceLoader(program, line, env, Optional.of(asker));
    Catalogue catalogue = loader.load();
    return loader.program.with(catalogue);
  }

  /**
   * The program with the procedures that are needed to complete the line. They must not be called.
   */
  public static Program toComplete(Program program, CommandLine line, Environment env) {
    return program.sources().remote().isEmpty()
        ? program
        : program.with(new SourceLoader(program, line, env, Optional.empty()).loadToComplete());
  }

  private Catalogue load() {
    List<RunnerFlag> flags = line.leadingFlags();
    boolean needsProcedures =
        !sources.named().kind().startsPrograms()
            || flags.stream().allMatch(RunnerFlag::readsProcedures);
    Optional<Source> source = sourceOfCommand();
    if (source.isPresent()) {
      if (needsProcedures) {
        sources.load(source.get(), () -> context(name -> true));
      }
    } else if (!line.wantsHelp()
        && flags.stream().anyMatch(flag -> flag.role() == RunnerFlag.Role.ACTION)) {
      Context context = context(name -> true);
      sources.refuseSharedCredentials(context.options());
      if (needsProcedures) {
        return sources.loadAll(
            context, flags.stream().anyMatch(RunnerFlag::reportsBrokenProcedures));
      }
    }
    return sources.catalogue();
  }

  /** Tab must not wait for a config that comes through a pipe. */
  private Catalogue loadToComplete() {
    try {
      return sourceOfCommand()
          .map(source ->
              sources.loadToComplete(
                  source, () -> context(name -> Files.isRegularFile(Platform.path(name)))))
          .orElseGet(sources::catalogue);
    } catch (ProcedureException | UsageException | UnreadableException e) {
      // The call itself will say what is wrong.
      return sources.catalogue();
    }
  }

  private Optional<Source> sourceOfCommand() {
    return sources.sourceOf(line.rest().isEmpty() ? "" : line.rest().get(0).text());
  }

  /**
   * The program's context with the source's options in it, for use before its commands are known.
   * They come from their flags, wherever those stand, and from each --config in the head that may
   * be read. The program keeps those files for the call.
   */
  private Context context(Predicate<String> mayBeRead) {
    Program reader =
        program.with(Catalogue.of(Router.of().options(sources.named().kind().options())));
    OptionSets options = OptionSets.of(reader);
    List<Word> words = line.words();
    List<Word> flags = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      flags.addAll(words.subList(i, i + options.flags().wordsTakenAt(words, i)));
    }
    List<String> files =
        line.valuesOf(Config.FLAG).stream()
            .filter(mayBeRead.and(name -> !name.isEmpty() && takesConfig()))
            .toList();
    Selection selection =
        new Selection(reader, reader.catalogue().root(), List.of(), flags, options);
    Config.Early early = new Config.Early();
    Config config = early.optionsOf(reader, files, env);
    program = program.with(program.settings().context().with(Config.Early.class, early));
    Context context =
        ProgramOptions.resolve(
            selection,
            null,
            Arguments.parse(selection, FlagNames.none()),
            Optional.of(config),
            env);
    return asker.isEmpty() || line.has("--no-prompt")
        ? context
        : context.with(Asker.class, asker.get());
  }

  /** A plug-in may have turned --config off, or have a flag of that name. */
  private boolean takesConfig() {
    return !program.disables(Config.FLAG) && !Selection.find(program, line).hasOwn(Config.FLAG);
  }
}
