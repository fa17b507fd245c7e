package dev.schemarun.remote;

import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Resources;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.PreparedCall;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.testing.GivenFiles;
import dev.schemarun.testing.Transcript;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Calls the operations of small documents, and shows the requests that arrive and the results.
 *
 * <p>The lines under a heading are the document; one without a version is OpenAPI 3.1. The file
 * "variables" is the environment. The hosts api.test and other.test stand for two servers on
 * loopback, and FOLDER for the files' folder.
 *
 * <p>The commands are "list", "schema NAME", "call NAME INPUT" and "dry NAME INPUT". The input is
 * YAML, and may be followed by "with" and the options. Each reply under a command is YAML for
 * {@link LocalServer#then(JsonNode)}, and comes from other.test if it has "other: true". A request
 * that has no reply gets the status 204.
 */
class TranscriptsTest {
  @TempDir Path folders;

  @TestFactory
  List<DynamicNode> operations() throws IOException {
    return Transcript.testsIn("operations", Conversation::new);
  }

  private final class Conversation implements Transcript.Subject {
    private final LocalServer api = new LocalServer();
    private final LocalServer other = new LocalServer();
    private final Resources resources = new Resources();
    private final Path folder = Files.createTempDirectory(folders, "case");
    private final List<String> lines = new ArrayList<>();
    private final JsonNode variables;
    private @Nullable Catalogue catalogue;

    Conversation(String given) throws IOException {
      GivenFiles files = new GivenFiles(withRealNames(given));
      files.writeTo(folder);
      String document = files.text(GivenFiles.SCHEMA);
      Files.writeString(
          folder.resolve("api"),
          document.matches("(?s)(openapi|swagger|\\{|#).*")
              ? document
              : "openapi: 3.1.0\nservers: [{url: '" + api.url() + "'}]\n" + document);
      variables = Outcomes.yaml(files.text("variables"));
    }

    @Override
    public void queue(String reply) {
      JsonNode answer = Outcomes.yaml(withRealNames(reply));
      (answer.has("other") ? other : api).then(answer);
    }

    @Override
    public int unusedReplies() {
      return api.unusedAnswers() + other.unusedAnswers();
    }

    @Override
    public String answer(String command) throws Exception {
      lines.clear();
      Outcomes.record(lines, () -> run(withRealNames(command).split(" ", 3)));
      return Stream.of(
              api.takeRequests().stream().flatMap(String::lines).map(line -> "> " + line),
              other.takeRequests().stream().flatMap(String::lines).map(line -> "other> " + line),
              lines.stream())
          .flatMap(stream -> stream)
          .collect(joining("\n"))
          .replace(api.authority(), "api.test")
          .replace(other.authority(), "other.test")
          .replace(folder + File.separator, "FOLDER/")
          .replaceAll("schemarun\\p{XDigit}{20,}", "BOUNDARY");
    }

    private void run(String[] words) throws Exception {
      if (catalogue == null) {
        catalogue =
            Catalogue.of(
                OpenApiSource.file(folder.resolve("api"))
                    .environment(name -> variables.path(name).asString(null))
                    .router());
      }
      if (words[0].equals("list")) {
        catalogue.procedures().forEach(mounted -> lines.add(Outcomes.summaryOf(mounted)));
      } else if (words[0].equals("schema")) {
        lines.add(ExactJson.write(catalogue.get(words[1]).input().json()));
      } else {
        String[] values = ((words.length > 2 ? words[2] : "{}") + " with {}").split(" with ", -1);
        ObjectNode options = (ObjectNode) Outcomes.yaml(values[1]);
        Context context =
            Context.empty()
                .with(Resources.class, resources)
                .withOptions(options)
                .withWarnings(warning -> lines.add("warning: " + warning));
        PreparedCall call = catalogue.get(words[1]).accept(Outcomes.yaml(values[0]), context);
        try (Result result = words[0].equals("dry") ? call.dryRun(context) : call.run(context)) {
          Outcomes.show(result, lines);
        }
      }
    }

    private String withRealNames(String text) {
      return text.replace("api.test", api.authority())
          .replace("other.test", other.authority())
          .replace("FOLDER", folder.toString());
    }

    @Override
    public void close() {
      resources.close();
      api.close();
      other.close();
    }
  }
}
