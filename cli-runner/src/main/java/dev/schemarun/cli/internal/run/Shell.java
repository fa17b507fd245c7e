package dev.schemarun.cli.internal.run;

import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.terminal.Keyboard;
import dev.schemarun.cli.internal.terminal.LineEditor;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.ShellLine;
import dev.schemarun.schema.internal.json.LineReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs many commands in one JVM: at a prompt for a person, or line by line from a pipe. */
final class Shell {
  private static final List<RunnerFlag> REFUSED = List.of(RunnerFlag.SHELL, RunnerFlag.SERVE);

  private final Application application;
  private final Host host;

  Shell(Application application, Host host) {
    this.application = application;
    this.host = host;
  }

  int run() throws IOException {
    if (host.in() instanceof Taken) {
      throw new IllegalArgumentException("this is already the shell");
    }
    return host.isInteractive() ? prompt() : script();
  }

  private int prompt() {
    try (Keyboard keyboard = new Keyboard(host)) {
      LineEditor editor = new LineEditor(keyboard, application.program());
      host.err().tell("Tab completes, --help lists the commands, Ctrl-D leaves.\n");
      for (String line = editor.next().orElse(null);
          line != null && !isExit(line);
          line = editor.next().orElse(null)) {
        String typed = line;
        if (editor.interruptibly(() -> execute(typed, keyboard)) == Reporter.INTERRUPTED) {
          host.err().tell("\n");
        }
      }
      return 0;
    }
  }

  /** Goes on after a failure, and ends with the last status that was not 0. */
  private int script() throws IOException {
    LineReader lines = new LineReader(host.in());
    int status = 0;
    for (String line = lines.next(); line != null && !isExit(line); line = lines.next()) {
      int last = execute(line, null);
      status = last == 0 ? status : last;
      if (last == Reporter.INTERRUPTED) {
        break;
      }
    }
    return status;
  }

  private int execute(String line, @Nullable Keyboard keyboard) {
    if (line.isBlank() || line.stripLeading().startsWith("#")) {
      return 0;
    }
    ShellLine split = ShellLine.literal(line);
    Preamble preamble =
        Preamble.of(
            line.strip().equals("help") && isFree("help") ? List.of("--help") : split.finished());
    String refusal = null;
    if (split.openQuote() != ' ') {
      refusal = "the quote " + split.openQuote() + " is never closed";
    } else if (!preamble.places().isEmpty()
        || preamble.schemaFile().isPresent()
        || REFUSED.stream().anyMatch(preamble::leadsWith)) {
      refusal = "--procedures, --schema, --serve and --shell cannot be used inside the shell";
    }
    return refusal != null
        ? new Reporter(host, false).report(new IllegalArgumentException(refusal))
        : new Dispatcher(application, host.withStdin(new Taken()), keyboard).dispatch(preamble);
  }

  private boolean isExit(String line) {
    return List.of("exit", "quit").contains(line.strip()) && isFree(line.strip());
  }

  /** The shell's own words give way to a procedure of that name. */
  private boolean isFree(String word) {
    return Program.childrenNamed(application.program().catalogue().root(), word).isEmpty();
  }

  /** Stands in for stdin, whose lines are the shell's. */
  private static final class Taken extends InputStream {
    @Override
    public int read() throws IOException {
      return read(new byte[1], 0, 1);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      throw new IOException("the shell is reading stdin; use --input-file with a file");
    }
  }
}
