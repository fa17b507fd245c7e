package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.testing.GivenFiles;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** What a program prints for other programs to use. */
class ScriptsTest {
  private static Cli.Builder toolbox() {
    return Cli.builder("app").procedures(Toolbox.of(new GivenFiles("")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bash", "zsh", "fish"})
  void aCompletionScriptHasTheProgramsNameAndAsksIt(String shell) {
    String script = Outcome.of(toolbox(), "--completion", shell, "my.tool").out();
    assertTrue(script.contains("my.tool") && script.contains("--schemarun-complete"), script);
  }

  @Test
  void trainingForTheLaunchersArchiveRunsNoHandlerAndPrintsNothing() {
    AtomicBoolean hasRun = new AtomicBoolean();
    Router router =
        Router.of(Procedure.mutation("p").handle((input, context) -> hasRun.getAndSet(true)));
    assertEquals(
        Outcome.printing(""), Outcome.of(toolbox().procedures(router), "--schemarun-train"));
    assertFalse(hasRun.get());
  }

  @Test
  void theOpenApiDocumentIsDescribedByItsOptions() {
    String options =
        "--only echo --title T --description D --api-version 9 --base-url /v1 --docs-url https://docs.example --tag a=b";
    ObjectNode document =
        (ObjectNode)
            Json.read(Outcome.of(toolbox(), ("--print-openapi " + options).split(" ")).out());
    assertEquals(
        Json.read(
            """
            {"openapi": "3.1.0", "info": {"title": "T", "version": "9", "description": "D"},
             "servers": [{"url": "/v1"}], "externalDocs": {"url": "https://docs.example"},
             "tags": [{"name": "a", "description": "b"}], "paths": {}}
            """),
        document.without("components"));
  }

  @Test
  void aReferenceKeepsTheParagraphsOfADescriptionApart() {
    Cli.Builder app =
        Cli.builder("app")
            .procedures(
                Router.of(
                    Procedure.query("p")
                        .description("One\nline\n\nTwo")
                        .handle((input, context) -> 1)));

    assertTrue(Outcome.of(app, "--print-docs", "markdown").out().contains("\nOne line\n\nTwo\n"));
    assertTrue(Outcome.of(app, "--print-docs", "man").out().contains("\\&One line\n.PP\n\\&Two\n"));
  }

  @Test
  void theTypesForAClientNameEveryProcedure() {
    String types = Outcome.of(toolbox(), "--print-types", "typescript").out();
    assertTrue(types.contains("wipe: trpc.TRPCMutationProcedure<{"), types);
  }
}
