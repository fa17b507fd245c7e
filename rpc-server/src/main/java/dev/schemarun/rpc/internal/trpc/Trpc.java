package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.rpc.internal.exchange.ErrorBodies;
import dev.schemarun.rpc.internal.exchange.Exchange;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.rpc.internal.exchange.Refusals;
import dev.schemarun.rpc.internal.exchange.RequestScope;
import dev.schemarun.rpc.internal.exchange.ServerPolicy;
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
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Answers single calls, batches and streamed batches, and hands subscriptions on. */
public final class Trpc {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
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
  private final ServerPolicy policy;
  private final ValueFraming framing;
  private final Subscriptions subscriptions;

  /** One call's end: a value, which is a missing node for nothing, or an error body. */
  private record Answer(int index, int status, JsonNode content) {}

  public Trpc(Catalogue catalogue, ServerPolicy policy) {
    this.catalogue = catalogue;
    this.policy = policy;
    this.framing = new ValueFraming(policy.usesSuperjson());
    this.subscriptions = new Subscriptions(framing);
  }

  /** The path is what follows "/trpc/". Throws if the request fails as a whole. */
  public void handle(RequestScope scope, String path) throws IOException {
    Exchange exchange = scope.exchange();
    if (exchange.method().equals("HEAD")) {
      scope.send(204, JSON, new byte[0]);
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
    RequestInputs inputs = new RequestInputs(text, isBatch, framing);
    scope.begin(names);
    if (isStreamed) {
      streamedBatch(scope, names, inputs);
    } else if (isBatch) {
      batch(scope, names, inputs);
    } else {
      single(scope, names.get(0), inputs);
    }
  }

  public void refuse(RequestScope scope, ProcedureException failure) throws IOException {
    int status = failure.code().httpStatus();
    scope.sendJson(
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

  private void single(RequestScope scope, String name, RequestInputs inputs) throws IOException {
    Answer answer;
    if (kindsOf(List.of(name)).contains(Procedure.Kind.STREAM)) {
      try {
        MountedProcedure mounted = reach(scope, name);
        subscriptions.serve(scope, mounted, scope.admit(mounted), () -> inputs.get(0));
        return;
      } catch (ProcedureException e) {
        answer = failure(scope, name, 0, e);
      }
    } else {
      answer = call(scope, name, 0, inputs);
    }
    scope.sendJson(answer.status, envelope(answer, framing::wrap));
  }

  private void batch(RequestScope scope, List<String> names, RequestInputs inputs)
      throws IOException {
    Answer[] answers = new Answer[names.size()];
    callAll(scope, names, inputs, answer -> answers[answer.index] = answer);
    boolean isUniform = Stream.of(answers).allMatch(answer -> answer.status == answers[0].status);
    ArrayNode envelopes =
        NODES
            .arrayNode()
            .addAll(Stream.of(answers).map(answer -> envelope(answer, framing::wrap)).toList());
    scope.sendJson(isUniform ? answers[0].status : 207, envelopes);
  }

  /** The head promises one value for each call, and each later line keeps one promise. */
  private void streamedBatch(RequestScope scope, List<String> names, RequestInputs inputs)
      throws IOException {
    ObjectNode head = NODES.objectNode();
    for (int i = 0; i < names.size(); i++) {
      head.set(Integer.toString(i), Payload.json("[[0],[null,0," + i + "]]", "the head"));
    }
    StreamedBody channel = new StreamedBody(scope.open(JSON));
    channel.write(Payload.text(framing.wrap(head)) + "\n");
    callAll(
        scope,
        names,
        inputs,
        answer -> {
          ArrayNode line = NODES.arrayNode().add(answer.index).add(0);
          line.addArray().addArray().add(envelope(answer, UnaryOperator.identity()));
          channel.write(Payload.text(framing.wrap(line)) + "\n");
        });
  }

  /** Queries run side by side. Mutations run in order, since one may build on another. */
  private void callAll(
      RequestScope scope, List<String> names, RequestInputs inputs, Consumer<Answer> taker) {
    Executor executor =
        names.size() > 1 && kindsOf(names).contains(Procedure.Kind.QUERY)
            ? batchThreads
            : Runnable::run;
    CompletableFuture.allOf(
            IntStream.range(0, names.size())
                .mapToObj(
                    i ->
                        CompletableFuture.runAsync(
                            () -> taker.accept(call(scope, names.get(i), i, inputs)), executor))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  private Answer call(RequestScope scope, String name, int index, RequestInputs inputs) {
    try {
      MountedProcedure mounted = reach(scope, name);
      if (mounted.procedure().kind() == Procedure.Kind.STREAM) {
        throw new ProcedureException(ErrorCode.BAD_REQUEST, "a subscription cannot be batched");
      }
      Context context = scope.admit(mounted);
      return new Answer(index, 200, mounted.accept(inputs.get(index)).run(context).value());
    } catch (Exception | Error e) {
      return failure(scope, name, index, e);
    }
  }

  private static Answer failure(RequestScope scope, String name, int index, Throwable thrown) {
    ProcedureException failure = scope.failed(name, thrown);
    return new Answer(index, failure.code().httpStatus(), ErrorBodies.trpc(failure, name));
  }

  /** The procedure, if it is served and this request's method may call it. */
  private MountedProcedure reach(RequestScope scope, String name) {
    NameTree node = served(name);
    if (node == null) {
      throw Refusals.unknownProcedure(name);
    }
    MountedProcedure mounted = node.mounted();
    List<String> methods =
        mounted.procedure().kind() == Procedure.Kind.MUTATION
            ? List.of("POST")
            : policy.allowsMethodOverride() ? List.of("GET", "POST") : List.of("GET");
    if (!methods.contains(scope.exchange().method())) {
      throw Refusals.wrongMethod(scope, "'" + name + "'", methods);
    }
    return mounted;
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
