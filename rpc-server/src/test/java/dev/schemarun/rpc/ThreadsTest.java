package dev.schemarun.rpc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.Request;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which thread runs what, as code that keeps its caller in a thread-local sees it. */
@Timeout(60)
class ThreadsTest {
  private final ThreadLocal<String> caller = new InheritableThreadLocal<>();
  private final Workshop workshop = new Workshop();
  private final HttpHooks hooks =
      new HttpHooks() {
        @Override
        public Context context(Request request, Context context) {
          if (caller.get() != null) {
            workshop.note("a request began as " + caller.get());
          }
          request.header("Caller").ifPresent(caller::set);
          return context.with(Thread.class, Thread.currentThread());
        }

        @Override
        public void teardown(Request request, Context context) {
          if (!context.get(Thread.class).equals(Thread.currentThread())) {
            workshop.note("teardown ran on another thread");
          }
          caller.remove();
        }
      };
  private final HttpApi.Builder api =
      HttpApi.builder(
              workshop
                  .router()
                  .add(
                      Router.of(
                          Procedure.query("who").handle((input, context) -> "is " + caller.get()))))
          .authenticator((token, context) ->
              Optional.of(context.with(String.class, String.valueOf(caller.get()))))
          .mcp(tool -> true)
          .log((what, failure) -> {})
          .hooks(hooks);

  @ParameterizedTest
  @ValueSource(ints = {0, 30})
  void noCallRunsAsAnEarlierCaller(int seconds) throws Exception {
    try (HttpApi.Server server = api.callTime(Duration.ofSeconds(seconds)).build().serve(0)) {
      String batch = "GET /trpc/who,who,who?batch=1";
      Shop.send(server.port(), batch, "", "Caller: Alice");
      String answers = Shop.send(server.port(), batch, "", "Caller: Bob").body();
      assertTrue(answers.contains("is null") && !answers.contains("Alice"), answers);
    }
  }

  @Test
  void noThreadOfTheServerInheritsFromTheOneThatStartedIt() throws Exception {
    caller.set("Admin");
    try (HttpApi.Server server = api.build().serve(0)) {
      assertEquals(
          "200 {\"result\":{\"data\":\"is null\"}}",
          Shop.send(server.port(), "GET /trpc/who", "").toString());
    } finally {
      caller.remove();
    }
  }

  @Test
  void theAuthenticatorRunsOnTheThreadOfTheHooksEvenInABatch() throws Exception {
    try (HttpApi.Server server = api.build().serve(0)) {
      Shop.send(server.port(), "GET /trpc/who,who?batch=1", "");
      String answers =
          Shop.send(
                  server.port(),
                  "GET /trpc/guarded-query,who?batch=1",
                  "",
                  "Caller: Bob",
                  "Authorization: Bearer b")
              .body();
      assertEquals("Bob", Transport.outcomeIn(answers));
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MCP_STDIO")
  void hooksEndOnTheThreadThatBeganThemThoughACallOutlastsItsCaller(Transport transport)
      throws Exception {
    try (HttpApi.Server server = api.callTime(Duration.ofMillis(300)).build().serve(0)) {
      Transport.Call call =
          transport.call(
              server.port(),
              Procedure.Kind.MUTATION,
              "mutation",
              "{\"do\": \"block\"}",
              "Caller: Alice");
      assertEquals("GATEWAY_TIMEOUT", call.outcome());
      assertEquals(200, Shop.send(server.port(), "GET /health", "").status());
      workshop.released.countDown();
    }
    assertEquals(List.of("started", "finished"), workshop.rest());
  }

  @Test
  void aWorkerHasTheContextClassLoaderOfTheRequestsThread() throws Exception {
    ClassLoader loader = new ClassLoader() {};
    HttpHooks switching =
        new HttpHooks() {
          @Override
          public Context context(Request request, Context context) {
            if (request.header("Switch").isPresent()) {
              Thread.currentThread().setContextClassLoader(loader);
            }
            return context;
          }
        };
    Router router =
        Router.of(
            Procedure.query("own")
                .handle((input, context) ->
                    loader.equals(Thread.currentThread().getContextClassLoader())));
    try (HttpApi.Server server = HttpApi.builder(router).hooks(switching).build().serve(0)) {
      Shop.send(server.port(), "GET /trpc/own,own?batch=1", "");
      assertEquals(
          "[{\"result\":{\"data\":true}},{\"result\":{\"data\":true}}]",
          Shop.send(server.port(), "GET /trpc/own,own?batch=1", "", "Switch: on").body());
    }
  }

  @Test
  void anErrorInOneTeardownDoesNotSkipTheNext() throws Exception {
    HttpHooks failing =
        new HttpHooks() {
          @Override
          public void teardown(Request request, Context context) {
            throw new NoClassDefFoundError("gone");
          }
        };
    try (HttpApi.Server server = api.hooks(workshop.hooks("a")).hooks(failing).build().serve(0)) {
      Shop.send(server.port(), "GET /trpc/who", "");
      workshop.expect("begin a", "end a");
    }
  }
}
