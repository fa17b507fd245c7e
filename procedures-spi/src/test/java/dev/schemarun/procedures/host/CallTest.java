package dev.schemarun.procedures.host;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Base;
import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Conversion;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Handler;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Progress;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.TypedHandler;
import dev.schemarun.procedures.TypedSchema;
import dev.schemarun.procedures.caller.Caller;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** What happens between a face and a handler: options, shared input, results and candidates. */
class CallTest {
  private static final JsonNode NONE = MissingNode.getInstance();
  private static final TypedSchema<JsonNode> OPTIONS =
      tree("{'properties': {'region': {'enum': ['eu', 'us'], 'default': 'eu'}}}");
  private static final TypedSchema<Integer> NUMBER =
      TypedSchema.of(Schema.of("{\"type\": \"integer\"}"), Conversion.of(Integer.class));

  private static JsonNode json(String text) {
    return Json.read(text.replace('\'', '"'));
  }

  private static TypedSchema<JsonNode> tree(String schema) {
    return TypedSchema.of(Schema.of(json(schema)), Conversion.of(JsonNode.class));
  }

  private static MountedProcedure mounted(Procedure procedure) {
    return Catalogue.of(Router.of(procedure).options(OPTIONS)).get("p");
  }

  private static Result run(Procedure procedure, JsonNode input) throws Exception {
    return mounted(procedure).accept(input).run(Context.empty());
  }

  private static Result returning(Object value) throws Exception {
    return run(Procedure.query("p").handle((input, context) -> value), NONE);
  }

  @Test
  void aDryRunGivesTheMaskedInputOrTheProceduresOwnDescription() throws Exception {
    Procedure.Builder builder =
        Procedure.mutation("p")
            .input(Schema.of(json("{'properties': {'key': {'writeOnly': true}}}")));
    Handler<JsonNode> never =
        (input, context) -> {
          throw new AssertionError();
        };
    PreparedCall plain = mounted(builder.handle(never)).accept(json("{'key': 'hush'}"));
    PreparedCall described =
        mounted(
                builder
                    .dryRun((input, context) -> List.of(input, context.get(OPTIONS)))
                    .handle(never))
            .accept(json("{'key': 'hush'}"));

    assertEquals(json("{'key': '***'}"), plain.dryRun(Context.empty()).value());
    assertEquals(
        json("[{'key': '***'}, {'region': 'eu'}]"), described.dryRun(Context.empty()).value());
  }

  @Test
  void validationIsSkippedOnlyForAContextThatPassesTheProceduresTest() {
    Caller caller =
        Caller.of(
            Router.of(
                Procedure.query("p")
                    .input("{\"type\": \"integer\"}")
                    .validateUnless(context -> context.find(String.class).isPresent())
                    .handle((input, context) -> input)));

    assertThrows(ProcedureException.class, () -> caller.call("p", "a"));
    assertEquals(
        "a", caller.with(Context.empty().with(String.class, "")).call("p", "a").asString());
  }

  @Test
  void aCatalogueWithAnotherRouterLeavesTheFirstAsItWas() {
    Catalogue first = Catalogue.of(Router.of(Procedure.query("a").handle((input, context) -> 1)));
    Catalogue both = first.plus(Router.of(Procedure.query("b").handle((input, context) -> 2)));

    assertEquals(List.of(1, 2), List.of(first.procedures().size(), both.procedures().size()));
  }

  @Test
  void aHandlerGetsOnlyItsOwnRoutersOptionsWithTheirDefaults() throws Exception {
    Router inner =
        Router.of(Procedure.query("p").handle((input, c) -> List.of(c.options(), c.get(OPTIONS))))
            .options(Schema.of(json("{'properties': {'inner': {}}}")));
    Caller caller = Caller.of(Router.of().add(inner).options(OPTIONS));
    assertEquals(
        json("[{'inner': 1, 'region': 'eu'}, {'region': 'eu'}]"),
        caller.with(Context.empty().withOptions(json("{'inner': 1, 'other': 2}"))).call("p"));
  }

  @Test
  void invalidOptionsStopTheCall() {
    PreparedCall call = mounted(Procedure.query("p").handle((input, context) -> 1)).accept(NONE);
    assertEquals(
        "the options of 'p' are not valid: region: 1 is not one of eu, us",
        assertThrows(
                IllegalStateException.class,
                () -> call.run(Context.empty().withOptions(json("{'region': 1}"))))
            .getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'properties': {'own': {}}}                    | {'dir': 1, 'own': 2, 'z': 3}   | {'own': 2, 'z': 3}
          {'properties': {'dir': {}}}                    | {'dir': 1}                     | {'dir': 1}
          {'prefixItems': [{}, {'properties': {'own': {}}}]} | [0, {'dir': 1, 'own': 2}]  | [0, {'own': 2}]
          """)
  void aBaseAndAHandlerEachGetTheirOwnPartOfTheInput(String schema, String input, String own)
      throws Exception {
    TypedSchema<JsonNode> shared = tree("{'properties': {'dir': {}}}");
    Procedure procedure =
        Base.empty()
            .input(shared)
            .mutation("p")
            .input(tree(schema))
            .handle((value, context) -> List.of(context.get(shared), value));
    assertEquals(json("[{'dir': 1}, " + own + "]"), run(procedure, json(input)).value());
  }

  @Test
  void inputPastALimitIsTheCallersMistake() {
    JsonNode tooDeep = Json.NODES.arrayNode().add(json("[".repeat(200) + "]".repeat(200)));
    MountedProcedure any = mounted(Procedure.query("p").input("{}").handle((input, context) -> 1));
    assertEquals(
        ErrorCode.BAD_REQUEST,
        assertThrows(ProcedureException.class, () -> any.accept(tooDeep)).code());
  }

  @Test
  void aBrokenOutputSchemaStopsTheCallBeforeItsHandler() {
    AtomicBoolean hasRun = new AtomicBoolean();
    Procedure procedure =
        Procedure.mutation("p").output("{").handle((input, c) -> hasRun.getAndSet(true));
    assertThrows(BrokenSchemaException.class, () -> run(procedure, NONE));
    assertFalse(hasRun.get());
  }

  @Test
  void anExitCodeSurvivesMiddlewareAndTheOutputCheck() throws Exception {
    Procedure procedure =
        Procedure.query("p")
            .input(NUMBER)
            .output(NUMBER)
            .use(call -> call.proceed().map(value -> json("7")))
            .handle((input, context) -> input, result -> result);
    Result result = run(procedure, json("255"));
    assertEquals(List.of(255, json("7")), List.of(result.exitCode(), result.value()));
  }

  @Test
  void typedStreamsAndFuturesAreConverted() {
    Caller caller =
        Caller.of(
            Router.of(
                Procedure.stream("s")
                    .output(NUMBER)
                    .input(NUMBER)
                    .handleStream((n, c) -> Stream.of(n, n)),
                Procedure.query("f")
                    .input(NUMBER)
                    .output(NUMBER)
                    .handleAsync((n, c) -> CompletableFuture.completedFuture(n))));
    assertEquals(List.of(2, 2), caller.stream("s", 2, NUMBER).toList());
    assertEquals(3, caller.call("f", 3, NUMBER));
  }

  @Test
  void aStreamMayReturnAListAnArrayOrATree() throws Exception {
    for (Object items : List.of(List.of(1, 2), new Integer[] {1, 2}, json("[1, 2]"))) {
      Result result = run(Procedure.stream("p").handle((input, context) -> items), NONE);
      assertTrue(result.isStream());
      assertEquals(json("[1, 2]"), result.value());
    }
  }

  @Test
  void oneValueIsOneItemAndNothingIsNone() throws Exception {
    assertEquals(List.of(json("1")), returning(1).items().toList());
    assertEquals(List.of(), returning(null).items().toList());
  }

  @Test
  void nothingIsNullToAnOutputSchema() throws Exception {
    assertEquals(
        json("null"),
        run(Procedure.query("p").output("{}").handle((input, context) -> null), NONE).value());
  }

  @Test
  void readingAnEndlessStreamStopsAtAnInterrupt() throws Exception {
    Result endless = returning(Stream.generate(() -> 1).limit(1_000));
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, endless::value);
    assertTrue(Thread.interrupted());
  }

  @Test
  void contentPassesMiddlewareAsItIsAndIsBase64InJson() throws Exception {
    TypedSchema<Content> png = Content.type("image/png");
    Result result =
        run(
            Procedure.query("p")
                .output(png)
                .use(call -> call.proceed().map(value -> NONE))
                .handle((input, context) -> Content.of("image/png", out -> out.write(255))),
            NONE);
    assertEquals("image/png", result.content().orElseThrow().mediaType());
    assertEquals(json("{'mediaType': 'image/png', 'base64': '/w=='}"), result.value());
    assertEquals(result.value(), png.fromJson(result.value()).toJson());
  }

  @Test
  void contentWithinJsonEndsAt16MiB() {
    assertEquals(2, Content.of("a/b", new byte[16 << 20]).toJson().size());
    assertEquals(
        ErrorCode.PAYLOAD_TOO_LARGE,
        assertThrows(ProcedureException.class, Content.of("a/b", new byte[(16 << 20) + 1])::toJson)
            .code());
  }

  @Test
  void warningsProgressAndStdinGoWhereTheFaceSays() {
    List<String> seen = new ArrayList<>();
    InputStream stdin = InputStream.nullInputStream();
    Context context =
        Context.empty()
            .withStdin(stdin)
            .withWarnings(seen::add)
            .with(Progress.class, (label, done, total) -> seen.add(label + done + "/" + total));
    context.warn("careful");
    context.progress("step", 1, 2);
    assertEquals(List.of("careful", "step1/2"), seen);
    assertSame(stdin, context.stdin());
    assertThrows(ProcedureException.class, Context.empty()::stdin);
  }

  private static List<String> candidates(
      String property, TypedHandler<String, List<String>> source) {
    MountedProcedure mounted =
        mounted(
            Procedure.query("p")
                .input(
                    Schema.of(
                        json(
                            "{'prefixItems': [{'properties': {'db': {'properties': {'userName': {}}}}}]}")))
                .complete(property, source)
                .handle((input, context) -> 1));
    return mounted.candidates(
        mounted.signature().find("db.user-name").orElseThrow(), "a", Context.empty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"db.userName", "db.user-name"})
  void aSourceOfCandidatesGetsWhatWasTypedAndTheOptions(String property) {
    assertEquals(
        List.of("a", "eu"),
        candidates(
            property,
            (typed, context) -> List.of(typed, context.options().get("region").asString())));
  }

  @Test
  void aSourceOfCandidatesGetsTheOptionsAsTheirType() {
    assertEquals(
        List.of("eu"),
        candidates(
            "db.userName",
            (typed, context) -> List.of(context.get(OPTIONS).get("region").asString())));
  }

  @Test
  void aSourceForAnotherPropertyIsNotAsked() {
    assertEquals(List.of(), candidates("db", (typed, context) -> List.of("x")));
  }

  @Test
  void aSlowSourceOffersNothingAndIsInterrupted() throws InterruptedException {
    CountDownLatch interrupted = new CountDownLatch(1);
    TypedHandler<String, List<String>> slow =
        (typed, context) -> {
          try {
            Thread.sleep(60_000);
          } finally {
            interrupted.countDown();
          }
          return List.of("late");
        };
    assertEquals(List.of(), candidates("db.userName", slow));
    assertTrue(interrupted.await(20, SECONDS));
  }

  @Test
  void aQuerysStreamIsSpeltAsTheItemsOfItsOutputSchema() throws Exception {
    Procedure procedure =
        Procedure.query("p")
            .output(Schema.of(json("{'items': {'enum': ['half-up']}}")))
            .handle((input, context) -> Stream.of(java.math.RoundingMode.HALF_UP));
    assertEquals(json("['half-up']"), run(procedure, NONE).value());
  }

  @Test
  void aFuturesCheckedFailureIsThrownAsItIs() {
    assertThrows(
        IOException.class, () -> returning(CompletableFuture.failedFuture(new IOException())));
  }

  @Test
  void aWaivedPropertyMayBeLeftOutButMustStillBeValid() {
    Caller caller =
        Caller.of(
            Router.of(
                Procedure.query("p")
                    .input(
                        "{\"required\": [\"a\", \"b\"], \"properties\": {\"a\": {\"required\": [\"a\"]}}}")
                    .waiveRequired(context -> Set.of("a"))
                    .handle((input, context) -> input.size())));

    assertEquals(1, caller.call("p", Map.of("b", 1)).asInt());
    assertThrows(ProcedureException.class, () -> caller.call("p", Map.of()));
    assertThrows(ProcedureException.class, () -> caller.call("p", Map.of("a", Map.of(), "b", 1)));
  }
}
