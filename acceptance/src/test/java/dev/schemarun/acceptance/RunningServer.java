package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;

/** The runner, serving on a free port, with its stderr in the sandbox's file "log". */
record RunningServer(Process process, String base) {
  static RunningServer start(Sandbox box, String... options) throws IOException {
    List<String> command = box.runnerCommand("--serve", "0");
    command.addAll(List.of(options));
    Process process =
        box.start(box.builder(command).redirectError(box.folder.resolve("log").toFile()));
    String line = Sandbox.await(() -> box.read("log"), log -> log.endsWith("\n"));
    assertTrue(line.startsWith("Listening on http://127.0.0.1:"), line);
    return new RunningServer(process, line.split(" ", -1)[2]);
  }
}
