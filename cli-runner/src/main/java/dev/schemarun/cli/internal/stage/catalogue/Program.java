package dev.schemarun.cli.internal.stage.catalogue;

import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.source.SourceList;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.RunnerFlags;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Handler;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.Contribution;
import dev.schemarun.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A named set of commands, loaded. */
public record Program(
    String name,
    Kind kind,
    ProgramSettings settings,
    Catalogue catalogue,
    ProcedureSources sources) {
  /** How a program came to be, which decides the runner flags that make sense in it. */
  public enum Kind {
    /** It finds its procedures in plug-ins. */
    RUNNER,
    /** Its own main gives it its procedures. */
    APPLICATION,
    /** It is one command that has no name of its own, as for {@code --schema}. */
    SCRIPT
  }

  /** A program that is one command, which hands back its input. */
  public static Program script(
      String name, Schema schema, ProgramSettings settings, ProcedureSources sources) {
    Procedure echo = Procedure.query("echo").input(schema).handle(new ReturnInput());
    return new Program(name, Kind.SCRIPT, settings, Catalogue.of(Router.of(echo)), sources);
  }

  public String version() {
    return info().isEmpty() || info().get().version().isEmpty()
        ? settings.version()
        : info().get().version();
  }

  /** What its host says of it, or the only jar that says anything. */
  public Optional<ProgramInfo> info() {
    return catalogue.program();
  }

  /** What each of its jars says of it. */
  public List<ProgramInfo> infos() {
    List<ProgramInfo> infos = new ArrayList<>();
    for (Contribution each : catalogue.contributions()) {
      infos.addAll(each.programs());
    }
    return infos;
  }

  /** The same program, with another context for its calls. */
  public Program with(Context context) {
    return new Program(name, kind, settings.with(context), catalogue, sources);
  }

  /** The same program, with other procedures. */
  public Program with(Catalogue others) {
    return new Program(name, kind, settings, others, sources);
  }

  /** The same program, which now knows of these sources. None of them is loaded yet. */
  public Program with(SourceList remote) {
    return new Program(
        name,
        kind,
        settings,
        catalogue,
        new ProcedureSources(
            sources.plugins(), sources.places(), sources.schemaFile(), Optional.of(remote)));
  }

  public String description() {
    return kind == Kind.SCRIPT
        ? ""
        : info().isEmpty() || info().get().description().isEmpty()
            ? settings.description()
            : info().get().description();
  }

  public RunnerFlags runnerFlags() {
    return infos().isEmpty()
        ? settings.runnerFlags()
        : () -> settings.runnerFlags().all().stream().filter(flag -> !disables(flag)).toList();
  }

  /** Whether any of its jars has turned the flag off. */
  public boolean disables(RunnerFlag flag) {
    boolean isDisabled = false;
    for (ProgramInfo info : infos()) {
      isDisabled |= info.disabledFlags().contains(flag.spelling());
    }
    return isDisabled && !flag.equals(CommandLine.HELP) && flag.role() != RunnerFlag.Role.SOURCE;
  }

  /**
   * The status for a mistake in the use of that jar's command, or of the program as a whole. A jar
   * that sets none has the program's.
   */
  public int usageExitCode(Optional<Contribution> owner) {
    return Stream.concat(
            owner
                .map(catalogue::programsFor)
                .orElseGet(() -> info().map(List::of).orElseGet(this::infos))
                .stream(),
            info().stream())
        .mapToInt(ProgramInfo::usageExitCode)
        .filter(code -> code != 1)
        .findFirst()
        .orElse(1);
  }

  /** Whether help and completion list the flag. */
  public boolean shows(RunnerFlag flag) {
    return offers(flag)
        && (flag.equals(CommandLine.HELP)
            || info().isEmpty()
            || !info().get().hidesFlag(flag.spelling()));
  }

  public boolean offers(RunnerFlag flag) {
    if (flag instanceof SourceKind) {
      return kind == Kind.RUNNER && canCallApis();
    }
    return flag.hasOwnOptions()
        ? canServe()
        : flag.role() != RunnerFlag.Role.SOURCE || kind == Kind.RUNNER;
  }

  /** Whether it has procedures of its own to serve, and rpc-server, which is optional, is there. */
  public boolean canServe() {
    return kind != Kind.SCRIPT && isPresent("dev.schemarun.rpc.HttpApi");
  }

  /** Whether remote-procedures, which is optional, is there. */
  public boolean canCallApis() {
    return isPresent("dev.schemarun.remote.OpenApiSource");
  }

  private static boolean isPresent(String className) {
    try {
      Class.forName(className, false, Program.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** Throws, saying where it looked, unless there is a procedure. */
  public void requireProcedures() {
    if (catalogue.procedures().isEmpty()) {
      throw new IllegalArgumentException(whyEmpty());
    }
  }

  /** What to tell a user who finds no procedures in it. */
  public String whyEmpty() {
    if (sources.remote().isPresent()) {
      return sources.remote().get().named().kind().phrases().whenEmpty();
    }
    return kind == Kind.RUNNER ? sources.whereItLooked() : "this program has no procedures";
  }

  private static final class ReturnInput implements Handler<JsonNode> {
    @Override
    public JsonNode handle(JsonNode input, Context context) {
      return input;
    }
  }
}
