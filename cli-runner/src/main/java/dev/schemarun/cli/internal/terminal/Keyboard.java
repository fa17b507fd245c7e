package dev.schemarun.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Interruption;
import dev.schemarun.cli.internal.text.Style;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jline.keymap.KeyMap;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The terminal, drawn on through stderr. Ctrl-C is a cancellation, and Ctrl-D is no answer. */
public final class Keyboard implements AutoCloseable {
  final Terminal terminal;
  final Environment env;

  public Keyboard(Environment env) {
    this.env = env;
    try {
      this.terminal =
          connected(env)
              .encoding(UTF_8)
              .stdinEncoding(UTF_8)
              .stdoutEncoding(UTF_8)
              .stderrEncoding(UTF_8)
              // Asking the terminal about graphemes costs a round trip and can swallow typed-ahead
              // keys.
              .graphemeCluster(false)
              .dumb(true)
              .build();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot use the terminal: " + e.getMessage(), e);
    }
  }

  private static TerminalBuilder connected(Environment env) {
    return env.source() == Environment.Source.KEYS
        ? TerminalBuilder.builder()
            .providers("exec")
            .streams(env.in(), env.err().asStream())
            .type(env.variable("TERM"))
        : TerminalBuilder.builder()
            .providers("jni,exec")
            .system(true)
            .systemOutput(TerminalBuilder.SystemOutput.SysErr);
  }

  /** A reader that leaves backslashes and !! as they are typed. */
  LineReaderBuilder reader() {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
        .parser(new LineParser());
  }

  Optional<String> readLine(String prompt, boolean isSecret) {
    LineReader reader =
        reader()
            .variable(LineReader.DISABLE_HISTORY, true)
            .variable(LineReader.DISABLE_COMPLETION, true)
            .build();
    return readLine(reader, prompt, isSecret);
  }

  static Optional<String> readLine(LineReader reader, String prompt, boolean isSecret) {
    reader.getKeyMaps().computeIfPresent(LineReader.MAIN, (name, keys) -> withoutMouse(keys));
    try { // JLine expands % in a prompt.
      return Optional.of(
          reader.readLine(prompt.replace("%", "%%"), isSecret ? Character.valueOf('*') : null));
    } catch (EndOfFileException e) {
      return Optional.empty();
    } catch (UserInterruptException e) {
      throw new Interruption();
    }
  }

  /**
   * A copy of the key map without JLine's mouse binding. JLine binds the mouse to the literal text
   * "\E[M", and then drops a typed backslash that stands before a letter outside ASCII. Unbinding
   * the key is not enough to stop that.
   */
  private static <T> KeyMap<T> withoutMouse(KeyMap<T> keys) {
    KeyMap<T> copy = new KeyMap<>();
    copy.setUnicode(keys.getUnicode());
    copy.setNomatch(keys.getNomatch());
    copy.setAmbiguousTimeout(keys.getAmbiguousTimeout());
    keys.getBoundKeys()
        .forEach((key, binding) -> {
          if (!key.startsWith("\\E")) {
            copy.bind(binding, key);
          }
        });
    return copy;
  }

  Style style() {
    return env.styleOf(env.err());
  }

  void say(String line) {
    terminal.writer().println(line);
    terminal.flush();
  }

  @Override
  public void close() {
    try {
      terminal.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
