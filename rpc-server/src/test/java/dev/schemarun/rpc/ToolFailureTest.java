package dev.schemarun.rpc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.schema.internal.support.Json;
import java.util.Map;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A client that asks for any value also gets a tool's failure as data. */
@Timeout(60)
class ToolFailureTest {
  private static final String ASKS = "{\"dev.schemarun/anyValue\": true}";
  private static final String FAILURE = "dev.schemarun/failure";
  private static final int MOST_CHARACTERS = 1 << 20;

  enum Era {
    LEGACY,
    MODERN
  }

  @ParameterizedTest
  @EnumSource
  void aClientThatAsksGetsTheCodeMessageAndDetails(Era era) throws Exception {
    JsonNode result = resultOf(taken("it is taken"), era, ASKS);
    assertEquals(
        """
        {"code":"CONFLICT","message":"it is taken","details":{"by":"Ada"}}\
        """,
        failureIn(result));
    assertEquals("it is taken (CONFLICT)\n{\"by\":\"Ada\"}", textOf(result));
  }

  @ParameterizedTest
  @EnumSource
  void aFailureWithoutDetailsHasNoKeyForThem(Era era) throws Exception {
    assertEquals(
        "{\"code\":\"NOT_FOUND\",\"message\":\"it is gone\"}",
        failureIn(resultOf(new ProcedureException(ErrorCode.NOT_FOUND, "it is gone"), era, ASKS)));
  }

  @ParameterizedTest
  @EnumSource
  void otherClientsGetOnlyTheWords(Era era) throws Exception {
    for (String meta : new String[] {"{}", "{\"dev.schemarun/anyValue\": false}"}) {
      JsonNode result = resultOf(taken("it is taken"), era, meta);
      assertFalse(result.path("_meta").has(FAILURE), meta);
      assertEquals("it is taken (CONFLICT)\n{\"by\":\"Ada\"}", textOf(result));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMessagePastTheLimitLeavesOnlyTheCode(Era era) throws Exception {
    JsonNode result = resultOf(taken("x".repeat(MOST_CHARACTERS + 1)), era, ASKS);
    assertEquals("{\"code\":\"CONFLICT\"}", failureIn(result));
    assertEquals(
        "\n(The rest is cut at the limit of 1048576 characters.)",
        textOf(result).substring(MOST_CHARACTERS));
  }

  private static ProcedureException taken(String message) {
    return new ProcedureException(ErrorCode.CONFLICT, message).withDetails(Map.of("by", "Ada"));
  }

  /** Calls a tool that throws the failure, with the given _meta and what the era adds to that. */
  private static JsonNode resultOf(ProcedureException failure, Era era, String ownMeta)
      throws Exception {
    Procedure failing =
        Procedure.query("p")
            .handle((input, context) -> {
              throw failure;
            });
    ObjectNode meta = (ObjectNode) Json.read(ownMeta);
    if (era == Era.MODERN) {
      meta.put("io.modelcontextprotocol/protocolVersion", "2026-07-28")
          .putObject("io.modelcontextprotocol/clientCapabilities");
    }
    McpServer server = McpServer.builder("s", "1", Catalogue.of(Router.of(failing))).build();
    try (StdioClient client = new StdioClient(server)) {
      client.send(Transport.toolCall(1, "p", "{}, \"_meta\": " + Json.compact(meta)));
      JsonNode result = Json.read(client.next()).path("result");
      assertTrue(result.path("isError").booleanValue(false));
      assertEquals(era == Era.MODERN, result.has("resultType"));
      return result;
    }
  }

  private static String failureIn(JsonNode result) {
    return Json.compact(result.path("_meta").path(FAILURE));
  }

  private static String textOf(JsonNode result) {
    return result.at("/content/0/text").asString();
  }
}
