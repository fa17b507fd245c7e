package dev.schemarun.cli.internal.stage.head;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.source.Source;
import dev.schemarun.cli.internal.source.SourceList;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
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
import dev.schemarun.schema.internal.support.Platform;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Loads those of a program's sources that one command line needs. */
public final class SourceLoader {
  private final Program program;
  private final SourceList sources;
  private final CommandLine line;
  private final Environment env;

  private SourceLoader(Program program, CommandLine line, Environment env) {
    this.program = program;
    this.sources = program.sources().remote().orElseThrow();
    this.line = line;
    this.env = env;
  }

  /** The program with all the procedures that the line needs. Getting them may start a server. */
  public static Program toRun(Program program, CommandLine line, Environment env) {
    return program.sources().remote().isEmpty()
        ? program
        : new SourceLoader(program, line, env).load();
  }

  /**
   * The program with the procedures that are needed to complete the line. They must not be called.
   */
  public static Program toComplete(Program program, CommandLine line, Environment env) {
    return program.sources().remote().isEmpty()
        ? program
        : new SourceLoader(program, line, env).loadToComplete();
  }

  private Program load() {
    List<RunnerFlag> flags = line.leadingFlags();
    boolean needsProcedures =
        !sources.named().kind().startsPrograms()
            || flags.stream().allMatch(RunnerFlag::readsProcedures);
    Optional<Source> source = sourceOfCommand();
    if (source.isPresent()) {
      if (needsProcedures) {
        sources.load(source.get(), this::context);
      }
    } else if (!line.wantsHelp()
        && flags.stream().anyMatch(flag -> flag.role() == RunnerFlag.Role.ACTION)) {
      Context context = context();
      sources.refuseSharedCredentials(context.options());
      if (needsProcedures) {
        return program.with(
            sources.loadAll(context, flags.stream().anyMatch(RunnerFlag::reportsBrokenProcedures)));
      }
    }
    return program.with(sources.catalogue());
  }

  private Program loadToComplete() {
    try {
      return program.with(
          sourceOfCommand()
              .map(source -> sources.loadToComplete(source, this::context))
              .orElseGet(sources::catalogue));
    } catch (ProcedureException | UsageException | UnreadableException e) {
      // The call itself will say what is wrong.
      return program.with(sources.catalogue());
    }
  }

  private Optional<Source> sourceOfCommand() {
    return sources.sourceOf(line.rest().isEmpty() ? "" : line.rest().get(0).text());
  }

  /**
   * The program's context with the source's options in it, for use before its commands are known.
   * They come from their flags, wherever those stand, and from a --config in the head. A config
   * that comes through a pipe can be read only once, so it is left for the call.
   */
  private Context context() {
    Program reader =
        program.with(Catalogue.of(Router.of().options(sources.named().kind().options())));
    Optional<Command> options = Command.optionsOf(reader);
    List<Word> words = line.words();
    List<Word> kept = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      kept.addAll(words.subList(i, i + options.orElseThrow().flags().wordsTakenAt(words, i)));
    }
    List<String> files = line.valuesOf(Config.FLAG);
    if (files.stream().allMatch(name -> Files.isRegularFile(Platform.path(name)))) {
      files.forEach(
          name -> kept.add(new Word(Config.FLAG.spelling() + "=" + name, Word.Kind.LONG_FLAG)));
    }
    Selection selection =
        new Selection(reader, reader.catalogue().root(), List.of(), kept, options);
    Arguments arguments = Arguments.parse(selection, FlagNames.none());
    Optional<Config> config =
        Config.find(reader, arguments, env).map(whole -> whole.onlyOptionsOf(reader));
    return ProgramOptions.resolve(selection, null, arguments, config, env);
  }
}
