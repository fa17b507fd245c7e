package dev.schemarun.procedures.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

class CatalogueTest {
  private static final JsonNode NONE = MissingNode.getInstance();
  private final AtomicInteger closed = new AtomicInteger();
  private final Procedure counting =
      Procedure.stream("count")
          .handle((input, context) -> Stream.of(1, 2).onClose(closed::incrementAndGet));

  private Result runWith(Middleware middleware) throws Exception {
    return Catalogue.of(Router.of(counting).use(middleware))
        .get("count")
        .accept(NONE)
        .run(Context.empty());
  }

  @Test
  void aFaceCanWalkTheNamesAndCallWithWords() throws Exception {
    Catalogue catalogue =
        Catalogue.of(
            Router.named(
                "math",
                Procedure.query("twice")
                    .input("{\"type\": \"integer\"}")
                    .handle((input, context) -> input.intValue() * 2)));
    assertEquals(
        List.of("math"), catalogue.root().children().stream().map(NameTree::name).toList());
    MountedProcedure twice = catalogue.get("math.twice");
    Binding binding = new Binding(twice.signature());
    assertEquals(List.of(), binding.addPositionals(List.of("21")));
    assertEquals(42, twice.accept(binding.bind(NONE)).run(Context.empty()).value().intValue());
  }

  @Test
  void aCallersMistakeAndAnAuthorsHaveDifferentTypes() {
    Catalogue catalogue =
        Catalogue.of(
            Router.of(
                counting,
                counting,
                Procedure.query("bad").input("{").handle((input, context) -> 1)));
    assertEquals(
        "no procedure is named 'cuont'; did you mean 'count'?",
        assertThrows(ProcedureException.class, () -> catalogue.get("cuont")).getMessage());
    assertThrows(BrokenProcedureException.class, () -> catalogue.get("count"));
    assertThrows(BrokenSchemaException.class, () -> catalogue.get("bad").accept(NONE));
  }

  @Test
  void aStreamIsClosedIfMiddlewareThrowsAfterProceeding() {
    assertThrows(
        IOException.class,
        () ->
            runWith(call -> {
              call.proceed();
              throw new IOException("audit failed");
            }));
    assertEquals(1, closed.get());
  }

  @Test
  void aStreamThatMiddlewareReplacesIsClosedWithItsReplacement() throws Exception {
    try (Result result =
        runWith(call -> {
          call.proceed();
          return Stream.of(3);
        })) {
      assertEquals(0, closed.get());
      assertEquals("[3]", Json.compact(result.value()));
    }
    assertEquals(1, closed.get());
  }

  @Test
  void aStreamThatMiddlewarePassesOnIsClosedOnce() throws Exception {
    assertEquals("[1,2]", Json.compact(runWith(Middleware.Call::proceed).value()));
    assertEquals(1, closed.get());
  }

  @Test
  void optionsThatSeveralRoutersShareAreNotMergedWithThemselves() {
    Schema shared = Schema.of("{\"properties\": {\"region\": {}}}");

    assertSame(
        shared,
        Catalogue.of(Router.named("a").options(shared), Router.named("b").options(shared))
            .options()
            .orElseThrow());
  }
}
