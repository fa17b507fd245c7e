package dev.schemarun.procedures;

import dev.schemarun.procedures.caller.Caller;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.testing.GivenFiles;
import dev.schemarun.testing.Transcript;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;

/**
 * Each case gives a schema, and names a type of {@link HandWritten}. "TYPE JSON" shows what a
 * handler gets and what a caller gets back when the handler returns that. "check TYPE" shows what
 * --check would say.
 */
class TranscriptsTest {
  @TestFactory
  List<DynamicNode> transcripts() throws IOException {
    return Transcript.testsIn(
        "types",
        given -> {
          Schema schema = Schema.resource(new GivenFiles(given), GivenFiles.SCHEMA);
          return command -> {
            String[] words = command.split(" ", 2);
            return words[0].equals("check")
                ? check(schema, typeNamed(words[1]))
                : echo(schema, typeNamed(words[0]), Json.read(words[1]));
          };
        });
  }

  private static Class<?> typeNamed(String name) throws ClassNotFoundException {
    return Class.forName(HandWritten.class.getName() + "$" + name);
  }

  private static String echo(Schema schema, Class<?> type, JsonNode input) {
    List<String> lines = new ArrayList<>();
    Procedure echo =
        Procedure.query("echo")
            .input(schema)
            .output(schema)
            .handle(
                type,
                (value, context) -> {
                  lines.add(String.valueOf(value));
                  return value;
                });
    try {
      lines.add(Json.compact(Caller.of(Router.of(echo)).call("echo", input)));
    } catch (ProcedureException e) {
      lines.add(e.code() + ": " + e.getMessage());
    } catch (IllegalStateException e) {
      lines.add("broken: " + e.getMessage());
    }
    return String.join("\n", lines);
  }

  private static String check(Schema schema, Class<?> type) {
    MountedProcedure mounted =
        Catalogue.of(Router.of(Procedure.query("p").input(schema).handle(type, (v, context) -> v)))
            .get("p");
    return "mistakes " + mounted.typeMistakes() + "\nnotes " + mounted.typeWarnings();
  }
}
