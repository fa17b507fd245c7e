package dev.schemarun.rpc.internal.trpc;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.internal.Catalogue;
import dev.schemarun.procedures.internal.Entry;
import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.rpc.internal.exchange.ErrorBodies;
import dev.schemarun.rpc.internal.exchange.Exchange;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.rpc.internal.exchange.Policy;
import dev.schemarun.rpc.internal.exchange.Visit;
import dev.schemarun.schema.internal.json.JsonReader;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.wording.Phrases;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Answers single calls, batches and streamed batches, and hands subscriptions on. */
public final class Trpc {
  private static final String JSON = "application/json";
  private static final String JSON_LINES = "application/jsonl";
  private static final int MOST_BATCH_THREADS = 64;

  /** When all are busy, a batch's calls simply run in turn on the request's own thread. */
  private final Executor batchThreads =
      new ThreadPoolExecutor(
          0,
          MOST_BATCH_THREADS,
          10,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          Subscriptions::daemon,
          new ThreadPoolExecutor.CallerRunsPolicy());

  private final Catalogue catalogue;
  private final Policy policy;
  private final Framing framing;
  private final Subscriptions subscriptions;

  /** One call's end: a value, which is a missing node for nothing, or an error body. */
  private record Answer(int index, int status, JsonNode content) {}

  public Trpc(Catalogue catalogue, Policy policy) {
    this.catalogue = catalogue;
    this.policy = policy;
    this.framing = new Framing(policy.usesSuperjson());
    this.subscriptions = new Subscriptions(framing);
  }

  /** The path is what follows "/trpc/". Throws if the request fails as a whole. */
  public void handle(Visit visit, String path) throws IOException {
    Exchange exchange = visit.exchange();
    if (exchange.method().equals("HEAD")) {
      visit.send(204, JSON, new byte[0]);
      return;
    }
    Map<String, String> query = new HashMap<>();
    Payload.pairs(exchange.query()).forEach(pair -> query.put(pair.key(), pair.value().orElse("")));
    boolean isBatch = "1".equals(query.get("batch"));
    boolean isStreamed =
        JSON_LINES.equals(
            exchange.header("trpc-accept").or(() -> exchange.header("Accept")).orElse(""));
    List<String> names =
        isBatch ? List.of(Payload.decode(path).split(",", -1)) : List.of(Payload.decode(path));
    refuseBadBatch(names, isBatch, isStreamed);
    boolean isPost = exchange.method().equals("POST");
    if (isPost) {
      Payload.mediaType(exchange, List.of(JSON));
    }
    String text =
        isPost ? Payload.body(exchange, policy.maxBody()) : query.getOrDefault("input", "");
    Inputs inputs = new Inputs(text, isBatch, framing);
    visit.begin(names);
    if (isStreamed) {
      streamedBatch(visit, names, inputs);
    } else if (isBatch) {
      batch(visit, names, inputs);
    } else {
      single(visit, names.get(0), inputs);
    }
  }

  public void refuse(Visit visit, ProcedureException failure) throws IOException {
    int status = failure.code().httpStatus();
    visit.sendJson(
        status, envelope(new Answer(0, status, ErrorBodies.trpc(failure, "")), framing::wrap));
  }

  /** While this is set, subscriptions are ended, and their clients reconnect elsewhere. */
  public void setStopping(boolean isStopping) {
    subscriptions.setEnding(isStopping);
  }

  private void refuseBadBatch(List<String> names, boolean isBatch, boolean isStreamed) {
    if (isStreamed && !isBatch) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "a streamed response needs batch=1");
    }
    if (names.size() > policy.maxBatch()) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST,
          "the batch has more than the limit of " + policy.maxBatch() + " calls");
    }
    if (names.size() > 1 && kindsOf(names).size() > 1) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "a batch cannot mix queries, mutations and subscriptions");
    }
  }

  private void single(Visit visit, String name, Inputs inputs) throws IOException {
    Answer answer;
    if (kindsOf(List.of(name)).contains(Procedure.Kind.STREAM)) {
      try {
        Entry entry = reach(visit, name);
        subscriptions.serve(visit, entry, visit.admit(entry), () -> inputs.get(0));
        return;
      } catch (ProcedureException e) {
        answer = failure(visit, name, 0, e);
      }
    } else {
      answer = call(visit, name, 0, inputs);
    }
    visit.sendJson(answer.status, envelope(answer, framing::wrap));
  }

  private void batch(Visit visit, List<String> names, Inputs inputs) throws IOException {
    Answer[] answers = new Answer[names.size()];
    callAll(visit, names, inputs, answer -> answers[answer.index] = answer);
    boolean isUniform = Stream.of(answers).allMatch(answer -> answer.status == answers[0].status);
    ArrayNode envelopes =
        NODES
            .arrayNode()
            .addAll(Stream.of(answers).map(answer -> envelope(answer, framing::wrap)).toList());
    visit.sendJson(isUniform ? answers[0].status : 207, envelopes);
  }

  /** The head promises one value for each call, and each later line keeps one promise. */
  private void streamedBatch(Visit visit, List<String> names, Inputs inputs) throws IOException {
    ObjectNode head = NODES.objectNode();
    for (int i = 0; i < names.size(); i++) {
      head.set(Integer.toString(i), JsonReader.read("[[0],[null,0," + i + "]]"));
    }
    Channel channel = new Channel(visit.open(JSON));
    channel.write(JsonWriter.compact(framing.wrap(head)) + "\n");
    callAll(
        visit,
        names,
        inputs,
        answer -> {
          ArrayNode line = NODES.arrayNode().add(answer.index).add(0);
          line.addArray().addArray().add(envelope(answer, UnaryOperator.identity()));
          channel.write(JsonWriter.compact(framing.wrap(line)) + "\n");
        });
  }

  /** Queries run side by side. Mutations run in order, since one may build on another. */
  private void callAll(Visit visit, List<String> names, Inputs inputs, Consumer<Answer> taker) {
    Executor executor =
        names.size() > 1 && kindsOf(names).contains(Procedure.Kind.QUERY)
            ? batchThreads
            : Runnable::run;
    CompletableFuture.allOf(
            IntStream.range(0, names.size())
                .mapToObj(
                    i ->
                        CompletableFuture.runAsync(
                            () -> taker.accept(call(visit, names.get(i), i, inputs)), executor))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  private Answer call(Visit visit, String name, int index, Inputs inputs) {
    try {
      Entry entry = reach(visit, name);
      if (entry.procedure().kind() == Procedure.Kind.STREAM) {
        throw new ProcedureException(ErrorCode.BAD_REQUEST, "a subscription cannot be batched");
      }
      Context context = visit.admit(entry);
      return new Answer(index, 200, entry.accept(inputs.get(index)).run(context).value());
    } catch (Exception | Error e) {
      return failure(visit, name, index, e);
    }
  }

  private static Answer failure(Visit visit, String name, int index, Throwable thrown) {
    ProcedureException failure = visit.failed(name, thrown);
    return new Answer(index, failure.code().httpStatus(), ErrorBodies.trpc(failure, name));
  }

  /** The procedure, if it is served and this request's method may call it. */
  private Entry reach(Visit visit, String name) {
    NameTree node = served(name);
    if (node == null) {
      throw new ProcedureException(
          ErrorCode.NOT_FOUND, "no procedure is named " + Phrases.quote(name));
    }
    Entry entry = node.entry();
    List<String> methods =
        entry.procedure().kind() == Procedure.Kind.MUTATION
            ? List.of("POST")
            : policy.allowsMethodOverride() ? List.of("GET", "POST") : List.of("GET");
    if (!methods.contains(visit.exchange().method())) {
      visit.header("Allow", String.join(", ", methods));
      throw new ProcedureException(
          ErrorCode.METHOD_NOT_SUPPORTED, "'" + name + "' takes " + Phrases.series(methods, "or"));
    }
    return entry;
  }

  private @Nullable NameTree served(String name) {
    NameTree node = catalogue.root().find(name);
    return node != null && node.hasProcedure() && !node.procedure().isCommandLineOnly()
        ? node
        : null;
  }

  private Set<Procedure.Kind> kindsOf(List<String> names) {
    Set<Procedure.Kind> kinds = EnumSet.noneOf(Procedure.Kind.class);
    for (String name : names) {
      NameTree node = served(name);
      if (node != null) {
        kinds.add(node.procedure().kind());
      }
    }
    return kinds;
  }

  private static ObjectNode envelope(Answer answer, UnaryOperator<JsonNode> wrap) {
    JsonNode content = wrap.apply(answer.content);
    if (answer.status != 200) {
      return NODES.objectNode().set("error", content);
    }
    return NODES
        .objectNode()
        .set(
            "result",
            content.isMissingNode() ? NODES.objectNode() : NODES.objectNode().set("data", content));
  }
}
