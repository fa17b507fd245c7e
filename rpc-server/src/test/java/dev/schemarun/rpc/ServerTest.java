package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Handler;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.procedures.http.ResponseHead;
import dev.schemarun.schema.internal.support.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@Timeout(60)
class ServerTest {
  private final Shop shop = new Shop();
  private HttpApi.Server server;

  @BeforeEach
  void start() throws IOException {
    server = shop.api().build().serve(0);
  }

  @AfterEach
  void stop() {
    shop.released.countDown();
    server.close();
  }

  private void restart(HttpApi.Builder api) throws IOException {
    server.close();
    server = api.build().serve(0);
  }

  private Shop.Reply send(String request, String body, String... headers)
      throws IOException, InterruptedException {
    return Shop.send(server.port(), request, body, headers);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          GET /api/search?b=false&s=007&n=9007199254740993 | `` | 200 {"b":false,"s":"007","n":9007199254740993}
          GET /api/search?b&tag=a,b&tag=c+d&db.port=1      | `` | 200 {"b":true,"tag":["a,b","c d"],"db":{"port":1}}
          GET /api/search?no-b&db%5Bport%5D=1              | `` | 200 {"b":false,"db":{"port":1}}
          GET /API/U/a%2Fb+%25/                            | `` | 200 {"id":"a/b+%"}
          GET /api/u/me                                    | `` | 200 "me"
          GET /api/u/a?id=b                                | `` | 200 {"id":"a"}
          PUT /api/u/a | {"id":"b","children":[{"id":"c"}]}     | 200 {"id":"a","children":[{"id":"c"}]}
          POST /api/move | {"step":2}                           | 200 {"step":2}
          GET /api/pair.json?input=1&input=-2.5            | `` | 200 [1,-2.5]
          GET /health                                      | `` | 200 {"status":"ok"}
          GET /trpc/user.me                                | `` | 200 {"result":{"data":"me"}}
          GET /trpc/tenant                                 | `` | 200 {"result":{}}
          POST /trpc/move,move?batch=1 | {"0":{"to":"a"},"1":{"step":1}} | 200 [{"result":{"data":{"to":"a"}}},{"result":{"data":{"step":1}}}]
          """)
  void answers(String request, String body, String reply) throws Exception {
    assertEquals(reply, send(request, body).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          GET /api/search?n=0x10    | ``           | 400 | must be an integer
          GET /api/search?n=        | ``           | 400 | must be an integer
          GET /api/search?n=1e99999 | ``           | 400 | limit
          GET /api/search?tga=a     | ``           | 400 | did you mean 'tag'
          GET /api/search?s=%ff     | ``           | 400 | UTF-8
          POST /api/move            | {"step":"2"} | 400 | must be an integer
          POST /api/move            | {"step":     | 400 | line 1, column 9
          GET /api/tenant           | ``           | 400 | the header X-Tenant is required
          GET /api/pairXjson        | ``           | 404 | NOT_FOUND
          GET /api/off              | ``           | 404 | NOT_FOUND
          GET /api/local            | ``           | 404 | NOT_FOUND
          GET /trpc/local           | ``           | 404 | -32004
          GET /trpc/user            | ``           | 404 | -32004
          GET /trpc/move            | ``           | 405 | -32005
          POST /trpc/search         | {}           | 405 | -32005
          POST /trpc/move           | ``           | 415 | -32015
          POST /trpc/move           | {            | 400 | -32600
          GET /trpc/search,move?batch=1    | ``    | 400 | cannot mix
          GET /trpc/count?batch=1          | ``    | 400 | cannot be batched
          GET /trpc/search,nothing?batch=1 | ``    | 207 | -32004
          POST /api/admin           | {            | 401 | UNAUTHORIZED
          POST /trpc/admin          | {            | 401 | -32001
          GET /docs/..%2Fswagger-ui.css    | ``    | 404 | NOT_FOUND
          """)
  void refuses(String request, String body, int status, String words) throws Exception {
    Shop.Reply reply = send(request, body);
    assertEquals(
        List.of(status, true), List.of(reply.status(), reply.body().contains(words)), reply.body());
  }

  @Test
  void problemsTravelAsData() throws Exception {
    assertEquals(
        """
        400 {"error":{"message":"n: must be an integer, got 'x'","code":-32600,"data":{"code":"BAD_REQUEST","httpStatus":400,\
        "path":"search","issues":[{"pointer":"/n","keyword":"type","message":"must be an integer, got 'x'","path":["n"],\
        "expected":"integer","actual":"x"}]}}}\
        """,
        send("GET /trpc/search?input=%7B%22n%22:%22x%22%7D", "").toString());
  }

  @ParameterizedTest
  @CsvSource({
    "PARSE_ERROR,400,-32700",
    "PAYMENT_REQUIRED,402,-32002",
    "PRECONDITION_REQUIRED,428,-32028",
    "CLIENT_CLOSED_REQUEST,499,-32099",
    "GATEWAY_TIMEOUT,504,-32603"
  })
  void codesHaveTrpcsNumbers(String name, int status, int number) throws Exception {
    Shop.Reply reply = send("GET /trpc/fail?input=%22" + name + "%22", "");
    assertEquals(
        List.of(status, number),
        List.of(reply.status(), Json.read(reply.body()).at("/error/code").asInt()));
  }

  @Test
  void formsAreReadLikeFlagsAndOtherTypesRefused() throws Exception {
    assertEquals(
        "200 {\"step\":7}",
        send("POST /api/move", "step=007", "Content-Type: application/x-www-form-urlencoded")
            .toString());
    assertEquals(415, send("POST /api/move", "{}", "Content-Type: text/plain").status());
    assertEquals(
        415,
        send("POST /api/move", "{}", "Content-Type: application/json; charset=latin1").status());
  }

  @Test
  void aWrongMethodSaysWhichAreAllowed() throws Exception {
    Shop.Reply reply = send("DELETE /api/u/a", "");
    assertEquals(List.of(405, "GET, HEAD, PUT"), List.of(reply.status(), reply.header("Allow")));
  }

  @Test
  void theAuthenticatorAddsToTheContext() throws Exception {
    assertEquals(
        "200 \"admin\"",
        send("POST /api/admin", "{\"step\":1}", "Authorization: bearer sesame").toString());
    assertEquals(
        401, send("POST /api/admin", "{\"step\":1}", "Authorization: Bearer other").status());
  }

  @Test
  void otherOriginsAndHostsAreKeptOutUnlessAllowed() throws Exception {
    String rebound = "GET /api/u/me HTTP/1.1\nHost: app.example\n\n";
    for (String header :
        List.of(
            "Origin: https://app.example",
            "Origin: null",
            "Sec-Fetch-Site: cross-site",
            "Referer: http://127.0.0.1:1/")) {
      assertEquals(403, send("GET /api/u/me", "", header).status(), header);
    }
    assertEquals(
        200, send("GET /api/u/me", "", "Origin: http://127.0.0.1:" + server.port()).status());
    Shop.open(server.port(), rebound, 403).close();
    restart(shop.api().allowOrigin("https://app.example").allowHost("app.example"));
    Shop.open(server.port(), rebound, 200).close();
    Shop.Reply preflight =
        send(
            "OPTIONS /trpc/move",
            "",
            "Origin: https://app.example",
            "Access-Control-Request-Method: POST");
    assertEquals(
        List.of(204, "https://app.example"),
        List.of(preflight.status(), preflight.header("Access-Control-Allow-Origin")));
    assertEquals(403, send("GET /api/u/me", "", "Origin: https://app.example.org").status());
  }

  @Test
  void bodiesBatchesAndIdleTimeAreLimited() throws Exception {
    restart(shop.api().maxBody(10).maxBatch(1).idleTime(Duration.ofMillis(300)));
    String head = "POST /api/move HTTP/1.1\nHost: localhost\nContent-Type: application/json\n";
    assertEquals(413, send("POST /api/move", "{\"step\":111}").status());
    Shop.open(server.port(), head + "Transfer-Encoding: chunked\n\nc\n{\"step\":111}\n0\n\n", 413)
        .close();
    Shop.open(server.port(), head + "Content-Length: 5\n\n{", 408).close();
    assertEquals(400, send("GET /trpc/search,search?batch=1", "").status());
  }

  @Test
  void hooksSeeEachStageAndUnexpectedTextIsNotSent() throws Exception {
    List<String> seen = new CopyOnWriteArrayList<>();
    restart(
        shop.api()
            .hooks(
                new HttpHooks() {
                  @Override
                  public Context context(Request request, Context context) {
                    return context.with(String.class, request.header("x-id").orElseThrow());
                  }

                  @Override
                  public void onResponse(Request request, Context context, ResponseHead head) {
                    head.header(
                        "X-Seen", context.get(String.class) + head.procedures() + head.status());
                    head.status(503);
                  }

                  @Override
                  public void onError(Request request, String procedure, Throwable failure) {
                    seen.add(procedure + " " + failure.getMessage().contains("SECRET"));
                  }

                  @Override
                  public void teardown(Request request, Context context) {
                    seen.add("teardown");
                  }
                }));
    Shop.Reply reply = send("GET /api/fail?input=SECRET", "", "X-Id: 7");
    assertEquals(
        List.of(503, "7[fail]500", false),
        List.of(reply.status(), reply.header("X-Seen"), reply.body().contains("SECRET")));
    assertEquals(List.of("fail true", "teardown"), seen);
  }

  @Test
  void aStreamIsSentAsEvents() throws Exception {
    assertEquals(
        "200 event: connected\ndata: {}\n\ndata: 1\n\ndata: 2\n\nevent: return\ndata: \n\n",
        send("GET /trpc/count", "").toString().replace("event: ping\ndata: \n\n", ""));
  }

  @Test
  void aQuietStreamIsClosedWhenItsClientLeaves() throws Exception {
    Shop.open(server.port(), "GET /trpc/quiet HTTP/1.1\nHost: localhost\n\n", 200).close();
    assertTrue(shop.streamClosed.await(30, TimeUnit.SECONDS));
  }

  @Test
  void closingOneServerLeavesTheStreamsOfAnotherFromTheSameApi() throws Exception {
    HttpApi api = shop.api().build();
    try (HttpApi.Server staying = api.serve(0);
        Socket socket =
            Shop.open(staying.port(), "GET /trpc/quiet HTTP/1.1\nHost: localhost\n\n", 200)) {
      api.serve(0).close();
      assertEquals(
          2,
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
              .lines()
              .filter("event: ping"::equals)
              .limit(2)
              .count());
      assertEquals(1, shop.streamClosed.getCount());
    }
  }

  @Test
  void aStreamedBatchDoesNotWaitForItsSlowestCall() throws Exception {
    try (Socket socket =
        Shop.open(
            server.port(),
            "GET /trpc/slow,user.me?batch=1 HTTP/1.1\nHost: localhost\ntrpc-accept: application/jsonl\n\n",
            200)) {
      assertEquals(
          Optional.of("[1,0,[[{\"result\":{\"data\":\"me\"}}]]]"),
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
              .lines()
              .filter(line -> line.startsWith("["))
              .findFirst());
    }
  }

  @Test
  void mistakesStopStartUp() {
    Handler<JsonNode> nothing = (input, context) -> null;
    String id = "{\"properties\": {\"id\": {}, \"key\": {}}}";
    Router clashing =
        Router.of(
            Procedure.query("a").input(id).route(Route.get("/a/{id}")).handle(nothing),
            Procedure.query("b").input(id).route(Route.get("/A/{key}/")).handle(nothing),
            Procedure.query("c").route(Route.get("/c/{id}")).handle(nothing));
    assertEquals(
        "b: GET /A/{key}/ clashes with the route of 'a'\nc: the path parameter {id} is not a property of its input",
        assertThrows(IllegalStateException.class, HttpApi.builder(clashing)::build).getMessage());
    assertEquals(
        "'p' is protected, but there is no authenticator",
        assertThrows(
                IllegalStateException.class,
                HttpApi.builder(Router.of(Procedure.query("p").protect().handle(nothing)))::build)
            .getMessage());
  }

  @Test
  void aLimitOrOriginThatIsNotPossibleStopsStartUp() {
    List<UnaryOperator<HttpApi.Builder>> mistakes =
        List.of(
            api -> api.allowOrigin("app.example"),
            api -> api.maxBody(0),
            api -> api.maxBody((16 << 20) + 1),
            api -> api.maxBatch(0),
            api -> api.maxCalls(0),
            api -> api.idleTime(Duration.ZERO),
            api -> api.callTime(Duration.ofSeconds(-1)));
    for (UnaryOperator<HttpApi.Builder> mistake : mistakes) {
      assertThrows(IllegalArgumentException.class, mistake.apply(shop.api())::build);
    }
  }
}
