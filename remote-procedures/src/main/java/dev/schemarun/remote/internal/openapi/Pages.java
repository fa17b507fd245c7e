package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Answer;
import dev.schemarun.remote.internal.http.JsonValues;
import dev.schemarun.remote.internal.http.RemoteRequest;
import dev.schemarun.schema.internal.support.Delivery;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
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
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * Follows the Link headers of a paged answer, and gives the items of all its pages as one stream. A
 * page is fetched only when its items are wanted.
 */
final class Pages extends Spliterators.AbstractSpliterator<JsonNode> {
  /**
   * An object that has one of these is a thing with a list in it, and not a wrapper around a list.
   */
  private static final List<String> IDENTITIES =
      List.of("id", "uuid", "name", "title", "slug", "login", "sha");

  private final Function<RemoteRequest, Answer> send;
  private final Context context;
  private final Set<URI> seen = new HashSet<>();
  private final Deque<JsonNode> items = new ArrayDeque<>();
  private Answer last;

  private Pages(Answer first, Function<RemoteRequest, Answer> send, Context context) {
    super(Long.MAX_VALUE, ORDERED);
    this.last = first;
    this.send = send;
    this.context = context;
  }

  /**
   * The stream of items, however many pages there are, or the one value if the answer is not a page
   * of anything.
   */
  static Object from(Answer first, Function<RemoteRequest, Answer> send, Context context) {
    Pages pages = new Pages(first, send, context);
    JsonNode page = pages.read(first);
    boolean isWrapper =
        listsIn(page).size() == 1
            && (!first.header("Link").isEmpty()
                || page.has("total_count")
                || IDENTITIES.stream().noneMatch(page::has));
    return isWrapper || first.nextPage().isPresent() ? StreamSupport.stream(pages, false) : page;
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
      read(send.apply(request));
    }
    action.accept(items.remove());
    return true;
  }

  /**
   * A page is a list, lines of JSON, or an object with exactly one list in it, as in
   * {"total_count": 9, "items": []}. Any other page is one item.
   */
  private JsonNode read(Answer answer) {
    last = answer;
    seen.add(answer.request().url());
    ArrayNode values = Json.NODES.arrayNode();
    try (answer) {
      new AnswerStream(answer, Delivery.WHOLE)
          .items(new JsonValues(answer)::next)
          .forEach(values::add);
    }
    JsonNode page =
        values.size() == 1 && !MediaTypes.isJsonLines(answer.header("Content-Type"))
            ? values.get(0)
            : values;
    List<JsonNode> lists = listsIn(page);
    items.addAll(lists.size() == 1 ? lists.get(0).values() : List.of(page));
    return page;
  }

  private static List<JsonNode> listsIn(JsonNode page) {
    return page.isArray() ? List.of(page) : page.valueStream().filter(JsonNode::isArray).toList();
  }
}
