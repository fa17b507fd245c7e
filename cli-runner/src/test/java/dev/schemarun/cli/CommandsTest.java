package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.internal.support.Json;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CommandsTest {
  private static final String EXPORT =
      """
      {"type": "object", "required": ["format"], "properties": {
        "format": {"enum": ["csv", "json"], "description": "What to write", "x-cli": {"alias": "f"}},
        "limit": {"type": "integer", "minimum": 1, "default": 25, "examples": [10]},
        "colour": {"type": "boolean", "default": true}}}
      """;

  private static Cli.Builder app() {
    Procedure export =
        Procedure.query("exportAll")
            .description("Export every report\nIt may take a while.")
            .aliases("dump")
            .version("2.1")
            .examples("-f csv")
            .input(EXPORT)
            .handle((input, context) -> input.get("format"));
    return Cli.builder("app")
        .version("1.0")
        .procedures(
            Router.of(
                    Procedure.query("old").deprecated().handle((input, context) -> "still here"),
                    Procedure.query("secret").hidden().handle((input, context) -> "found"))
                .add(Router.named("report", export).description("Reports")));
  }

  private static Cli.Builder throwing(Exception failure) {
    return Cli.builder("app")
        .procedures(
            Router.of(
                Procedure.query("c")
                    .input(EXPORT)
                    .handle((input, context) -> {
                      throw failure;
                    })));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "report.exportAll",
        "report exportAll",
        "report.export-all",
        "report export-all",
        "report dump",
        "--no-prompt report --no-prompt dump"
      })
  void aNestedCommandAnswersToEverySpelling(String name) {
    assertEquals(Outcome.printing("csv\n"), Outcome.of(app(), (name + " -f csv").split(" ")));
  }

  @Test
  void commandHelpShowsWhatTheSchemaSaysWithinTheWidth() {
    assertEquals(
        Outcome.printing(
            """
            Export every report
            It may take a while.

            Usage: app report export-all --format <string> [flags...]

            Flags:
              -f, --format <string>  What to write (required; one of: csv, json)
              --limit <integer>      (1 or more; default: 25; e.g. 10)
              --colour, --no-colour  (default: true)

            Examples:
              app report export-all -f csv

            Aliases: dump

            Version: 2.1

            General flags: --help, --version, --input-json, --input-file, --batch,
            --dry-run, --output-format, --output-select, --output-fields,
            --no-prompt, --error-format, --verbose-errors, --print-schema
            """),
        Outcome.of(app(), new byte[0], Map.of("COLUMNS", "70"), "report", "dump", "--bogus", "-h"));
  }

  @Test
  void aGroupAloneShowsItsCommands() {
    assertEquals(
        Outcome.printing(
            """
            Reports

            Usage: app report <command> [arguments...]

            Commands:
              export-all, dump  Export every report

            Run 'app report <command> --help' for a command's arguments and flags.
            """),
        Outcome.of(app(), "report"));
  }

  @Test
  void independentProblemsAreListedTogether() {
    assertEquals(
        """
        error: 3 problems with the input to 'report export-all'
          unknown flag '--color'; did you mean '--colour'?
          --format: 'cvs' is not one of csv, json; did you mean 'csv'?
          --limit: must be 1 or more, got 0\
        """,
        Outcome.of(app(), "report", "dump", "--format", "cvs", "--limit", "0", "--color").error());
  }

  @Test
  void aMisspeltRequiredFlagIsNotAlsoCalledMissing() {
    assertEquals(
        "error: unknown flag '--fromat'; did you mean '--format'?",
        Outcome.of(app(), "report", "dump", "--fromat", "csv").error());
  }

  @Test
  void aMisspeltCommandGetsTheNearestVisibleOne() {
    assertEquals(
        "error: unknown command 'exprot-all'; did you mean 'report export-all'?",
        Outcome.of(app(), "exprot-all", "-f", "csv").error());
    assertEquals("error: unknown command 'secrte'", Outcome.of(app(), "secrte").error());
  }

  @Test
  void hiddenAndDeprecatedCommandsStillRun() {
    assertFalse(Outcome.of(app(), "--help").out().contains("secret"));
    assertEquals(Outcome.printing("found\n"), Outcome.of(app(), "secret"));
    assertEquals(
        new Outcome(0, "still here\n", "warning: 'old' is deprecated\n"), Outcome.of(app(), "old"));
  }

  @Test
  void versionIsTheCommandsOwnWhereItHasOne() {
    assertEquals(Outcome.printing("1.0\n"), Outcome.of(app(), "--version"));
    assertEquals(Outcome.printing("2.1\n"), Outcome.of(app(), "report", "dump", "--version"));
  }

  @Test
  void wordsThatNameNoCommandGoToTheDefault() {
    assertEquals(
        Outcome.printing("json\n"),
        Outcome.of(app().defaultCommand("report.exportAll"), "-f", "json"));
    Router group =
        Router.named(
            "g",
            Procedure.query("say")
                .input("{\"type\": \"string\"}")
                .handle((input, context) -> input));
    assertEquals(
        Outcome.printing("hi\n"),
        Outcome.of(Cli.builder("app").procedures(group.defaultCommand("say")), "g", "hi"));
  }

  @Test
  void beforeTheCommandARunnerFlagIsTheRunners() {
    String schema =
        "{\"properties\": {\"dryRun\": {\"type\": \"boolean\"}, \"key\": {\"writeOnly\": true}}}";
    assertEquals(
        Outcome.printing("{\"dryRun\":true,\"key\":\"k\"}\n"),
        Outcome.of(Outcome.echoing(schema), "c", "--dry-run", "--key", "k"));
    assertEquals(
        Outcome.printing("{\"key\":\"***\"}\n"),
        Outcome.of(Outcome.echoing(schema), "--dry-run", "c", "--key", "k"));
  }

  @Test
  void runnerFlagsThatExcludeEachOtherAreRefused() {
    assertEquals(
        "error: --batch cannot be used with --input-json",
        Outcome.of(app(), "report", "dump", "--input-json", "{}", "--batch").error());
  }

  @Test
  void aCodedErrorKeepsItsExitCode() {
    Exception failure =
        new ProcedureException(ErrorCode.NOT_FOUND, "no such report").withExitCode(4);
    assertEquals(
        new Outcome(4, "", "error: no such report (NOT_FOUND)\n"),
        Outcome.of(throwing(failure), "c", "-fcsv"));
  }

  @Test
  void aHandlersOwnRuleReadsLikeAnyInputError() {
    assertEquals(
        "error: --limit: must be even",
        Outcome.of(throwing(ProcedureException.invalid("limit", "must be even")), "c", "-fcsv")
            .error());
  }

  @Test
  void classNamesAndTracesShowOnlyWhenAsked() {
    Exception failure = new UncheckedIOException(new NoSuchFileException("x\033.txt"));
    assertEquals(
        new Outcome(1, "", "error: x\\u001b.txt: no such file or folder\n"),
        Outcome.of(throwing(failure), "c", "-fcsv"));
    assertTrue(
        Outcome.of(throwing(failure), "c", "-fcsv", "--verbose-errors")
            .err()
            .contains("\tat dev.schemarun.cli.CommandsTest"));
  }

  @Test
  void aHostChoosesAliasesRendererAndExit() {
    List<Integer> statuses = new ArrayList<>();
    Cli.Builder app =
        app()
            .flagAliases((command, property) ->
                Optional.of(command + " " + property)
                    .filter("report.exportAll limit"::equals)
                    .map(match -> "n"))
            .renderer(
                (result, out) -> out.append("<").append(result.value().asString()).append(">"))
            .onExit(statuses::add);
    assertEquals(Outcome.printing("<csv>"), Outcome.of(app, "report", "dump", "-fcsv", "-n", "3"));
    assertEquals(
        Outcome.printing("\"csv\"\n"),
        Outcome.of(app, "report", "dump", "-fcsv", "--output-format", "json"));
    assertEquals(
        "error: --limit: must be 1 or more, got 0",
        Outcome.of(app, "report", "dump", "-fcsv", "-n0").error());
    assertEquals(List.of(0, 0, 1), statuses);
  }

  @Test
  void theCatalogueListsVisibleProcedures() {
    JsonNode procedures = Json.read(Outcome.of(app(), "--print-schema").out()).get("procedures");
    assertEquals(
        List.of("old", "report.exportAll"),
        procedures.valueStream().map(p -> p.get("name").asString()).toList());
    assertEquals(
        Json.read(Outcome.of(app(), "report", "dump", "--print-schema").out()),
        procedures.get(1).get("input"));
  }
}
