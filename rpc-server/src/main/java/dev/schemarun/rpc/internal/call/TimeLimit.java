package dev.schemarun.rpc.internal.call;

import dev.schemarun.procedures.Result;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Stops waiting for work that takes too long, and keeps track of that work until it ends. */
final class TimeLimit {
  private final Duration limit;
  private final Executor workers;
  private volatile CompletableFuture<?> overdue = CompletableFuture.completedFuture(null);
  private volatile boolean hasPassed;

  TimeLimit(Duration limit, Executor workers) {
    this.limit = limit;
    this.workers = workers;
  }

  /**
   * Does the work on this thread if there is no limit, and else on a worker. Past the limit it
   * throws, and interrupts the work unless that must finish. If such work then fails, the listener
   * is told.
   */
  <T> T run(Callable<T> work, boolean mustFinish, Consumer<Throwable> lateFailures)
      throws Exception {
    if (limit.isZero()) {
      return work.call();
    }
    if (hasPassed) {
      throw Refusals.afterOverdue();
    }
    Cancellation giveUp = new Cancellation();
    CompletableFuture<?> earlier = overdue;
    CompletableFuture<T> outcome = new CompletableFuture<>();
    workers.execute(() -> {
      try {
        earlier.join();
        outcome.complete(giveUp.during(work));
      } catch (Exception | Error e) {
        outcome.completeExceptionally(e);
      }
    });
    try {
      return outcome.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    } catch (TimeoutException | InterruptedException e) {
      hasPassed = true;
      if (!mustFinish) {
        giveUp.cancel();
      }
      waitsFor(
          outcome.whenComplete((value, failure) -> {
            if (value instanceof Result unwanted) {
              unwanted.close();
            } else if (failure != null && mustFinish) {
              lateFailures.accept(failure);
            }
          }));
      throw Refusals.overdue(limit, mustFinish);
    }
  }

  /**
   * Makes later work wait until this work has ended. The waiting counts towards the later work's
   * time limit.
   */
  synchronized void waitsFor(CompletableFuture<?> work) {
    overdue = CompletableFuture.allOf(overdue, work).exceptionally(failure -> null);
  }

  /** Completes when all the work that passed the time limit has ended. */
  CompletableFuture<?> overdue() {
    return overdue;
  }
}
