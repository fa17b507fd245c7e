package dev.schemarun.remote;

import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Progress;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.testing.GivenFiles;
import dev.schemarun.testing.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Lists and calls the tools of scripted servers, and shows the messages that arrive and the
 * results.
 *
 * <p>The file "script" is a server on stdio, written with the functions in server.sh. Once it has
 * run, each message gets the next reply under the command, which is written with the same
 * functions. Without a script, the server is at api.test, and each reply is YAML for {@link
 * LocalServer#then(JsonNode)}. In a reply, other.test stands for a second server on loopback. The
 * file "entry" adds to the server's entry in a config, and "variables" is the environment.
 *
 * <p>The commands are "list", "schema NAME", "call NAME INPUT" and "close". The input is YAML, and
 * may be followed by "with" and the options. With "heard" before it, a command also shows what the
 * server has heard.
 */
@DisabledOnOs(OS.WINDOWS)
class McpTranscriptsTest {
  @TempDir Path folders;

  @TestFactory
  List<DynamicNode> tools() throws IOException {
    return Transcript.testsIn("tools", Conversation::new);
  }

  private final class Conversation implements Transcript.Subject {
    private final LocalServer api = new LocalServer();
    private final LocalServer other = new LocalServer();
    private final Path folder = Files.createTempDirectory(folders, "case");
    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final Path replies = Files.createDirectory(folder.resolve("replies"));
    private final boolean isScripted;
    private final McpSource source;
    private @Nullable Catalogue catalogue;

    Conversation(String given) throws IOException {
      GivenFiles files = new GivenFiles(given.replace("api.test", api.authority()));
      files.writeTo(folder);
      isScripted = files.names().contains("script");
      ObjectNode entry =
          isScripted
              ? ScriptedServer.entryIn(folder)
              : JsonNodeFactory.instance.objectNode().put("url", api.url() + "/mcp");
      entry.setAll((ObjectNode) Outcomes.yaml(files.text("entry")));
      Files.writeString(
          folder.resolve("mcp.json"), "{\"mcpServers\": {\"s\": " + ExactJson.write(entry) + "}}");
      JsonNode variables = Outcomes.yaml(files.text("variables"));
      source =
          McpSource.config(folder.resolve("mcp.json"))
              .get("s")
              .environment(name -> variables.path(name).asString(null));
    }

    @Override
    public void queue(String reply) throws IOException {
      if (isScripted) {
        // All the names have three digits, so the shell sorts them in the order of their numbers.
        Files.writeString(replies.resolve(String.valueOf(100 + unusedReplies())), reply);
      } else {
        api.then(Outcomes.yaml(reply.replace("other.test", other.authority())));
      }
    }

    @Override
    public int unusedReplies() throws IOException {
      try (Stream<Path> files = Files.list(replies)) {
        return api.unusedAnswers() + (int) files.count();
      }
    }

    @Override
    public String answer(String command) throws Exception {
      lines.clear();
      String[] values =
          (command.replaceFirst("^heard ", "").replace("FOLDER", folder.toString()) + " with {}")
              .split(" with ", -1);
      Context context =
          Context.empty()
              .withOptions(Outcomes.yaml(values[1]))
              .withWarnings(warning -> lines.add("warning: " + warning))
              .with(
                  Progress.class,
                  (label, done, total) ->
                      lines.add("progress: " + label + " " + done + "/" + total));
      Outcomes.record(lines, () -> run(values[0].split(" ", 3), context));
      Path file = folder.resolve("heard");
      List<String> heard = new ArrayList<>(api.takeRequests());
      if (Files.exists(file)) {
        heard.addAll(Files.readAllLines(file));
        Files.writeString(file, "");
      }
      return Stream.concat(
              heard.stream()
                  .filter(line -> command.startsWith("heard "))
                  .flatMap(String::lines)
                  .filter(line -> !line.matches("(accept|content-type): .*"))
                  .map(line -> "> " + line),
              lines.stream())
          .collect(joining("\n"))
          .replace(api.authority(), "api.test")
          .replace(other.authority(), "other.test")
          .replace("\"jsonrpc\":\"2.0\",", "")
          .replace("io.modelcontextprotocol/", "")
          .replace("{\"name\":\"schemarun\",\"version\":\"unknown\"}", "US");
    }

    private void run(String[] words, Context context) throws Exception {
      if (words[0].equals("close")) {
        source.close();
        return;
      }
      catalogue = catalogue == null ? Catalogue.of(source.router(context)) : catalogue;
      if (words[0].equals("list")) {
        catalogue.procedures().forEach(mounted -> lines.add(Outcomes.summaryOf(mounted)));
      } else if (words[0].equals("schema")) {
        lines.add(ExactJson.write(catalogue.get(words[1]).input().json()));
      } else {
        try (Result result =
            catalogue
                .get(words[1])
                .accept(Outcomes.yaml(words.length > 2 ? words[2] : ""), context)
                .run(context)) {
          Outcomes.show(result, lines);
        }
      }
    }

    @Override
    public void close() {
      source.close();
      api.close();
      other.close();
    }
  }
}
