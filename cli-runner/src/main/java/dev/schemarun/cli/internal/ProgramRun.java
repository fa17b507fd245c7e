package dev.schemarun.cli.internal;

import dev.schemarun.cli.Finding;
import dev.schemarun.cli.internal.action.ProgramChecker;
import dev.schemarun.cli.internal.complete.ShellProtocol;
import dev.schemarun.cli.internal.help.ErrorReporter;
import dev.schemarun.cli.internal.launcher.ArchiveTraining;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.NativeText;
import dev.schemarun.cli.internal.process.ProcessGuard;
import dev.schemarun.cli.internal.source.Source;
import dev.schemarun.cli.internal.source.SourceList;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.catalogue.ProgramLoader;
import dev.schemarun.cli.internal.stage.catalogue.ProgramSettings;
import dev.schemarun.cli.internal.stage.head.HeadReader;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Resources;
import dev.schemarun.procedures.host.Plugins;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.WarmUp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One run of a program: scans its words, loads its plug-ins, hands both to the {@link Pipeline},
 * and closes.
 */
public final class ProgramRun {
  private final ProgramSettings settings;
  private final Environment env;

  public ProgramRun(ProgramSettings settings, Environment env) {
    this.settings = settings;
    this.env = env;
  }

  /** False for help and completion, which never need networknt. */
  private static boolean mayValidate(List<String> words) {
    return !words.isEmpty()
        && !words.contains(ShellProtocol.FLAG)
        && !words.contains("--help")
        && !words.contains("-h");
  }

  /**
   * Runs the program, and returns the exit status.
   *
   * @param guard present if the run owns the process; the words then came from the JVM, which may
   *     have lost characters in them
   * @param exitsNext whether the process ends next; if so, the plug-ins' jars stay open for their
   *     shutdown hooks
   */
  public int run(List<String> words, @Nullable ProcessGuard guard, boolean exitsNext) {
    boolean ownsProcess = guard != null;
    if (ownsProcess && mayValidate(words)) {
      WarmUp.start();
    }
    ErrorReporter reporter = new ErrorReporter(env, words.contains("--verbose-errors"));
    try {
      CommandLine line =
          CommandLine.scan(
              ownsProcess
                  ? NativeText.arguments(words, ProgramLoader.isLaunched(), new Warnings(env))
                  : words,
              settings.runnerFlags());
      ErrorFlags.guessFormat(line, env);
      Program program = ProgramLoader.load(settings, line, env);
      try (Resources resources = new Resources()) {
        line = HeadReader.finish(program, line);
        Optional<Source> source = HeadReader.sourceIn(program, line);
        if (source.isPresent()) {
          line = line.without(source.get().kind());
          program =
              program.with(
                  new SourceList(
                      source.get(), program.catalogue(), ArchiveTraining.isAskedBy(line), env));
        }
        if (guard != null) {
          guard.closeAtExit(resources);
        }
        Context context =
            program
                .settings()
                .context()
                .with(Resources.class, resources)
                .withWarnings(new Warnings(env));
        return run(program.with(withKeptConfig(context)), line, reporter);
      } finally {
        if (!exitsNext) {
          program.sources().plugins().close();
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      return reporter.reportBeforeCall(e);
    }
  }

  /** What --check would report, without printing it. */
  public List<Finding> check() {
    Program program =
        ProgramLoader.load(settings, CommandLine.scan(List.of(), settings.runnerFlags()), env);
    try {
      try {
        return ProgramChecker.check(program);
      } finally {
        program.sources().plugins().close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int run(Program program, CommandLine line, ErrorReporter reporter) {
    String first = line.rest().isEmpty() ? "" : line.rest().get(0).text();
    if (first.equals(ShellProtocol.FLAG)) {
      List<String> request = new ArrayList<>();
      for (Word word : line.rest().subList(1, line.rest().size())) {
        request.add(word.text());
      }
      env.out().print(ShellProtocol.answer(program, request, env));
      env.out().flush();
      return 0;
    }
    if (first.equals(ArchiveTraining.FLAG)) {
      return ArchiveTraining.run(program, new Pipeline());
    }
    for (Plugins.Fault fault : program.sources().plugins().faults()) {
      if (line.leadingFlags().stream().noneMatch(RunnerFlag::reportsBrokenProcedures)) {
        reporter.warn(fault);
      }
    }
    return new Pipeline().run(program, line, env, null);
  }

  private static Context withKeptConfig(Context context) {
    String names = System.getProperty(ProgramLoader.CONFIG_PROPERTY);
    return names == null
        ? context
        : context.with(
            Config.Kept.class,
            new Config.Kept(Json.read(names).valueStream().map(JsonNode::asString).toList()));
  }

  private record Warnings(Environment env) implements Consumer<String> {
    @Override
    public void accept(String message) {
      env.warn(message);
    }
  }
}
