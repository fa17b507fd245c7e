package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheckTest {
  private static Procedure taking(String name, String schema) {
    return Procedure.query(name).input(schema).handle((input, context) -> null);
  }

  @Test
  void reportsEveryKindOfMistake() {
    Router router =
        Router.of(
            taking("typo", "{\"type\": \"object\", \"requierd\": [\"a\"], \"properties\": {}}"),
            taking("meta", "{\"type\": \"string\", \"minLength\": -1}"),
            taking("default", "{\"type\": \"integer\", \"default\": \"x\"}"),
            taking(
                "clash",
                "{\"properties\": {\"a\": {\"x-cli\": {\"alias\": \"x\"}}, \"b\": {\"x-cli\": {\"alias\": \"x\"}}}}"),
            taking("remote", "{\"$ref\": \"https://example.invalid/s.json\"}"),
            taking("cycle", "{\"allOf\": [{\"$ref\": \"#\"}]}"),
            taking("twice", "{}"),
            taking("twice", "{}"));
    Outcome outcome = Outcome.of(Cli.builder("app").procedures(router), "--check");
    assertEquals(
        new Outcome(
            1,
            """
            broken: typo: input #: unknown keyword 'requierd'; did you mean 'required'?
            broken: meta: input #/minLength: must be 0 or more, got -1
            broken: default: input #: the default is not valid: must be an integer, got 'x'
            broken: clash: input #: 'b' has the alias 'x', which 'a' has already
            broken: remote: $ref 'https://example.invalid/s.json' is remote, and schemas are never fetched; \
            save it beside the schema and refer to that file
            broken: cycle: the references at # form a cycle that consumes no input
            broken: twice: 'twice' is declared more than once: by this program and by this program
            8 procedures checked; 7 mistakes
            """,
            ""),
        outcome);
  }

  @Test
  void inputThatOnlyJsonCanSupplyIsListedButNotBroken() {
    Cli.Builder app =
        Cli.builder("app")
            .procedures(
                Router.of(
                    taking("rows", "{\"type\": \"array\", \"items\": {\"type\": \"object\"}}")));
    assertEquals(0, Outcome.of(app, "--check").status());
    assertEquals(
        List.of(
            new Finding(
                "rows",
                Finding.Level.JSON_ONLY,
                "only JSON can supply its input, because its items are lists or objects, which one word cannot be")),
        app.build().check());
  }
}
