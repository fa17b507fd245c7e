package dev.schemarun.procedures.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.MissingNode;

/** Routers from several teams in one catalogue. */
class ContributionsTest {
  private static final Schema REGION =
      Schema.of("{\"properties\": {\"region\": {\"type\": \"string\", \"default\": \"eu\"}}}");

  private final List<String> seen = new ArrayList<>();

  private Middleware noting(String name) {
    return call -> {
      seen.add(name + " " + call.context().options());
      return call.proceed();
    };
  }

  private static Procedure options(String name) {
    return Procedure.query(name).handle((_, context) -> context.options());
  }

  @Test
  void theHostsPolicyRunsFirstWithItsOwnOptionsAroundEveryProcedure() throws Exception {
    Catalogue catalogue =
        Catalogue.of(
            Router.of(options("a"))
                .options(Schema.of("{\"properties\": {\"n\": {\"default\": 1}}}"))
                .use(noting("own"))
                .program(ProgramInfo.named("team").use(noting("team"))),
            Router.of()
                .options(REGION)
                .program(ProgramInfo.named("host").host().use(noting("host"))));

    Result result = catalogue.get("a").accept(MissingNode.getInstance()).run(Context.empty());

    assertEquals("{\"n\":1}", result.value().toString());
    assertEquals(List.of("host {\"region\":\"eu\"}", "team {\"n\":1}", "own {\"n\":1}"), seen);
    assertEquals("host", catalogue.program().orElseThrow().name());
  }

  @Test
  void aRouterWithoutAnInfoOfItsOwnHasItsJars() {
    ProgramInfo first = ProgramInfo.named("first");
    ProgramInfo second = ProgramInfo.named("second").usageExitCode(2);
    Catalogue catalogue =
        Catalogue.of(Router.of().program(first), Router.of().program(second), Router.of());

    assertEquals(
        List.of(List.of(first), List.of(second), List.of(first, second)),
        catalogue.contributions().stream().map(catalogue::programsFor).toList());
    assertEquals(Optional.empty(), catalogue.program());
    assertThrows(IllegalArgumentException.class, () -> first.usageExitCode(0));
  }

  @Test
  void aProcedureThatJoinsAGroupBypassesItsMiddleware() {
    Catalogue catalogue =
        Catalogue.of(
            Router.named("db", options("drop")).use(noting("guard")),
            Router.named("db", options("dump")));
    NameTree group = catalogue.root().find("db");

    assertEquals(List.of(), group.bypassedBy(catalogue.get("db.drop")));
    assertEquals(
        catalogue.contributions().subList(0, 1), group.bypassedBy(catalogue.get("db.dump")));
    assertEquals(Set.copyOf(catalogue.contributions()), group.contributions());
  }
}
