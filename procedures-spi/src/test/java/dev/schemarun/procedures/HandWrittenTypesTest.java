package dev.schemarun.procedures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.schemarun.procedures.caller.Caller;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Each test's handler hands back what it was given, unless it says otherwise. */
class HandWrittenTypesTest {
  private static JsonNode json(String text) {
    return Json.read(text.replace('\'', '"'));
  }

  private static <T> T bound(Class<T> type, String schema, String input) {
    AtomicReference<T> seen = new AtomicReference<>();
    Caller.of(
            Router.of(
                Procedure.query("p")
                    .input(Schema.of(json(schema)))
                    .handle(type, (value, context) -> seen.getAndSet(value))))
        .call("p", json(input));
    return seen.get();
  }

  private static String printed(Object result, String schema) {
    return Json.compact(
            Caller.of(
                    Router.of(
                        Procedure.query("p")
                            .output(Schema.of(json(schema)))
                            .handle((input, context) -> result)))
                .call("p"))
        .replace('"', '\'');
  }

  private static String failure(org.junit.jupiter.api.function.Executable call) {
    return Failures.describe(assertThrows(RuntimeException.class, call));
  }

  enum Status {
    LOW,
    PAST_DUE
  }

  record Values(
      int perPage,
      OffsetDateTime at,
      ZonedDateTime zoned,
      Path file,
      BigDecimal price,
      Status status,
      byte small,
      double rate) {}

  public static final class Bean {
    public int perPage;
    public OffsetDateTime at;
    public ZonedDateTime zoned;
    public Path file;
    public BigDecimal price;
    public Status status;
    public byte small;
    public double rate;
  }

  record Annotated(
      @JsonProperty("at") OffsetDateTime when,
      int perPage,
      ZonedDateTime zoned,
      Path file,
      BigDecimal price,
      Status status,
      byte small,
      double rate) {}

  record Nested(Map<String, List<Optional<Values>>> all) {}

  private static final String SCHEMA =
      "{'properties': {'per_page': {}, 'at': {}, 'zoned': {}, 'file': {}, 'price': {}, 'status': {'enum': ['low', 'past-due']}, 'small': {}, 'rate': {}}}";
  private static final String VALUES =
      "{'per_page':7,'at':'2026-01-05T09:00:00+05:30','zoned':'2026-01-05T09:00:00-03:00','file':'report:2026.txt','price':10.50,'status':'past-due','small':-5,'rate':0.1}"
          // Windows allows no colon in a file's name.
          .replace("report:", OS.WINDOWS.isCurrentOs() ? "report-" : "report:");

  @ParameterizedTest
  @ValueSource(classes = {Values.class, Bean.class, Annotated.class})
  void valuesArriveWholeAndLeaveAsTheSchemaSpellsThem(Class<?> type) {
    String printed = printed(bound(type, SCHEMA, VALUES), SCHEMA);
    assertEquals(json(VALUES), json(printed));
    assertTrue(printed.contains("10.50"), printed);
  }

  @ParameterizedTest
  @ValueSource(classes = {Values.class, Bean.class, Annotated.class})
  void aNumberThatDoesNotFitIsAnInputError(Class<?> type) {
    for (String input :
        List.of(
            "{'small': 200}",
            "{'rate': 1e400}",
            "{'rate': 1e-400}",
            "{'rate': 9007199254740993}",
            "{'per_page': 1.5}",
            "{'per_page': null}")) {
      assertEquals(
          List.of(json(input).propertyNames().iterator().next()),
          assertThrows(ProcedureException.class, () -> bound(type, SCHEMA, input), input)
              .problems()
              .get(0)
              .path());
    }
  }

  @Test
  void theRulesHoldAtEveryDepth() {
    assertEquals(
        7,
        bound(Nested.class, "{}", "{'all': {'a': [null, " + VALUES + "]}}")
            .all()
            .get("a")
            .get(1)
            .orElseThrow()
            .perPage());
    assertEquals(
        "all.a[0].small is too large or too precise for this procedure",
        failure(() -> bound(Nested.class, "{}", "{'all': {'a': [{'small': 200}]}}")));
  }

  record Typo(String nmae, String spare) {}

  @Test
  void aMisspeltComponentBreaksItsProcedureAndASpareOneDoesNot() {
    assertEquals(
        "'p' is broken: no property fills Typo.nmae, and nothing takes the property 'name'",
        failure(() -> bound(Typo.class, "{'properties': {'name': {}}}", "{}")));
    assertEquals(
        new Typo("a", null),
        bound(
            Typo.class, "{'properties': {'nmae': {}, 'name': {}}}", "{'nmae': 'a', 'name': 'b'}"));
  }

  record Sparse(String a, Optional<String> b, String c) {}

  @Test
  void anEmptyFieldIsLeftOutWhereTheSchemaAllowsNoNull() {
    assertEquals(
        "{'c':null}",
        printed(
            new Sparse(null, Optional.empty(), null),
            "{'properties': {'a': {'type': 'string'}, 'b': {'type': 'string'}}}"));
  }

  record Guarded(int n) {
    Guarded {
      if (n < 0) {
        throw new ProcedureException(ErrorCode.CONFLICT, "negative");
      }
    }
  }

  @Test
  void aConstructorsOwnFailureReachesTheCaller() {
    assertEquals(
        ErrorCode.CONFLICT,
        assertThrows(ProcedureException.class, () -> bound(Guarded.class, "{}", "{'n': -1}"))
            .code());
  }

  record Empty() {}

  record Holder(Object value) {}

  @Test
  void aResultWithNoJsonFormNamesItsType() {
    for (Object result :
        List.of(new Object(), new ByteArrayInputStream(new byte[1]), Thread.currentThread())) {
      assertEquals(
          "a value of the type " + result.getClass().getName() + " has no JSON form",
          failure(() -> printed(new Holder(List.of(result)), "{}")));
    }
    assertEquals("{}", printed(new Empty(), "{}"));
  }

  @Test
  void aLongResultIsGivenUpWhenItsCallIsInterrupted() {
    Stream<Integer> interrupted =
        Stream.iterate(0, n -> n + 1).limit(1_000).peek(n -> Thread.currentThread().interrupt());
    try {
      assertThrows(CancellationException.class, () -> printed(new Holder(interrupted), "{}"));
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void futuresAreAwaitedAndTheirFailureIsTheCalls() {
    assertEquals(
        "{'value':[1]}",
        printed(
            CompletableFuture.completedStage(
                new Holder(List.of(CompletableFuture.supplyAsync(() -> 1)))),
            "{}"));
    assertEquals(
        "gone",
        assertThrows(
                ProcedureException.class,
                () ->
                    printed(
                        CompletableFuture.failedFuture(
                            new ProcedureException(ErrorCode.NOT_FOUND, "gone")),
                        "{}"))
            .getMessage());
  }

  @Test
  void anInterruptCancelsTheFuture() {
    CompletableFuture<String> never = new CompletableFuture<>();
    Thread.currentThread().interrupt();
    assertThrows(IllegalStateException.class, () -> printed(never, "{}"));
    assertEquals(List.of(true, true), List.of(Thread.interrupted(), never.isCancelled()));
  }

  record Copy(Path from, int times, List<String> rest) {}

  @Test
  void aTupleFillsARecordInOrderAndComesBack() {
    String schema = "{'type': 'array', 'prefixItems': [{}, {}]}";
    Copy copy = new Copy(Path.of("a"), 2, List.of("x", "y"));
    assertEquals(copy, bound(Copy.class, schema, "['a', 2, 'x', 'y']"));
    assertEquals("['a',2,'x','y']", printed(copy, schema));
  }

  sealed interface Figure {}

  record Circle(int size) implements Figure {}

  record Square(int size) implements Figure {}

  record Drawing(Figure figure, Runnable action) {}

  @Test
  void aUnionFillsASealedInterfaceAndComesBack() {
    String union =
        "{'oneOf': [{'required': ['kind'], 'properties': {'kind': {'const': 'circle'}, 'size': {}}}, {'required': ['kind'], 'properties': {'kind': {'const': 'square'}, 'size': {}}}]}";
    assertEquals(
        new Square(2),
        bound(
                Drawing.class,
                "{'properties': {'figure': " + union + "}}",
                "{'figure': {'kind': 'square', 'size': 2}}")
            .figure());
    assertEquals("{'kind':'circle','size':1}", printed(new Circle(1), union));
  }

  @Test
  void aTypeThatCannotBeBoundIsNamedWithWhy() {
    assertEquals(
        "figure is valid, but cannot be bound to Figure: nothing tells Circle from Square; name each record after its branch's const",
        failure(() -> bound(Drawing.class, "{}", "{'figure': {'size': 2}}")));
    assertEquals(
        List.of("Drawing.action cannot be bound: Runnable is abstract and not sealed"),
        Catalogue.of(
                Router.of(
                    Procedure.query("p")
                        .input("{\"properties\": {\"action\": {}}}")
                        .handle(Drawing.class, (input, context) -> 1)))
            .get("p")
            .typeMistakes());
  }

  @Test
  void aLongMapIsGivenUpWhenItsCallIsInterrupted() {
    Map<String, Object> entries = new LinkedHashMap<>();
    for (int i = 0; i < 1_000; i++) {
      entries.put("k" + i, Stream.of(i).peek(n -> Thread.currentThread().interrupt()));
    }
    try {
      assertThrows(CancellationException.class, () -> printed(new Holder(entries), "{}"));
    } finally {
      Thread.interrupted();
    }
  }
}
