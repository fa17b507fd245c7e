package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.call.Cancellation;
import dev.schemarun.schema.internal.support.Json;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Collects a stream's items into one result, up to some limits, because MCP cannot send a result in
 * parts. A mutation does its work as its stream is read, so that stream is read to its end even
 * after a limit is reached.
 */
final class ItemCollector {
  private static final int MOST_ITEMS = 1_000;
  private static final int MOST_CHARACTERS = 1_000_000;
  private static final int MOST_SECONDS = 10;

  private final ArrayNode items = JsonNodeFactory.instance.arrayNode();
  private final boolean isMutation;
  private final Cancellation enough = new Cancellation();
  private long characters;
  private volatile @Nullable String cut;

  private ItemCollector(boolean isMutation) {
    this.isMutation = isMutation;
  }

  /** Collects the result's items, and closes it. */
  @SuppressWarnings("FutureReturnValueIgnored")
  static ItemCollector collect(MountedProcedure mounted, Result result) throws Exception {
    ItemCollector collector =
        new ItemCollector(mounted.procedure().kind() == Procedure.Kind.MUTATION);
    CompletableFuture<Boolean> isLate = new CompletableFuture<>();
    // Only a stream procedure may be endless, so only it gets a time limit.
    if (mounted.procedure().kind() == Procedure.Kind.STREAM) {
      isLate
          .completeOnTimeout(true, MOST_SECONDS, TimeUnit.SECONDS)
          .thenAccept(late -> {
            if (late) {
              collector.stopAt(MOST_SECONDS + " seconds");
            }
          });
    }
    try (result) {
      collector.enough.during(() -> {
        result.items().forEachOrdered(collector::take);
        return result;
      });
    } catch (Exception e) {
      if (!collector.enough.isCancelled()) {
        throw e;
      }
    } finally {
      isLate.complete(false);
    }
    return collector;
  }

  ArrayNode items() {
    return items;
  }

  /** The limit that was reached, if any was. */
  Optional<String> cut() {
    return Optional.ofNullable(cut);
  }

  private void take(JsonNode item) {
    if (cut == null && (items.size() == MOST_ITEMS || characters > MOST_CHARACTERS)) {
      stopAt(items.size() == MOST_ITEMS ? MOST_ITEMS + " items" : MOST_CHARACTERS + " characters");
    }
    if (enough.isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (cut == null) {
      characters += Json.compact(item).length();
      items.add(item);
    }
  }

  private void stopAt(String limit) {
    cut = limit;
    if (!isMutation) {
      enough.cancel();
    }
  }
}
