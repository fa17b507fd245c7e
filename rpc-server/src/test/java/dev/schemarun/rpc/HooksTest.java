package dev.schemarun.rpc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.procedures.http.ResponseHead;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What hooks may do to a response, and what happens when they fail. */
@Timeout(60)
class HooksTest {
  private final List<String> log = new CopyOnWriteArrayList<>();

  private Shop.Reply send(HttpHooks hooks, String request, String... headers) throws Exception {
    try (HttpApi.Server server =
        new Shop()
            .api()
            .hooks(hooks)
            .log((what, failure) -> log.add(what + ": " + failure.getMessage()))
            .build()
            .serve(0)) {
      return Shop.send(server.port(), request, "", headers);
    }
  }

  private static HttpHooks onResponse(BiConsumer<Context, ResponseHead> action) {
    return new HttpHooks() {
      @Override
      public void onResponse(Request request, Context context, ResponseHead head) {
        action.accept(context, head);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({
    "X-A, 'a|X-B: b'",
    "'X A', a",
    "Content-Length, 1",
    "transfer-encoding, chunked",
    "X-A, é"
  })
  void aHeaderThatCouldChangeTheResponsesFramingFailsTheRequest(String name, String value)
      throws Exception {
    HttpHooks hooks = onResponse((context, head) -> head.header(name, value.replace("|", "\r\n")));
    assertEquals(500, send(hooks, "GET /api/u/me").status());
    assertEquals(
        List.of("'user.me' failed: the header '" + name + "' cannot be set, or not to that value"),
        log);
  }

  @ParameterizedTest
  @CsvSource({"199, 500", "200, 200", "599, 599", "600, 500"})
  void aHookMaySetOnlyAPossibleStatus(int wanted, int sent) throws Exception {
    assertEquals(
        sent, send(onResponse((context, head) -> head.status(wanted)), "GET /api/u/me").status());
  }

  @Test
  void aResponseThatIsNotModifiedHasNoBody() throws Exception {
    assertEquals(
        "304 ", send(onResponse((context, head) -> head.status(304)), "GET /api/u/me").toString());
  }

  @Test
  void aHooksOwnHeaderWinsOverOurs() throws Exception {
    HttpHooks hooks =
        onResponse((context, head) -> head.header("Content-Security-Policy", "img-src *"));
    Shop.Reply reply = send(hooks, "GET /api/page");
    assertEquals(List.of("img-src *"), reply.headers().allValues("Content-Security-Policy"));
    assertEquals("nosniff", reply.header("X-Content-Type-Options"));
  }

  @Test
  void theResponsesHookSeesWhomTheAuthenticatorAccepted() throws Exception {
    HttpHooks hooks =
        onResponse((context, head) -> head.header("X-Who", context.get(String.class)));
    assertEquals(
        "admin",
        send(hooks, "POST /api/admin?step=1", "Authorization: Bearer sesame").header("X-Who"));
  }

  @Test
  void aHookThatFailsWhileTearingDownIsLoggedAndChangesNothing() throws Exception {
    HttpHooks failing =
        new HttpHooks() {
          @Override
          public void teardown(Request request, Context context) {
            throw new IllegalStateException("stuck");
          }
        };
    assertEquals("200 \"me\"", send(failing, "GET /api/u/me").toString());
    assertEquals(List.of("a hook failed: stuck"), log);
  }
}
