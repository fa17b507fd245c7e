package dev.schemarun.cli;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.testing.GivenFiles;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Routers that stand for the jars of several teams. Each command prints its input and its options.
 * A case's file "jars" names those that are loaded, and each has its options in the file of its own
 * name, such as a.yaml.
 */
final class Teams {
  private Teams() {}

  static List<Router> of(GivenFiles files) {
    return Stream.of(files.text("jars").strip().split(" "))
        .map(name ->
            files.names().contains(name + ".yaml")
                ? named(name).options(Schema.resource(files, name + ".yaml"))
                : named(name))
        .toList();
  }

  private static Router named(String name) {
    ProgramInfo info =
        ProgramInfo.named(name).version(name + "-1").configFile(name + "/config.yaml");
    return switch (name) {
      case "host", "rival" ->
          Router.of().program(info.host().usageExitCode(2).use(Teams::refuseIfFrozen));
      case "a" ->
          Router.of(echo("publish").aliases("p").handle(Teams::echo))
              .program(info.disableFlags("--mcp"));
      case "b" -> Router.of(echo("lint").handle(Teams::echo)).program(info.usageExitCode(64));
      case "channel" -> Router.of(echo(name).handle(Teams::echo)).program(info);
      case "guarded" ->
          Router.named("db", echo("drop").handle(Teams::echo)).use(Middleware.Call::proceed);
      case "joiner" -> Router.named("db", echo("dump").handle(Teams::echo));
      case "default" ->
          Router.of(Procedure.query("open").input("{\"type\": \"string\"}").handle(Teams::echo))
              .defaultCommand("open");
      default -> Router.of(echo(name).handle(Teams::echo));
    };
  }

  private static Result refuseIfFrozen(Middleware.Call call) throws Exception {
    if (call.context().options().path("frozen").asBoolean(false)) {
      throw new ProcedureException(ErrorCode.FORBIDDEN, call.name() + " is frozen");
    }
    return call.proceed();
  }

  private static Procedure.Builder echo(String name) {
    return Procedure.query(name)
        .input(
            "{\"properties\": {\"channel\": {\"type\": [\"string\", \"object\"], \"default\": \"stable\"}}}");
  }

  private static String echo(JsonNode input, Context context) {
    return Json.compact(input) + " with " + Json.compact(context.options());
  }
}
