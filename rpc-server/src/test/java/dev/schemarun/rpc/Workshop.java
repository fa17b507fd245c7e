package dev.schemarun.rpc;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Resource;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.Request;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A query, a mutation and a stream that do what their input says, and a record of what they and the
 * hooks have seen. Each also has a twin, such as "guarded-query", that is protected.
 */
final class Workshop {
  private static final String INPUT =
      """
      {"type": "object", "properties": {
        "do": {"enum": ["answer", "block", "crash", "open"], "default": "answer"},
        "slow": {"type": "string", "pattern": "^(a+)+\\\\1$"},
        "key": {"type": "string", "format": "password", "minLength": 9}}}
      """;

  final CountDownLatch released = new CountDownLatch(1);
  private final BlockingQueue<String> seen = new LinkedBlockingQueue<>();
  private final Resource<AutoCloseable> pool = Resource.of(context -> () -> note("closed"));

  Router router() {
    List<Procedure> all = new ArrayList<>();
    for (String prefix : List.of("", "guarded-")) {
      for (Procedure.Kind kind : Procedure.Kind.values()) {
        String name = prefix + kind.name().toLowerCase(Locale.ROOT);
        Procedure.Builder builder =
            switch (kind) {
              case QUERY -> Procedure.query(name);
              case MUTATION -> Procedure.mutation(name);
              case STREAM -> Procedure.stream(name);
            };
        all.add(
            (prefix.isEmpty() ? builder : builder.protect())
                .input(INPUT)
                .route(Route.post("/" + name))
                .handle((input, context) ->
                    kind == Procedure.Kind.STREAM
                        ? Stream.of(input).map(lazily -> work(lazily, context))
                        : work(input, context)));
      }
    }
    return Router.of(all.toArray(Procedure[]::new));
  }

  /** Hooks that note each of their stages, and refuse a request with the header "Refuse: NAME". */
  HttpHooks hooks(String name) {
    return new HttpHooks() {
      @Override
      public Context context(Request request, Context context) {
        if (request.header("Refuse").equals(Optional.of(name))) {
          throw new ProcedureException(ErrorCode.FORBIDDEN, "refused");
        }
        note("begin " + name);
        return context.with(String.class, name);
      }

      @Override
      public void onError(Request request, String procedure, Throwable failure) {
        note(name + " hears " + failure.getMessage());
      }

      @Override
      public void teardown(Request request, Context context) {
        note("end " + name);
      }
    };
  }

  void note(String event) {
    seen.add(event);
  }

  /** Fails unless these are the next things to happen. */
  void expect(String... events) throws InterruptedException {
    List<String> next = new ArrayList<>();
    while (next.size() < events.length && !next.contains(null)) {
      next.add(seen.poll(20, SECONDS));
    }
    assertEquals(List.of(events), next);
  }

  /** Fails if anything happens in the time that a server takes to notice that a client has left. */
  void expectQuiet() throws InterruptedException {
    assertNull(seen.poll(500, TimeUnit.MILLISECONDS));
  }

  /** What has happened and has not been expected yet. */
  List<String> rest() {
    return List.copyOf(seen);
  }

  private String work(JsonNode input, Context context) {
    try {
      switch (input.get("do").asString()) {
        case "block" -> {
          note("started");
          released.await();
          note("finished");
        }
        case "open" -> context.get(pool);
        case "crash" -> throw new IOException("private");
        default -> note("ran");
      }
      return "ok:" + context.find(String.class).orElse("nobody");
    } catch (InterruptedException e) {
      context.progress("Cleaning up", 1, 2);
      note("interrupted");
      throw new IllegalStateException(e);
    } catch (Exception e) {
      throw new IllegalStateException(e.getMessage());
    }
  }
}
