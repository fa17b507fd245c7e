package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Printer;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.testing.GivenFiles;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The program that transcripts run. Its commands "echo" and "wipe" take the case's schema and print
 * their input, and "wipe" is destructive. The file options.yaml declares options, and the file
 * "info" makes the program describe itself and name the config file on its first line. Each line of
 * the file "groups" names a further group that has its own "echo".
 */
final class Toolbox {
  private Toolbox() {}

  static Router of(GivenFiles files) {
    Schema schema =
        files.names().contains(GivenFiles.SCHEMA)
            ? Schema.resource(files, GivenFiles.SCHEMA)
            : Schema.of("{\"type\": \"object\"}");
    Procedure.Builder echo = Procedure.query("echo").description("Print the input").input(schema);
    if (files.text(GivenFiles.SCHEMA).contains("branch")) {
      echo.complete(
          "branch",
          (typed, context) ->
              List.of("main", "my fix", typed + context.options().path("remote").asString("")));
    }
    Router router =
        Router.of(
                echo.handle(Toolbox::echo),
                Procedure.mutation("wipe")
                    .aliases("rm")
                    .destructive()
                    .input(schema)
                    .handle((input, context) -> "wiped " + Json.compact(input)))
            .add(Router.named("io", inputAndOutput()).description("Input and output"));
    for (String group : files.text("groups").lines().toList()) {
      router = router.add(Router.named(group, echo.handle(Toolbox::echo)));
    }
    if (files.names().contains("options.yaml")) {
      router = router.options(Schema.resource(files, "options.yaml"));
    }
    return files.names().contains("info")
        ? router.program(
            ProgramInfo.named("box")
                .version("1.2")
                .description("A box of tools")
                .footer("See the manual.")
                .configFile(files.text("info").strip())
                .disableFlags("--serve", "--shell")
                .showOnlyFlags("--yes"))
        : router;
  }

  private static String echo(JsonNode input, Context context) {
    return Json.compact(input)
        + (context.options().isEmpty() ? "" : " with " + Json.compact(context.options()));
  }

  private static Procedure[] inputAndOutput() {
    return new Procedure[] {
      Procedure.query("readStdin")
          .input("{\"type\": \"object\"}")
          .route(Route.get("/stdin"))
          .handle((input, context) -> Json.text(context.stdin())),
      Procedure.query("uploads")
          .hidden()
          .input(
              "{\"properties\": {\"photo\": {\"type\": \"string\", \"contentEncoding\": \"base64\"}, \"key\": {\"format\": \"password\"}}}")
          .handle((input, context) -> context.uploads().toString()),
      Procedure.query("status")
          .input("{\"type\": \"integer\"}")
          .handle((input, context) -> {
            if (input.asInt() < 0) {
              throw new ProcedureException(ErrorCode.CONFLICT, "no").withDetails(input);
            }
            context.warn("status " + input);
            return Result.exit(input.asInt(), "done");
          }),
      Procedure.query("bytes")
          .input("{\"type\": \"string\", \"title\": \"type\"}")
          .handle(
              (input, context) -> Content.of(input.asString(), "a\033[2J\nb\n".getBytes(UTF_8))),
      Procedure.query("value").input("{}").handle((input, context) -> input),
      Procedure.mutation("shown")
          .hidden()
          .input("{}")
          .destructive(input -> "Show " + input.path("name").asString("") + "?")
          .render(Toolbox::render)
          .handle((input, context) -> input.isArray() ? input.valueStream() : input),
      Procedure.stream("steps")
          .handle((input, context) ->
              Stream.of(2, 0).peek(total -> context.progress("step\007", 1, total)))
    };
  }

  private static void render(JsonNode value, Printer out) {
    out.print("name: ", Printer.Style.values());
    out.println(value.required("name").asString());
  }
}
