package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Answer;
import dev.schemarun.remote.internal.http.JsonValues;
import dev.schemarun.remote.internal.http.JsonValues.Value;
import dev.schemarun.remote.internal.http.RemoteRequest;
import dev.schemarun.remote.internal.http.Waiting;
import dev.schemarun.schema.internal.support.Delivery;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * Follows the Link headers of a paged answer, and gives the items of all its pages as one stream. A
 * page is fetched only when its items are wanted.
 */
final class Pages extends Spliterators.AbstractSpliterator<JsonNode> {

  private final Function<RemoteRequest, Answer> send;
  private final Context context;
  private final Set<URI> seen = new HashSet<>();
  private final Deque<JsonNode> items = new ArrayDeque<>();
  private final GatherLimit ofAllPages = new GatherLimit();
  private final long startedAt = System.nanoTime();
  private final Duration timeLimit;
  private final boolean isGathered;
  private final PageShape shape;
  private Answer last;

  /** Reads the first page. If the pages are gathered into one result, they share the time limit. */
  Pages(Answer first, Function<RemoteRequest, Answer> send, Context context, Duration timeLimit) {
    super(Long.MAX_VALUE, ORDERED);
    this.last = first;
    this.send = send;
    this.context = context;
    this.timeLimit = timeLimit;
    this.isGathered = context.find(Delivery.class).equals(Optional.of(Delivery.WHOLE));
    this.shape = new PageShape(readLast());
    take(shape.first());
  }

  /**
   * The stream of items, however many pages there are, or the one value if the answer is not a page
   * of anything.
   */
  Object resultOf(Operation operation) {
    boolean hasLinks =
        !last.header("Link").isEmpty()
            || operation.answerHeaders(last.status()).stream().anyMatch("Link"::equalsIgnoreCase);
    return last.nextPage().isPresent() || (hasLinks && shape.hasList()) || shape.looksLikeAPage()
        ? StreamSupport.stream(this, false)
        : shape.first();
  }

  @Override
  public boolean tryAdvance(Consumer<? super JsonNode> action) {
    while (items.isEmpty()) {
      Optional<URI> next = last.nextPage();
      if (next.isEmpty()) {
        return false;
      }
      if (!last.request().method().equals("GET")) {
        throw new ProcedureException(
            ErrorCode.NOT_IMPLEMENTED,
            last + " with a link to more pages, but only a GET is sent again for them");
      }
      RemoteRequest request = last.request().movedTo(next.get());
      if (seen.contains(request.url())) {
        throw new ProcedureException(
            ErrorCode.BAD_GATEWAY, "the pages of " + request + " lead in a circle");
      }
      if (last.request().hasCredentials() && !request.hasCredentials()) {
        context.warn(
            "the next page is at another origin, so " + request + " is sent without credentials");
      }
      if (isGathered && System.nanoTime() - startedAt > timeLimit.toNanos()) {
        throw new ProcedureException(
            ErrorCode.GATEWAY_TIMEOUT,
            "the pages of "
                + request
                + " passed the time limit of "
                + Waiting.inSeconds(timeLimit));
      }
      last = send.apply(request);
      take(readLast());
    }
    action.accept(items.remove());
    return true;
  }

  /** The last answer's one value, or the list of its lines of JSON. */
  private JsonNode readLast() {
    seen.add(last.request().url());
    GatherLimit limit = isGathered ? ofAllPages : new GatherLimit();
    ArrayNode values = Json.NODES.arrayNode();
    try (Answer answer = last) {
      JsonValues body = new JsonValues(answer);
      for (Optional<Value> value = body.next(); value.isPresent(); value = body.next()) {
        limit.count(value.get().text(), answer);
        values.add(value.get().json());
      }
    }
    String type = last.header("Content-Type");
    if (MediaTypes.isJsonLines(type)) {
      return values;
    }
    if (values.size() != 1 && !MediaTypes.isJson(type) && last.status() != 204) {
      throw new ProcedureException(ErrorCode.BAD_GATEWAY, last + ", but its page is not JSON");
    }
    return values.size() == 1 ? values.get(0) : values;
  }

  private void take(JsonNode page) {
    items.addAll(
        shape
            .itemsOf(page)
            .orElseThrow(() ->
                new ProcedureException(
                        ErrorCode.BAD_GATEWAY, last + ", but not with a page like the first")
                    .withDetails(
                        Json.NODES.objectNode().put("status", last.status()).set("body", page))));
  }
}
