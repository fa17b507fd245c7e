package dev.schemarun.remote.internal.openapi;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Answer;
import dev.schemarun.remote.internal.http.RemoteRequest;
import dev.schemarun.schema.UnreadableException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Follows the Link headers of a paged answer, and gives the items of all its pages as one stream. A
 * page is fetched only when its items are wanted.
 */
final class Pages extends Spliterators.AbstractSpliterator<JsonNode> {
  private final Function<RemoteRequest, Answer> send;
  private final Context context;
  private final Set<URI> seen = new HashSet<>();
  private final Deque<JsonNode> items = new ArrayDeque<>();
  private @Nullable Answer last;

  Pages(Function<RemoteRequest, Answer> send, Context context) {
    super(Long.MAX_VALUE, ORDERED);
    this.send = send;
    this.context = context;
  }

  /** The stream of items, or the one value if the answer is not a page of anything. */
  Object from(Answer first) {
    JsonNode page = read(first);
    boolean isPage = page.isArray() || page.has("total_count") || first.nextPage().isPresent();
    return isPage ? StreamSupport.stream(this, false) : page;
  }

  @Override
  public boolean tryAdvance(Consumer<? super JsonNode> action) {
    while (items.isEmpty()) {
      Optional<URI> next = requireNonNull(last).nextPage();
      if (next.isEmpty()) {
        return false;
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
      read(send.apply(request));
    }
    action.accept(items.remove());
    return true;
  }

  /**
   * A page is a list, or an object with exactly one list in it, as in {"total_count": 9, "items":
   * []}. Any other page is one item.
   */
  private JsonNode read(Answer answer) {
    last = answer;
    seen.add(answer.request().url());
    byte[] bytes = AnswerReader.jsonBytesOf(answer);
    try {
      JsonNode page =
          bytes.length == 0 ? JsonNodeFactory.instance.arrayNode() : AnswerReader.parse(bytes);
      List<JsonNode> lists =
          page.isArray() ? List.of(page) : page.valueStream().filter(JsonNode::isArray).toList();
      items.addAll(lists.size() == 1 ? lists.get(0).values() : List.of(page));
      return page;
    } catch (UnreadableException e) {
      throw new ProcedureException(
          ErrorCode.BAD_GATEWAY,
          "a page of " + answer.request() + " cannot be read: " + e.getMessage(),
          e);
    }
  }
}
