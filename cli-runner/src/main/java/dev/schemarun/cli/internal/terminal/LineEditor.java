package dev.schemarun.cli.internal.terminal;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.complete.Completer;
import dev.schemarun.cli.internal.complete.Completion;
import dev.schemarun.cli.internal.process.Interruption;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.text.ControlCharacters;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;
import org.jline.reader.Candidate;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.terminal.Terminal;

/** The shell's prompt, with its history and Tab completion. */
public final class LineEditor {
  private final Keyboard keyboard;
  private final Program program;
  private final LineReader reader;

  public LineEditor(Keyboard keyboard, Program program) {
    this.keyboard = keyboard;
    this.program = program;
    var builder =
        keyboard
            .reader()
            .history(new DiscreetHistory(program, keyboard.env))
            .completer((ignored, line, candidates) -> complete(line, candidates));
    DiscreetHistory.file(program, keyboard.env)
        .ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
    this.reader = builder.build();
  }

  /** The next line; empty after Ctrl-D. Ctrl-C drops what has been typed. */
  public Optional<String> next() {
    try {
      return Keyboard.readLine(
          reader,
          keyboard.style().heading(ControlCharacters.line(program.name()) + ">") + " ",
          false);
    } catch (Interruption e) {
      return Optional.of("");
    }
  }

  /**
   * Runs a command on a thread that Ctrl-C interrupts. After a second Ctrl-C the shell stops
   * waiting for it, and the result is empty.
   */
  public OptionalInt interruptibly(IntSupplier command) {
    CompletableFuture<OptionalInt> outcome = new CompletableFuture<>();
    Thread running =
        new Thread(() -> outcome.complete(OptionalInt.of(command.getAsInt())), "schemarun-command");
    running.setDaemon(true);
    running.setUncaughtExceptionHandler(
        (thread, failure) -> outcome.completeExceptionally(failure));
    AtomicBoolean wasInterrupted = new AtomicBoolean();
    Terminal.SignalHandler before =
        keyboard.terminal.handle(
            Terminal.Signal.INT,
            signal -> {
              running.interrupt();
              if (wasInterrupted.getAndSet(true)) {
                outcome.complete(OptionalInt.empty());
              }
            });
    try {
      running.start();
      OptionalInt status = outcome.join();
      if (status.isEmpty()) {
        keyboard.env.warn("the command did not stop, and goes on until the shell ends");
      }
      return status;
    } finally {
      keyboard.terminal.handle(Terminal.Signal.INT, before);
    }
  }

  private void complete(ParsedLine line, List<Candidate> candidates) {
    Completion completion =
        Completer.complete(
            program, line.words().subList(0, line.wordIndex()), line.word(), keyboard.env);
    completion
        .candidates()
        .forEach((word, about) ->
            candidates.add(
                new Candidate(word, word, null, about.isEmpty() ? null : about, null, null, true)));
    if (completion.paths() == Completion.Paths.NONE) {
      return;
    }
    String typed = line.word().substring(completion.prefix().length());
    String folder =
        typed.substring(
            0, Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(File.separatorChar)) + 1);
    for (File file :
        requireNonNullElse(new File(folder.isEmpty() ? "." : folder).listFiles(), new File[0])) {
      String name = file.getName() + (file.isDirectory() ? "/" : "");
      if ((file.isDirectory() || completion.paths() == Completion.Paths.FILES)
          && ControlCharacters.line(name).equals(name)) {
        String word = completion.prefix() + folder + name;
        candidates.add(new Candidate(word, name, null, null, null, null, !file.isDirectory()));
      }
    }
  }
}
