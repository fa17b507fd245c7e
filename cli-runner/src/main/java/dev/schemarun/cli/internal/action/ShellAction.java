package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.help.ErrorReporter;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.cli.internal.stage.head.HeadReader;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.cli.internal.terminal.Keyboard;
import dev.schemarun.cli.internal.terminal.LineEditor;
import dev.schemarun.cli.internal.terminal.LineRunner;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.procedures.Context;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.LineReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs many commands in one JVM: at a prompt for a person, or line by line from a pipe. */
public final class ShellAction extends Action {
  public ShellAction() {
    super("--shell", "Run many commands in one JVM");
  }

  @Override
  public boolean takesStdin() {
    return true;
  }

  @Override
  public boolean readsProcedures() {
    return false;
  }

  @Override
  int run(ActionRequest request) throws IOException {
    Optional<Config> config =
        Config.find(request.program(), null, request.arguments(), request.env());
    Context configured =
        ProgramOptions.forShell(request.selection(), request.arguments(), config, request.env());
    return new Session(request.program().with(configured), request.env(), request.runner()).run();
  }

  private record Session(Program program, Environment env, LineRunner runner) {
    int run() throws IOException {
      if (env.in() instanceof TakenStdin) {
        throw new IllegalArgumentException("this is already the shell");
      }
      return env.isInteractive() ? prompt() : script();
    }

    private int prompt() {
      try (Keyboard keyboard = new Keyboard(env)) {
        LineEditor editor = new LineEditor(keyboard, program);
        env.err().tell("Tab completes, --help lists the commands, Ctrl-D leaves.\n");
        for (String line = editor.next().orElse(null);
            line != null && !isExit(line);
            line = editor.next().orElse(null)) {
          String typed = line;
          if (editor.interruptibly(() -> execute(typed, keyboard)).orElse(ErrorReporter.INTERRUPTED)
              == ErrorReporter.INTERRUPTED) {
            env.err().tell("\n");
          }
        }
        return 0;
      }
    }

    /** Goes on after a failure, and ends with the last status that was not 0. */
    private int script() throws IOException {
      LineReader lines = new LineReader(env.in());
      int status = 0;
      while (status != ErrorReporter.INTERRUPTED) {
        int last;
        try {
          String line = lines.next();
          if (line == null || isExit(line)) {
            break;
          }
          last = execute(line, null);
        } catch (UnreadableException e) {
          last = new ErrorReporter(env, false).report(e.onLine(lines.number()));
        }
        status = last == 0 ? status : last;
      }
      return status;
    }

    private int execute(String line, @Nullable Keyboard keyboard) {
      if (line.isBlank() || line.stripLeading().startsWith("#")) {
        return 0;
      }
      ShellLine split = ShellLine.literal(line);
      CommandLine words =
          HeadReader.read(
              program,
              line.strip().equals("help") && isFree("help") ? List.of("--help") : split.finished());
      String refusal = null;
      if (split.openQuote() != ' ') {
        refusal = "the quote " + split.openQuote() + " is never closed";
      } else if (!words.places().isEmpty()
          || words.schemaFile().isPresent()
          || words.leadingFlags().stream()
              .anyMatch(flag ->
                  flag instanceof ShellAction
                      || (flag instanceof RpcAction action && action.makesCalls()))) {
        refusal =
            "--procedures, --schema, --serve, --mcp and --shell cannot be used inside the shell";
      }
      return refusal != null
          ? new ErrorReporter(env, false).report(new IllegalArgumentException(refusal))
          : runner.run(program, words, env.withStdin(new TakenStdin()), keyboard);
    }

    private boolean isExit(String line) {
      return List.of("exit", "quit").contains(line.strip()) && isFree(line.strip());
    }

    /**
     * Whether no command has this name. If one does, it wins over the shell's own "help", "exit"
     * and "quit".
     */
    private boolean isFree(String word) {
      return CommandNames.childrenNamed(program.catalogue().root(), word).isEmpty();
    }
  }

  /**
   * The stdin that a command gets inside the shell. Reading it fails, because the real stdin holds
   * the shell's next lines.
   */
  private static final class TakenStdin extends InputStream {
    @Override
    public int read() throws IOException {
      return read(new byte[1], 0, 1);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      throw new IOException("the shell is reading stdin; give the input in a file");
    }
  }
}
