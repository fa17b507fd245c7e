package dev.schemarun.procedures.caller;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Base;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Handler;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Printer;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

class CallerTest {
  private static final String NAMED =
      """
      {"type": "object", "additionalProperties": false, "required": ["name"],
       "properties": {"name": {"type": "string"}, "times": {"type": "integer", "default": 2}}}
      """;

  private static final Handler<JsonNode> ECHO = (input, context) -> input;

  private static Caller callerOf(Procedure procedure) {
    return Caller.of(Router.of(procedure));
  }

  @Test
  void fillsDefaultsBeforeTheHandler() {
    Caller caller = callerOf(Procedure.query("p").input(NAMED).handle(ECHO));
    assertEquals("{\"name\":\"a\",\"times\":2}", caller.call("p", Map.of("name", "a")).toString());
  }

  @Test
  void givesAResultsStatusAndItsRenderedText() {
    Caller caller =
        Caller.of(
            Router.of(
                Procedure.query("one")
                    .render((value, out) -> out.println("got " + value, Printer.Style.RED))
                    .handle((_, _) -> Result.exit(3, 1)),
                Procedure.stream("many")
                    .render((value, out) -> out.print(value + ";"))
                    .handle((_, _) -> Stream.of(1, 2)),
                Procedure.query("plain").handle(ECHO)));

    Result one = caller.run("one", null);
    assertEquals(3, one.exitCode());
    assertEquals("got 1\n", caller.render("one", one));
    assertEquals("1;2;", caller.render("many", caller.run("many", null)));
    assertThrows(IllegalStateException.class, () -> caller.render("plain", one));
  }

  @Test
  void reportsProblemsAsData() {
    Caller caller = callerOf(Procedure.query("p").input(NAMED).handle(ECHO));
    var refusal =
        assertThrows(ProcedureException.class, () -> caller.call("p", Map.of("times", "x")));
    assertEquals(ErrorCode.BAD_REQUEST, refusal.code());
    assertEquals(
        Set.of("/name required", "/times type"),
        refusal.problems().stream()
            .map(p -> p.pointer() + " " + p.keyword())
            .collect(Collectors.toSet()));
  }

  @Test
  void suggestsTheNearestName() {
    Caller caller = Caller.of(Router.named("user", Procedure.query("byId").handle(ECHO)));
    var refusal = assertThrows(ProcedureException.class, () -> caller.call("user.byid"));
    assertEquals(
        "no procedure is named 'user.byid'; did you mean 'user.byId'?", refusal.getMessage());
  }

  @Test
  void middlewareRunsFromTheOutermostRouterInwards() {
    Function<String, Middleware> marking =
        mark ->
            call ->
                call.proceed(
                        call.context().with(String.class, call.context().get(String.class) + mark))
                    .map(value -> JsonNodeFactory.instance.stringNode(value.asString() + mark));
    Procedure procedure =
        Base.empty()
            .use(marking.apply("b"))
            .query("p")
            .use(marking.apply("p"))
            .handle((input, context) -> context.get(String.class) + "|");
    Router router =
        Router.of()
            .add(Router.named("g", procedure).use(marking.apply("i")))
            .use(marking.apply("o"));
    Caller caller = Caller.of(router).with(Context.empty().with(String.class, ">"));
    assertEquals(">oibp|pbio", caller.call("g.p").asString());
  }

  @Test
  void middlewareSeesTheFullNameAndCanRefuse() {
    Router router =
        Router.named(
                "admin",
                Procedure.mutation("wipe")
                    .handle((input, context) -> {
                      throw new AssertionError("the handler ran");
                    }))
            .use(call -> {
              throw new ProcedureException(ErrorCode.FORBIDDEN, "no " + call.name());
            });
    assertEquals(
        "no admin.wipe",
        assertThrows(ProcedureException.class, () -> Caller.of(router).call("admin.wipe"))
            .getMessage());
  }

  @Test
  void aClosedBaseMergesWithAClosedExtension() {
    Base base =
        Base.empty()
            .input(
                "{\"type\": \"object\", \"properties\": {\"v\": {\"type\": \"boolean\"}}, \"additionalProperties\": false}");
    Caller caller = callerOf(base.query("p").input(NAMED).handle(ECHO));
    assertTrue(caller.call("p", Map.of("name", "a", "v", true)).get("v").asBoolean());
    assertThrows(ProcedureException.class, () -> caller.call("p", Map.of("name", "a", "w", true)));
    assertThrows(ProcedureException.class, () -> caller.call("p", Map.of("name", "a", "v", 1)));
  }

  @Test
  void theOutputSchemaIsEnforced() {
    Caller caller =
        callerOf(
            Procedure.query("p").output("{\"type\": \"integer\"}").handle((input, context) -> "x"));
    assertEquals(
        "the result of 'p' breaks its output schema: result: must be an integer, got 'x'",
        assertThrows(IllegalStateException.class, () -> caller.call("p")).getMessage());
  }

  @Test
  void aStreamIsLazyCheckedItemByItemAndClosed() {
    AtomicBoolean isClosed = new AtomicBoolean();
    Caller caller =
        callerOf(
            Procedure.stream("p")
                .output("{\"maximum\": 2}")
                .handle((input, context) ->
                    IntStream.iterate(0, i -> i + 1).onClose(() -> isClosed.set(true))));
    try (Stream<JsonNode> items = caller.stream("p")) {
      assertEquals("[0, 1, 2]", items.limit(3).toList().toString());
    }
    assertTrue(isClosed.get());
    assertThrows(IllegalStateException.class, () -> caller.call("p"));
  }

  record Sized(int count, BigDecimal price) {}

  @Test
  void bindingToARecordLosesNothing() {
    Caller caller =
        callerOf(
            Procedure.query("p")
                .input("{\"type\": \"object\"}")
                .handle(Sized.class, (input, context) -> input));
    BigDecimal price = new BigDecimal("0.10000000000000000001");
    assertEquals(
        price, caller.call("p", Map.of("count", 2.0, "price", price)).get("price").decimalValue());
    for (Number unfit : List.<Number>of(1.9, 3_000_000_000L)) {
      assertEquals(
          "count is too large or too precise for this procedure",
          assertThrows(ProcedureException.class, () -> caller.call("p", Map.of("count", unfit)))
              .getMessage());
    }
  }

  @Test
  void aResultThatJsonCannotHoldIsAnError() {
    Caller caller = callerOf(Procedure.query("p").handle((input, context) -> List.of(Double.NaN)));
    assertEquals(
        "NaN is not a number that JSON can hold",
        assertThrows(IllegalArgumentException.class, () -> caller.call("p")).getMessage());
  }

  @Test
  void aBrokenSchemaCostsOnlyItsOwnProcedure() {
    Caller caller =
        Caller.of(
            Router.of(
                Procedure.query("bad").input("{").handle(ECHO),
                Procedure.query("good").handle((input, context) -> 1)));
    assertEquals(1, caller.call("good").asInt());
    assertThrows(IllegalStateException.class, () -> caller.call("bad"));
  }
}
