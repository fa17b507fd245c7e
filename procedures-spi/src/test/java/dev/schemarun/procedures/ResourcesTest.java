package dev.schemarun.procedures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.caller.Caller;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class ResourcesTest {
  private final List<String> seen = new CopyOnWriteArrayList<>();
  private final Resources resources = new Resources();
  private final Context context = Context.empty().with(Resources.class, resources);

  private Resource<AutoCloseable> named(String name) {
    return Resource.of(opening -> {
      seen.add("open " + name);
      return () -> seen.add("close " + name);
    });
  }

  private void open(AutoCloseable value) throws Exception {
    context.get(Resource.of(opening -> value));
  }

  @Test
  void aResourceIsOpenedOnceAtItsFirstUse() throws Exception {
    Resource<AutoCloseable> pool = named("pool");
    assertEquals(List.of(), seen);
    assertSame(context.get(pool), context.get(pool));
    assertEquals(List.of("open pool"), seen);
  }

  @Test
  void aResourceNeedNotBeCloseable() throws Exception {
    Resource<StringBuilder> injector = Resource.of(_ -> new StringBuilder());
    context.get(injector).append("kept");
    assertEquals("kept", context.get(injector).toString());
    resources.close();
  }

  @Test
  void theSignaturesThatReleasedProgramsCallAreKept() throws Exception {
    assertEquals(
        List.of(
            "public static dev.schemarun.procedures.Resource dev.schemarun.procedures.Resource.of(dev.schemarun.procedures.Resource$Opener)",
            "public abstract java.lang.Object dev.schemarun.procedures.Resource$Opener.open(dev.schemarun.procedures.Context) throws java.lang.Exception"),
        List.of(
            Resource.class.getMethod("of", Resource.Opener.class).toString(),
            Resource.Opener.class.getMethod("open", Context.class).toString()));
  }

  @Test
  void theLastToBeOpenedIsClosedFirstAndEachOnlyOnce() throws Exception {
    context.get(named("pool"));
    context.get(named("client"));
    resources.close();
    resources.close();
    assertEquals(List.of("open pool", "open client", "close client", "close pool"), seen);
  }

  @Test
  void aResourceThatFailedToOpenIsTriedAgain() throws Exception {
    Iterator<Boolean> isUp = List.of(false, true).iterator();
    Resource<AutoCloseable> flaky =
        Resource.of(opening -> {
          if (!isUp.next()) {
            throw new IOException("down");
          }
          return () -> {};
        });
    assertThrows(IOException.class, () -> context.get(flaky));
    assertNotNull(context.get(flaky));
  }

  @Test
  void allAreClosedThoughSomeFailAndEveryFailureIsKept() throws Exception {
    context.get(named("pool"));
    for (String reason : List.of("second", "first")) {
      open(() -> {
        throw new IOException(reason);
      });
    }
    Exception failure = assertThrows(IllegalStateException.class, resources::close);
    assertEquals("a resource could not be closed: first", failure.getMessage());
    assertEquals("second", failure.getSuppressed()[0].getMessage());
    assertEquals(List.of("open pool", "close pool"), seen);
  }

  @Test
  void whatIsOpenedAfterTheEndIsClosedAtOnceAndRefused() throws Exception {
    Resource<AutoCloseable> pool = named("pool");
    context.get(pool);
    resources.close();
    assertEquals(
        ErrorCode.SERVICE_UNAVAILABLE,
        assertThrows(ProcedureException.class, () -> context.get(pool)).code());
    assertEquals(List.of("open pool", "close pool", "open pool", "close pool"), seen);
  }

  @Test
  void anInterruptIsKeptFromAResourceThatIsClosingAndNotLost() throws Exception {
    open(() -> seen.add("interrupted: " + Thread.currentThread().isInterrupted()));
    Thread.currentThread().interrupt();
    resources.close();
    assertTrue(Thread.interrupted());
    assertEquals(List.of("interrupted: false"), seen);
  }

  @Test
  void aResourceIsClosedUnderTheLoaderThatOpenedIt() throws Exception {
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(new URLClassLoader("plug-in", new URL[0], own));
    try {
      open(() -> seen.add(Thread.currentThread().getContextClassLoader().getName()));
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }
    resources.close();
    assertEquals(List.of("plug-in"), seen);
    assertSame(own, Thread.currentThread().getContextClassLoader());
  }

  @Test
  void aCallerAndItsCopiesShareResourcesUntilItIsClosed() {
    Resource<AutoCloseable> pool = named("pool");
    try (Caller caller =
        Caller.of(Router.of(Procedure.query("p").handle((input, c) -> c.get(pool) != null)))) {
      caller.call("p");
      caller.with(Context.empty()).call("p");
    }
    assertEquals(List.of("open pool", "close pool"), seen);
  }

  @Test
  void anErrorFromOneResourceDoesNotKeepTheOthersOpen() throws Exception {
    context.get(named("pool"));
    open(() -> {
      throw new NoClassDefFoundError("Gone");
    });
    Throwable failure = assertThrows(Throwable.class, resources::close);
    assertEquals(List.of("open pool", "close pool"), seen);
    assertEquals("a resource could not be closed: Gone", failure.getMessage());
  }

  @Test
  void withATimeLimitAResourceThatBlocksIsLeftBehindAndTheOthersAreClosed() throws Exception {
    Semaphore release = new Semaphore(0);
    context.get(named("pool"));
    open(release::acquireUninterruptibly);
    Exception failure =
        assertThrows(IllegalStateException.class, () -> resources.close(Duration.ofSeconds(1)));
    release.release();
    assertEquals("a resource could not be closed: it took more than 1 s", failure.getMessage());
    assertEquals(List.of("open pool", "close pool"), seen);
  }
}
