package dev.schemarun.procedures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** What authors declare reaches the faces unchanged, and what cannot work is refused at once. */
class DeclarationsTest {
  private static final TypedSchema<Integer> NUMBER =
      TypedSchema.of(Schema.of("{\"type\": \"integer\"}"), Conversion.of(Integer.class));
  private static final Handler<JsonNode> NOTHING = (input, context) -> null;

  @Test
  void aProcedureIsPlainUnlessItSaysOtherwise() {
    assertEquals(
        List.of(false, false, false, false, false, false),
        marksOf(Procedure.query("p").handle(NOTHING)));
  }

  @Test
  void aTypedBuilderPassesEveryMarkOn() {
    Procedure procedure =
        Procedure.mutation("p")
            .input(NUMBER)
            .hidden()
            .deprecated()
            .protect()
            .commandLineOnly()
            .destructive()
            .itemByItem()
            .handle((input, context) -> input);
    assertEquals(List.of(true, true, true, true, true, true), marksOf(procedure));
  }

  private static List<Boolean> marksOf(Procedure p) {
    return List.of(
        p.isHidden(),
        p.isDeprecated(),
        p.isProtected(),
        p.isCommandLineOnly(),
        p.isDestructive(),
        p.givesItems());
  }

  @Test
  void aTypedBuilderPassesEveryOtherPartOn() {
    Route route = Route.get("/p");
    Middleware middleware = Middleware.Call::proceed;
    Procedure p =
        Procedure.stream("p")
            .input(NUMBER)
            .description(" Counts ")
            .usage("<n>")
            .examples("3")
            .version("2")
            .aliases("q")
            .route(route)
            .use(middleware)
            .tracked("id", "after")
            .complete("n", (typed, context) -> List.of())
            .output("{}")
            .handle((input, context) -> input);
    assertEquals(
        "Counts [<n>] [3] Optional[2] [q] [n]",
        "%s %s %s %s %s %s"
            .formatted(
                p.description(),
                p.usage(),
                p.examples(),
                p.version(),
                p.aliases(),
                p.completions().keySet()));
    assertEquals(Optional.of(route), p.route());
    assertEquals(List.of(middleware), p.middleware());
    assertEquals(Optional.of(new Procedure.Tracking("id", "after")), p.tracking());
    assertTrue(p.output().isPresent());
  }

  @Test
  void aRouteKeepsEachPartThroughLaterChanges() {
    Schema headers = Schema.of("{}");
    Route route =
        Route.put("/a")
            .enabled(false)
            .deprecated(true)
            .summary("s")
            .description("d")
            .successDescription("made")
            .successStatus(201)
            .tags(List.of("t"))
            .errorResponses(List.of(ErrorCode.CONFLICT))
            .errorResponse(ErrorCode.NOT_FOUND, "gone")
            .contentTypes(List.of("Image/*"))
            .requestHeaders(headers)
            .responseHeaders(headers)
            .enabled(false);
    assertEquals(
        List.of("PUT", "/a", false, true, "s", "d", "made", 201),
        List.of(
            route.method(),
            route.path(),
            route.isEnabled(),
            route.isDeprecated(),
            route.summary(),
            route.description(),
            route.successDescription(),
            route.successStatus()));
    assertEquals(
        "[t] [CONFLICT] {NOT_FOUND=gone} [image/*]",
        "%s %s %s %s"
            .formatted(
                route.tags(),
                route.errorResponses(),
                route.errorDescriptions(),
                route.contentTypes()));
    assertEquals(Optional.of(headers), route.requestHeaders());
    assertEquals(Optional.of(headers), route.responseHeaders());
  }

  @Test
  void aProgramKeepsEachPartThroughLaterChanges() {
    ProgramInfo info =
        ProgramInfo.named("app")
            .disableFlags("--serve")
            .showOnlyFlags("--yes")
            .configFile("c")
            .footer("f")
            .description("d")
            .version("1");
    assertEquals(
        List.of("app", "1", "d", "f", "c", Set.of("--serve"), false, true),
        List.of(
            info.name(),
            info.version(),
            info.description(),
            info.footer(),
            info.configFile(),
            info.disabledFlags(),
            info.hidesFlag("--yes"),
            info.hidesFlag("--batch")));
  }

  @Test
  void aProgramIsDescribedOnlyIfExactlyOneRouterDoesSo() {
    Router described = Router.of().program(ProgramInfo.named("app"));
    assertEquals("app", Catalogue.of(described).program().orElseThrow().name());
    assertEquals(Optional.empty(), Catalogue.of(described, described).program());
  }

  @Test
  void aGroupIsVisibleIfAnythingInItIs() {
    NameTree root =
        Catalogue.of(
                Router.named("shown")
                    .add(Procedure.query("p").handle(NOTHING))
                    .description("Shown")
                    .defaultCommand("p"),
                Router.named("secret", Procedure.query("p").hidden().handle(NOTHING)))
            .root();
    assertEquals(
        List.of("shown true Shown [p]", "secret false  []"),
        root.children().stream()
            .map(g ->
                g.word() + " " + g.isVisible() + " " + g.description() + " " + g.defaultCommands())
            .toList());
  }

  static List<Executable> impossibleDeclarations() {
    ProcedureException failure = new ProcedureException(ErrorCode.CONFLICT, "no");
    return List.of(
        () -> Procedure.query(""),
        () -> Procedure.query("-a"),
        () -> Procedure.query(".a"),
        () -> Procedure.query("a."),
        () -> Procedure.query("a..b"),
        () -> Procedure.query("a").aliases("b.c"),
        () -> Route.post("a"),
        () -> Route.patch("/a").successStatus(199),
        () -> Route.delete("/a").successStatus(205),
        () -> Route.post("/a").contentTypes(List.of()),
        () -> Route.post("/a").contentTypes(List.of("json")),
        () -> Content.of("text/plain\r\nX: y", new byte[0]),
        () -> Result.exit(-1, null),
        () -> Result.exit(256, null),
        () -> failure.withExitCode(0),
        () -> failure.withExitCode(256),
        () -> ProcedureException.invalid(List.of()),
        () -> new Nullish<>(true, Optional.of(1)));
  }

  @ParameterizedTest
  @MethodSource("impossibleDeclarations")
  void whatCannotWorkIsRefusedAtOnce(Executable declaration) {
    assertThrows(IllegalArgumentException.class, declaration);
  }

  @Test
  void onlyAStreamCanBeTracked() {
    assertThrows(IllegalStateException.class, () -> Procedure.query("p").tracked("id", "after"));
  }

  @Test
  void aFailureKeepsItsProblemsBesideAnExitCodeAndDetails() {
    ProcedureException failure =
        ProcedureException.invalid("a/b", "is taken")
            .withDetails(Map.of("by", 7))
            .withExitCode(255);
    assertEquals(
        List.of("/a~1b", 255, "{\"by\":7}"),
        List.of(
            failure.problems().get(0).pointer(),
            failure.exitCode(),
            Json.compact(failure.details())));
    assertEquals(
        "db.port is taken", ProcedureException.invalid("/db/port", "is taken").getMessage());
  }
}
