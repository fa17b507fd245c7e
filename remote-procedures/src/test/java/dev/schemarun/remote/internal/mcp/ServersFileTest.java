package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Asker;
import dev.schemarun.testing.GivenFiles;
import dev.schemarun.testing.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What the files of several hosts say of their servers. */
@DisabledOnOs(OS.WINDOWS)
class ServersFileTest {
  @TempDir Path folder;

  @TestFactory
  List<DynamicNode> files() throws IOException {
    return Transcript.testsIn("servers", given -> new Reading(new GivenFiles(given)));
  }

  /**
   * A command is the name of a file, followed by the shell's variables as NAME=VALUE. The replies
   * are what a person types. FOLDER holds the files, its folder "home" is the user's, and HERE is
   * the working folder.
   */
  private final class Reading implements Transcript.Subject {
    private final Path root = Files.createTempDirectory(folder, "case");
    private final String here = Path.of("").toAbsolutePath().toString();
    private final Deque<String> typed = new ArrayDeque<>();
    private final List<String> lines = new ArrayList<>();

    Reading(GivenFiles files) throws IOException {
      for (String name : files.names()) {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), files.text(name).replace("HERE", here));
      }
    }

    @Override
    public void queue(String reply) {
      typed.add(reply.replace("ENTER", ""));
    }

    @Override
    public int unusedReplies() {
      return typed.size();
    }

    @Override
    public String answer(String command) {
      lines.clear();
      String[] words = command.split(" ");
      Map<String, String> shell = new HashMap<>(Map.of("HOME", root + "/home"));
      Stream.of(words)
          .skip(1)
          .map(word -> word.split("=", 2))
          .forEach(pair -> shell.put(pair[0], pair[1]));
      try {
        ServersFile file = new ServersFile(root.resolve(words[0]));
        file.entries().forEach((name, entry) -> show(file, name, entry, shell));
      } catch (UnreadableException e) {
        lines.add("unreadable: " + e.getMessage());
      }
      return String.join("\n", lines).replace(root.toString(), "FOLDER").replace(here, "HERE");
    }

    private void show(ServersFile file, String name, JsonNode entry, Map<String, String> shell) {
      Context context =
          Context.empty()
              .withWarnings(warning -> lines.add("warning: " + warning))
              .with(Asker.class, this::ask);
      try {
        ServerEntry server = EntryReader.read(file, name, entry, shell::get, context);
        lines.add(
            name
                + ": "
                + (server.url() != null
                    ? server.url() + " " + server.headers()
                    : server.command()
                        + " "
                        + server.variables().toString().replace("\n", "<LF>")
                        + (server.folder().isEmpty() ? "" : " in " + server.folder())));
        if (shell.containsKey("SAY")) {
          lines.add(server.hide(shell.get("SAY")));
        }
      } catch (ProcedureException e) {
        lines.add(e.getMessage());
      }
    }

    private Optional<String> ask(String question, boolean isSecret) {
      lines.add("? " + question + (isSecret ? " (hidden)" : ""));
      return Optional.ofNullable(typed.poll());
    }
  }
}
