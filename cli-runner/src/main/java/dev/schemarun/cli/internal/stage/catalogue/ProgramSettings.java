package dev.schemarun.cli.internal.stage.catalogue;

import dev.schemarun.cli.internal.stage.argv.RunnerFlags;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a program's author has chosen.
 *
 * @param discovers whether it also loads plug-ins
 * @param renderer prints results in place of the default format
 */
public record ProgramSettings(
    String name,
    String version,
    String description,
    List<Router> routers,
    boolean discovers,
    Context context,
    @Nullable String defaultCommand,
    @Nullable BiFunction<String, String, Optional<String>> flagAliases,
    @Nullable BiConsumer<Result, Appendable> renderer,
    RunnerFlags runnerFlags) {
  ProgramSettings with(Context changed) {
    return new ProgramSettings(
        name,
        version,
        description,
        routers,
        discovers,
        changed,
        defaultCommand,
        flagAliases,
        renderer,
        runnerFlags);
  }

  /** Settings for commands of the runner's own. */
  public ProgramSettings withoutAuthorsCode() {
    return new ProgramSettings(
        name,
        version,
        description,
        List.of(),
        false,
        Context.empty(),
        null,
        null,
        null,
        runnerFlags);
  }
}
