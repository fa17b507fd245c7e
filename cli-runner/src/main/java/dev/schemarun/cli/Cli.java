package dev.schemarun.cli;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.ProgramRun;
import dev.schemarun.cli.internal.RunnerFlagList;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.LogBinding;
import dev.schemarun.cli.internal.process.NativeText;
import dev.schemarun.cli.internal.process.ProcessGuard;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.process.Stdin;
import dev.schemarun.cli.internal.stage.catalogue.ProgramSettings;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A command line for a set of procedures, for a program that has its own {@code main}. Immutable.
 *
 * <pre>{@code
 * public static void main(String[] args) {
 *   Cli cli = Cli.builder("spend").version("1.0.0").procedures(router).build();
 *   System.exit(cli.run(args));
 * }
 * }</pre>
 *
 * <p>With the default streams a run takes charge of the process while it lasts: {@code System.out}
 * goes to stderr, and Ctrl-C interrupts the running thread. Once it is given an output stream it
 * touches neither, and several runs may go on at once.
 */
public final class Cli {
  private final ProgramSettings settings;
  private final @Nullable InputStream in;
  private final @Nullable OutputStream out;
  private final @Nullable OutputStream err;
  private final @Nullable Map<String, String> environment;
  private final @Nullable IntConsumer onExit;

  private Cli(Builder builder) {
    Renderer renderer = builder.renderer;
    this.settings =
        new ProgramSettings(
            builder.name,
            builder.version,
            builder.description,
            List.copyOf(builder.routers),
            builder.discovers,
            builder.context,
            builder.defaultCommand,
            builder.flagAliases,
            renderer == null ? null : unchecked(renderer),
            new RunnerFlagList());
    this.in = builder.in;
    this.out = builder.out;
    this.err = builder.err;
    this.environment = builder.environment;
    this.onExit = builder.onExit;
  }

  /** Starts a program that help and errors call by this name. */
  public static Builder builder(String name) {
    return new Builder(requireNonNull(name, "name"));
  }

  /**
   * Makes this process log as the runner does: SLF4J's warnings and errors go to stderr, and the
   * variable {@code SCHEMARUN_LOG} sets the level. A back end on the class path is used instead, if
   * there is one. Call this before any logger is made. It does nothing on the module path.
   */
  public static void logToStderr() {
    LogBinding.bind(true);
  }

  /**
   * Does what the words ask, and returns the exit status. It neither throws nor exits, and closes
   * the plug-ins that it loaded.
   */
  public int run(String... words) {
    return run(words, false);
  }

  int run(String[] words, boolean exitsNext) {
    Environment env = environment();
    ProcessGuard guard = out == null ? ProcessGuard.begin(env.err()) : null;
    int status;
    try {
      status = new ProgramRun(settings, env).run(List.of(words), guard, exitsNext);
    } finally {
      if (guard != null) {
        guard.end();
      }
    }
    if (onExit != null) {
      onExit.accept(status);
    }
    return status;
  }

  /** What {@code --check} reports, including the procedures that could not be mapped to flags. */
  public List<Finding> check() {
    return new ProgramRun(settings, environment()).check();
  }

  private Environment environment() {
    Map<String, String> variables = environment;
    return new Environment(
        in == null ? new Stdin() : in,
        in == null ? Environment.Source.PROCESS : Environment.Source.STREAM,
        out == null ? Sink.stdout() : Sink.of(out),
        err == null ? Sink.stderr() : Sink.of(err),
        variables == null ? new NativeText() : variables::get);
  }

  private static BiConsumer<Result, Appendable> unchecked(Renderer renderer) {
    return (result, text) -> {
      try {
        renderer.render(result, text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  /** Collects a program's optional parts. Not safe for several threads. */
  public static final class Builder {
    private final String name;
    private final List<Router> routers = new ArrayList<>();
    private String version = "unknown";
    private String description = "";
    private boolean discovers;
    private Context context = Context.empty();
    private @Nullable String defaultCommand;
    private @Nullable BiFunction<String, String, Optional<String>> flagAliases;
    private @Nullable Renderer renderer;
    private @Nullable InputStream in;
    private @Nullable OutputStream out;
    private @Nullable OutputStream err;
    private @Nullable Map<String, String> environment;
    private @Nullable IntConsumer onExit;

    private Builder(String name) {
      this.name = name;
    }

    /** What {@code --version} prints. */
    public Builder version(String version) {
      this.version = requireNonNull(version, "version");
      return this;
    }

    /** The first paragraph of the program's help. */
    public Builder description(String description) {
      this.description = description.strip();
      return this;
    }

    /** Adds the router's procedures. */
    public Builder procedures(Router router) {
      routers.add(requireNonNull(router, "router"));
      return this;
    }

    /** Also finds plug-ins in all the ways that the runner does, and takes {@code --schema}. */
    public Builder discover() {
      this.discovers = true;
      return this;
    }

    /** The context that every call starts with. */
    public Builder context(Context context) {
      this.context = requireNonNull(context, "context");
      return this;
    }

    /**
     * The dotted name of the command that runs when the user names none. It wins over a default
     * that a router or plug-in sets.
     */
    public Builder defaultCommand(String command) {
      this.defaultCommand = requireNonNull(command, "command");
      return this;
    }

    /**
     * Chooses flags' aliases, such as {@code "f"}. The function gets a procedure's dotted name and
     * a property's as declared, and its answer wins over the schema's {@code x-cli.alias}.
     */
    public Builder flagAliases(BiFunction<String, String, Optional<String>> aliases) {
      this.flagAliases = requireNonNull(aliases, "aliases");
      return this;
    }

    /** Prints results in place of the default format. */
    public Builder renderer(Renderer renderer) {
      this.renderer = requireNonNull(renderer, "renderer");
      return this;
    }

    /** Stands in for stdin. A run that has one never prompts. It is not closed. */
    public Builder in(InputStream in) {
      this.in = requireNonNull(in, "in");
      return this;
    }

    /** Stands in for stdout, in UTF-8. It is flushed and not closed. */
    public Builder out(OutputStream out) {
      this.out = requireNonNull(out, "out");
      return this;
    }

    /** Stands in for stderr, in UTF-8. It is flushed and not closed. */
    public Builder err(OutputStream err) {
      this.err = requireNonNull(err, "err");
      return this;
    }

    /** Stands in for the process's environment variables. */
    public Builder environment(Map<String, String> variables) {
      this.environment = Map.copyOf(variables);
      return this;
    }

    /**
     * Calls the action with each run's exit status, just before {@link Cli#run} returns it.
     *
     * @deprecated Use the status that {@link Cli#run} returns.
     */
    @Deprecated
    public Builder onExit(IntConsumer action) {
      this.onExit = requireNonNull(action, "action");
      return this;
    }

    /** The program as it has been described so far. */
    public Cli build() {
      return new Cli(this);
    }
  }
}
