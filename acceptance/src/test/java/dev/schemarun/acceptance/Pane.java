package dev.schemarun.acceptance;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** A shell on a real pseudo-terminal, in a tmux server of its own. */
final class Pane {
  private final Sandbox box;

  Pane(Sandbox box, String shell) {
    this.box = box;
    box.environment.put("PS1", "$ ");
    box.afterwards(() -> box.run(List.of("tmux", "-S", "tmux.socket", "kill-server")));
    tmux(
        "-u",
        "-f",
        "/dev/null",
        "new-session",
        "-d",
        "-x",
        "80",
        "-y",
        "60",
        "env --default-signal=INT " + shell);
  }

  /** A POSIX shell in which "runner" is the runner. */
  static Pane withRunner(Sandbox box) {
    box.write("bin/runner", "#!/bin/sh\nexec java -jar \"$RUNNER\" \"$@\"\n");
    return new Pane(box, "PS1='$ ' PATH=\"$HOME/bin:$JAVA_HOME/bin:$PATH\" sh").await("$");
  }

  Pane type(String text) {
    tmux("send-keys", "-l", "--", text);
    return this;
  }

  /** Presses keys by their tmux names, such as Down and C-c. */
  Pane press(String... keys) {
    Stream.of(keys).forEach(key -> tmux("send-keys", key));
    return this;
  }

  Pane enter(String line) {
    return type(line).press("Enter");
  }

  /** Waits until the screen ends with the text. */
  Pane await(String end) {
    Sandbox.await(this::screen, screen -> screen.endsWith(end));
    return this;
  }

  Pane awaitAnywhere(String text) {
    Sandbox.await(this::screen, screen -> screen.contains(text));
    return this;
  }

  String screen() {
    return tmux("capture-pane", "-p", "-J")
        .lines()
        .map(String::stripTrailing)
        .collect(joining("\n"))
        .stripTrailing();
  }

  String screenInColour() {
    return tmux("capture-pane", "-p", "-e");
  }

  private String tmux(String... words) {
    return box.run(Stream.concat(Stream.of("tmux", "-S", "tmux.socket"), Stream.of(words)).toList())
        .output();
  }
}
