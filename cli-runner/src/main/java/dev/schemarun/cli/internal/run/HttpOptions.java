package dev.schemarun.cli.internal.run;

import dev.schemarun.cli.internal.help.Pages;
import dev.schemarun.cli.internal.input.Complaints;
import dev.schemarun.cli.internal.input.Input;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.Selection;
import dev.schemarun.rpc.internal.exchange.Policy;
import dev.schemarun.rpc.internal.rest.About;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.wording.Phrases;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** The flags of --serve, --print-openapi and --print-types, read from a schema like any others. */
final class HttpOptions {
  private final Program program;
  private final JsonNode values;

  private HttpOptions(Program program, JsonNode values) {
    this.program = program;
    this.values = values;
  }

  /** The words as a call of a command that takes these flags, and that help names by the action. */
  static Selection select(Program program, RunnerFlag action, List<String> words) {
    String call = program.name() + " " + action.term();
    return Selection.of(
        Program.script(call, "", Schema.resource(HttpOptions.class, "http-options.json")),
        new Preamble(List.of(), Optional.empty(), List.of(), words));
  }

  /** Throws {@link UsageException} if the input is not valid. */
  static HttpOptions of(Program program, RunnerFlag action, Input input) {
    List<String> complaints = new Complaints(input).all(input.problems());
    if (!complaints.isEmpty()) {
      throw new UsageException(action.spelling(), complaints, Pages.of(input.command()));
    }
    return new HttpOptions(program, input.command().entry().accept(input.value()).input());
  }

  boolean usesSuperjson() {
    return values.path("superjson").asBoolean(false);
  }

  /** The name that the server listens on is always among the allowed hosts. */
  Policy policy(String listeningOn) {
    List<String> hosts = new ArrayList<>(strings("allowHost"));
    hosts.add(listeningOn);
    return new Policy(
        strings("allowOrigin"),
        hosts,
        values.get("maxBody").asInt(),
        values.get("maxBatch").asInt(),
        Duration.ofSeconds(values.get("idleSeconds").asInt()),
        values.path("methodOverride").asBoolean(false),
        usesSuperjson());
  }

  About about() {
    Map<String, String> tags = new LinkedHashMap<>();
    values.path("tag").forEachEntry((tag, text) -> tags.put(tag, text.asString()));
    List<String> only = strings("only");
    for (String name : only) {
      if (program.catalogue().root().find(name) == null) {
        throw new IllegalArgumentException(
            "--only: no procedure or group is named " + Phrases.quote(name));
      }
    }
    return new About(
        values.path("title").asString(program.name()),
        values.path("description").asString(program.description()),
        values.path("apiVersion").asString(program.version()),
        values.path("baseUrl").asString(""),
        values.path("docsUrl").asString(""),
        tags,
        (name, route) ->
            only.isEmpty()
                || only.stream().anyMatch(start -> (name + ".").startsWith(start + ".")));
  }

  private List<String> strings(String property) {
    return values.path(property).valueStream().map(JsonNode::asString).toList();
  }
}
