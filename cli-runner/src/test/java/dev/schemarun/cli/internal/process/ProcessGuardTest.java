package dev.schemarun.cli.internal.process;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Resource;
import dev.schemarun.procedures.Resources;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class ProcessGuardTest {
  @Test
  void ctrlCInterruptsTheRunAndClosesItsResourcesOnlyOnceItHasCleanedUp() throws Exception {
    List<String> events = new CopyOnWriteArrayList<>();
    Resources resources = new Resources();
    Context.empty()
        .with(Resources.class, resources)
        .get(Resource.<AutoCloseable>of(context -> () -> events.add("closed")));
    CompletableFuture<ProcessGuard> begun = new CompletableFuture<>();
    Thread run =
        new Thread(() -> {
          ProcessGuard guard = ProcessGuard.begin(Sink.of(OutputStream.nullOutputStream()));
          guard.closeAtExit(resources);
          begun.complete(guard);
          try {
            new CountDownLatch(1).await();
          } catch (InterruptedException e) {
            events.add("cleaned up");
          } finally {
            guard.end();
          }
        });
    run.setDaemon(true);
    run.start();

    begun.get().run();

    assertEquals(List.of("cleaned up", "closed"), events);
  }
}
