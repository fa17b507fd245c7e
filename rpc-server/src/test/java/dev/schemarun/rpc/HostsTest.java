package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.amazonaws.services.lambda.runtime.events.APIGatewayProxyRequestEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import dev.schemarun.schema.internal.support.Json;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class HostsTest {
  private static final String CALL_ME =
      "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\"user_me\"}}";
  private static final String ME =
      "{\"jsonrpc\":\"2.0\",\"id\":1,\"result\":{\"content\":[{\"type\":\"text\",\"text\":\"me\"}]}}";

  private final Shop shop = new Shop();

  @Test
  void theServletAnswersUnderItsMountInTomcat(@TempDir Path folder) throws Exception {
    Tomcat tomcat = tomcat(folder);
    var context = tomcat.addContext("/app", null);
    Tomcat.addServlet(context, "api", new ApiServlet(shop.api().mcp(mounted -> true).build()));
    context.addServletMappingDecoded("/v1/*", "api");
    FilterDef reader = new FilterDef();
    reader.setFilterName("reader");
    reader.setFilter((request, response, chain) -> {
      request.getParameter("token");
      chain.doFilter(request, response);
    });
    FilterMap everywhere = new FilterMap();
    everywhere.setFilterName("reader");
    everywhere.addURLPatternDecoded("/*");
    context.addFilterDef(reader);
    context.addFilterMap(everywhere);
    tomcat.start();
    try {
      int port = tomcat.getConnector().getLocalPort();
      assertEquals(
          "200 {\"size\":1,\"id\":\"é %\"}",
          Shop.send(port, "PUT /app/v1/api/u/%C3%A9%20%25", "{\"size\":1}").toString());
      assertEquals(
          "200 {\"result\":{\"data\":\"me\"}}",
          Shop.send(port, "GET /app/v1/trpc/user.me", "").toString());
      assertEquals(
          "/app/v1/api",
          Json.read(Shop.send(port, "GET /app/v1/openapi.json", "").body())
              .at("/servers/0/url")
              .asString());
      assertEquals(
          "200 {\"to\":\"é &\"}",
          Shop.send(
                  port,
                  "POST /app/v1/api/move",
                  "to=%C3%A9+%26",
                  "Content-Type: application/x-www-form-urlencoded")
              .toString());
      assertEquals(ME, Shop.send(port, "POST /app/v1/mcp", CALL_ME).body());
      Shop.open(port, "GET /app/v1/trpc/quiet HTTP/1.1\nHost: localhost\n\n", 200).close();
      assertTrue(shop.streamClosed.await(30, TimeUnit.SECONDS));
    } finally {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void streamsLeaveTomcatThreadsForItsOtherPages(boolean isAsync, @TempDir Path folder)
      throws Exception {
    Tomcat tomcat = tomcat(folder);
    var context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "api", new ApiServlet(shop.api().build()))
        .setAsyncSupported(isAsync);
    context.addServletMappingDecoded("/v1/*", "api");
    tomcat.start();
    List<Socket> streams = new ArrayList<>();
    try {
      int port = tomcat.getConnector().getLocalPort();
      for (int i = 0; i < 200; i++) {
        streams.add(Shop.open(port, "GET /v1/trpc/quiet HTTP/1.1\nHost: localhost\n\n", 200));
      }
      assertEquals(404, Shop.send(port, "GET /the-hosts-own", "").status());
    } finally {
      for (Socket stream : streams) {
        stream.close();
      }
      tomcat.stop();
      tomcat.destroy();
    }
  }

  @Test
  void inTomcatACallerHearsOfTheTimeLimitBeforeHooksAreTornDown(@TempDir Path folder)
      throws Exception {
    Workshop workshop = new Workshop();
    HttpApi api =
        HttpApi.builder(workshop.router())
            .authenticator(Shop.TOKEN)
            .hooks(workshop.hooks("a"))
            .callTime(Duration.ofMillis(200))
            .log((what, failure) -> {})
            .build();
    Tomcat tomcat = tomcat(folder);
    var context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "api", new ApiServlet(api));
    context.addServletMappingDecoded("/*", "api");
    tomcat.start();
    try {
      int port = tomcat.getConnector().getLocalPort();
      assertEquals(504, Shop.send(port, "POST /api/mutation?do=block", "").status());
      assertEquals(200, Shop.send(port, "GET /health", "").status());
      assertFalse(workshop.rest().contains("end a"));
    } finally {
      workshop.released.countDown();
      tomcat.stop();
      tomcat.destroy();
    }
  }

  private static Tomcat tomcat(Path folder) {
    Tomcat tomcat = new Tomcat();
    tomcat.setSilent(true);
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    return tomcat;
  }

  @Test
  void lambdaAnswersAnHttpApiEvent() {
    var http = APIGatewayV2HTTPEvent.RequestContext.Http.builder().withMethod("POST").build();
    var event =
        APIGatewayV2HTTPEvent.builder()
            .withRequestContext(
                APIGatewayV2HTTPEvent.RequestContext.builder()
                    .withHttp(http)
                    .withStage("prod")
                    .build())
            .withRawPath("/prod/trpc/admin")
            .withHeaders(
                Map.of(
                    "host",
                    "gateway.example",
                    "content-type",
                    "application/json",
                    "authorization",
                    "Bearer sesame"))
            .withBody(Base64.getEncoder().encodeToString("{\"step\":1}".getBytes(UTF_8)))
            .withIsBase64Encoded(true)
            .build();
    var response = new ApiLambda(shop.api().build()).handle(event);
    assertEquals(
        "200 {\"result\":{\"data\":\"admin\"}}",
        response.getStatusCode() + " " + response.getBody());
  }

  @Test
  void lambdaAnswersARestApiEventAndRefusesToStream() {
    ApiLambda lambda = new ApiLambda(shop.api().build());
    var event =
        new APIGatewayProxyRequestEvent()
            .withHttpMethod("GET")
            .withPath("/api/search")
            .withMultiValueQueryStringParameters(Map.of("tag", List.of("a&b", "c+d")));
    assertEquals("{\"tag\":[\"a&b\",\"c+d\"]}", lambda.handle(event).getBody());
    assertEquals(501, lambda.handle(event.withPath("/trpc/count")).getStatusCode());
  }

  @ParameterizedTest
  @CsvSource({"/prod/api/png,", "/shop/v1/api/png,", "/api/api/png, api/png"})
  void lambdaFindsTheApiBehindAStageOrBasePathAndEncodesBytes(String path, String proxy) {
    var event =
        new APIGatewayProxyRequestEvent()
            .withHttpMethod("GET")
            .withPath(path)
            .withResource("/{proxy+}")
            .withPathParameters(proxy == null ? null : Map.of("proxy", proxy));
    var response = new ApiLambda(RestTest.api().build()).handle(event);
    assertEquals(List.of("iVA=", true), List.of(response.getBody(), response.getIsBase64Encoded()));
  }

  @Test
  void lambdaServesTools() {
    var event =
        new APIGatewayProxyRequestEvent()
            .withHttpMethod("POST")
            .withPath("/prod/mcp")
            .withHeaders(Map.of("content-type", "application/json"))
            .withBody(CALL_ME);
    assertEquals(
        ME, new ApiLambda(shop.api().mcp(mounted -> true).build()).handle(event).getBody());
  }
}
