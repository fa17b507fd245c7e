package dev.schemarun.remote.internal.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SharedWorkTest {
  private final SharedWork<String> shared = new SharedWork<>();

  /**
   * Runs the work, and meanwhile has a second thread wait for it, whose own work would give "own".
   */
  private FutureTask<String> besideWorkThatThrows(RuntimeException failure) {
    FutureTask<String> second = new FutureTask<>(() -> shared.run(() -> "own"));
    Supplier<String> work =
        () -> {
          Thread waiting = new Thread(second);
          waiting.start();
          while (waiting.getState() != Thread.State.WAITING && waiting.isAlive()) {
            Thread.onSpinWait();
          }
          throw failure;
        };
    assertSame(failure, assertThrows(RuntimeException.class, () -> shared.run(work)));
    return second;
  }

  @Test
  void whoeverWaitsGetsTheSameFailureAndALaterCallTriesAgain() {
    RuntimeException failure = new IllegalStateException();

    assertSame(
        failure,
        assertThrows(ExecutionException.class, besideWorkThatThrows(failure)::get).getCause());
    assertEquals("again", shared.run(() -> "again"));
  }

  @Test
  void anInterruptEndsOnlyItsOwnCall() throws Exception {
    assertEquals("own", besideWorkThatThrows(new CancellationException()).get());
  }
}
