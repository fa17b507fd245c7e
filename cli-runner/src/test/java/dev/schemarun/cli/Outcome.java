package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;

/** What a user sees of a run. */
record Outcome(int status, String out, String err) {
  static Outcome of(Cli.Builder program, String... words) {
    return of(program, new byte[0], Map.of(), words);
  }

  static Outcome of(
      Cli.Builder program, byte[] stdin, Map<String, String> environment, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        program
            .in(new ByteArrayInputStream(stdin))
            .out(out)
            .err(err)
            .environment(environment)
            .build()
            .run(words);
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** A program whose command "c" prints its input as one line of JSON. */
  static Cli.Builder echoing(String schema) {
    return Cli.builder("app")
        .procedures(
            Router.of(
                Procedure.query("c")
                    .input(schema)
                    .handle((input, context) -> Json.compact(input))));
  }

  static Outcome printing(String out) {
    return new Outcome(0, out, "");
  }

  /** The error of a failed run, without the help that follows it. */
  String error() {
    assertEquals(List.of(1, ""), List.of(status, out), err);
    return err.split("\nUsage:", 2)[0].strip();
  }
}
