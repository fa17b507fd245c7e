package dev.schemarun.rpc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class OpenApiTest {
  private final HttpApi api =
      new Shop()
          .api()
          .title("Shop")
          .version("1")
          .description("Sells")
          .docsUrl("https://docs.example")
          .tag("find", "Finding")
          .build();

  @Test
  void swaggerParserHasNothingToSay() {
    var parsed = new OpenAPIV3Parser().readContents(api.openApi().toString());
    assertEquals(List.of(), parsed.getMessages());
    assertEquals(
        Set.of(
            "/search",
            "/u/{id}",
            "/u/me",
            "/move",
            "/pair.json",
            "/tenant",
            "/admin",
            "/fail",
            "/items",
            "/news",
            "/page"),
        parsed.getOpenAPI().getPaths().keySet());
  }

  @Test
  void realResponsesValidateAgainstIt() throws Exception {
    try (HttpApi.Server server = api.serve(0)) {
      for (String body :
          List.of("{\"children\":[{\"id\":\"b\",\"children\":[]}]}", "{\"children\":[{}]}", "{")) {
        Shop.Reply reply = Shop.send(server.port(), "PUT /api/u/a", body);
        assertEquals(
            List.of(), problems("responses/" + reply.status(), reply.body()), reply.toString());
      }
    }
    assertFalse(problems("responses/200", "{\"id\":\"a\",\"children\":[{}]}").isEmpty());
  }

  @Test
  void aPathParameterLeavesTheBodyButNotItsRecursiveParts() {
    assertEquals(List.of(), problems("requestBody", "{\"children\":[{\"id\":\"b\"}]}"));
    assertEquals("/children/0/id", problems("requestBody", "{\"children\":[{}]}").get(0).pointer());
  }

  @Test
  void aFilterLeavesRoutesOut() {
    JsonNode document =
        new Shop()
            .api()
            .documentOnly((name, route) -> route.tags().contains("find"))
            .build()
            .openApi();
    assertEquals(Set.of("/search"), Set.copyOf(document.get("paths").propertyNames()));
  }

  @Test
  void theTypesNameWhatIsServedAndHowItIsFramed() {
    assertEquals(
        List.of(true, false),
        Stream.of("search:", "local:").map(api.typeScript()::contains).toList());
    assertTrue(new Shop().api().superjson().build().typeScript().contains("transformer: true;"));
  }

  private List<Problem> problems(String part, String json) {
    ObjectNode schema =
        (ObjectNode)
            api.openApi().at("/paths/~1u~1{id}/put/" + part + "/content/application~1json/schema");
    return Schema.of(schema.set("components", api.openApi().get("components")))
        .compile()
        .validate(Json.read(json));
  }

  @Test
  void uploadsContentAndStreamsAreDescribed() {
    JsonNode document = RestTest.api().build().openApi();
    assertEquals(List.of(), new OpenAPIV3Parser().readContents(document.toString()).getMessages());
    assertEquals(
        List.of("binary", "binary", "binary", "form", "string"),
        Stream.of(
                "/~1up/post/requestBody/content/multipart~1form-data/schema/properties/data/format",
                "/~1up/post/requestBody/content/image~1*/schema/format",
                "/~1bytes/get/responses/200/content/text~1csv/schema/format",
                "/~1map/get/parameters/0/style",
                "/~1ticks/get/responses/200/content/text~1event-stream/schema/type")
            .map(place -> document.at("/paths" + place).asString())
            .toList());
  }

  @Test
  void definitionsAreNamedOnceUnlessTheyDiffer() {
    @SuppressWarnings("InlineFormatString")
    String schema =
        """
        {"properties": {"tree": {"$ref": "#/$defs/Tree"}},
         "$defs": {"Tree": {"properties": {"next": {"$ref": "#/$defs/Tree"}, "leaf": {"$ref": "#/$defs/Leaf"}}}, "Leaf": {"type": "%s"}}}
        """;
    List<String> leaves = List.of("string", "string", "integer", "integer");
    Router router =
        Router.of(
            IntStream.range(0, leaves.size())
                .mapToObj(i ->
                    Procedure.query("p" + i)
                        .output(schema.formatted(leaves.get(i)))
                        .route(Route.get("/p" + i))
                        .handle((input, context) -> null))
                .toArray(Procedure[]::new));
    JsonNode document = HttpApi.builder(router).build().openApi();
    assertEquals(
        List.of("Error", "Tree", "Leaf", "Tree2", "Leaf2"),
        List.copyOf(document.at("/components/schemas").propertyNames()));
    assertEquals(
        "#/components/schemas/Tree2",
        document
            .at(
                "/paths/~1p3/get/responses/200/content/application~1json/schema/properties/tree/$ref")
            .asString());
  }

  @Test
  void aNamedSchemaHasThatNameInOpenApiAndTypeScript() {
    Schema order = Schema.of("{\"properties\": {\"id\": {\"type\": \"string\"}}}").named("Order");
    HttpApi named =
        HttpApi.builder(
                Router.of(
                    Procedure.mutation("save")
                        .input(order)
                        .output(order)
                        .route(Route.post("/orders"))
                        .handle((input, context) -> input)))
            .build();
    JsonNode operation = named.openApi().at("/paths/~1orders/post");
    for (String part : List.of("/requestBody", "/responses/200")) {
      assertEquals(
          "#/components/schemas/Order",
          operation.at(part + "/content/application~1json/schema/$ref").asString(""));
    }
    assertTrue(named.typeScript().contains("output: Output_Order;"), named::typeScript);
  }
}
