package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.call.Capacity;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.rpc.internal.call.RequestHooks;
import dev.schemarun.rpc.internal.http.AccessLog;
import dev.schemarun.rpc.internal.http.ErrorBodies;
import dev.schemarun.rpc.internal.http.Exchange;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.rpc.internal.http.RequestHead;
import dev.schemarun.rpc.internal.http.RequestScope;
import dev.schemarun.rpc.internal.http.ServerPolicy;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Answers single calls and batches over HTTP, and hands subscriptions on. */
public final class Trpc {
  private static final String JSON_LINES = "application/jsonl";

  private final TrpcRouter router;
  private final ServerPolicy policy;
  private final ValueFraming framing;
  private final Capacity capacity;

  public Trpc(Catalogue catalogue, ServerPolicy policy, Capacity capacity) {
    this.router = new TrpcRouter(catalogue, policy.allowsMethodOverride());
    this.policy = policy;
    this.capacity = capacity;
    this.framing = new ValueFraming(policy.usesSuperjson());
  }

  /** The path is what follows "/trpc/". Throws if the request fails as a whole. */
  public void handle(RequestScope scope, String path) throws IOException {
    RequestHead request = scope.request();
    if (request.method().equals("HEAD")) {
      scope.send(204, MediaTypes.JSON, new byte[0]);
      return;
    }
    Map<String, String> query = Payload.query(request);
    boolean isBatch = "1".equals(query.get("batch"));
    boolean isStreamed =
        JSON_LINES.equals(
            request.header("trpc-accept").or(() -> request.header("Accept")).orElse(""));
    List<String> names =
        isBatch ? List.of(Payload.decode(path).split(",", -1)) : List.of(Payload.decode(path));
    refuseBadBatch(names, isBatch, isStreamed);
    RequestInputs inputs =
        new RequestInputs(() -> inputText(scope.exchange(), query), isBatch, framing);
    if (!isBatch && router.kindsOf(names).contains(Procedure.Kind.STREAM)) {
      subscribe(scope, names.get(0), inputs);
      return;
    }
    scope.calls().reserveCall();
    inputs.receive();
    scope.hookChain().begin(names, router.hasProtected(names));
    if (isStreamed) {
      StreamedBatch batch = StreamedBatch.open(scope, framing, names.size());
      callAll(names, i -> stream(scope, names.get(i), i, inputs, batch));
    } else if (isBatch) {
      batch(scope, names, inputs);
    } else {
      send(scope, call(scope, names.get(0), 0, inputs));
    }
  }

  /** Takes the request's connection for wsLink. */
  public void upgrade(RequestScope scope, RequestHooks hooks, AccessLog log) {
    if (capacity.isStopping()) {
      throw Refusals.stopping();
    }
    RequestHead request = scope.request().with(Map.of());
    SocketSettings settings =
        new SocketSettings(router, framing, policy.maxBody(), hooks, capacity, log);
    if (!scope.exchange().upgrade(socket -> new TrpcSocket(socket, request, settings))) {
      throw new ProcedureException(ErrorCode.NOT_IMPLEMENTED, "this server has no WebSockets");
    }
  }

  public void refuse(RequestScope scope, ProcedureException failure) throws IOException {
    send(scope, new TrpcAnswer(failure.code().httpStatus(), ErrorBodies.trpc(failure, "")));
  }

  private String inputText(Exchange exchange, Map<String, String> query) {
    if (!exchange.head().method().equals("POST")) {
      return query.getOrDefault("input", "");
    }
    Payload.mediaType(exchange.head(), List.of(MediaTypes.JSON));
    return Payload.decoded(Payload.bytes(exchange, policy.maxBody()));
  }

  private void refuseBadBatch(List<String> names, boolean isBatch, boolean isStreamed) {
    if (isStreamed && !isBatch) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "a streamed response needs batch=1");
    }
    if (names.size() > policy.maxBatch()) {
      throw Refusals.largeBatch(policy.maxBatch());
    }
    if (names.size() > 1 && router.kindsOf(names).size() > 1) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "a batch cannot mix queries, mutations and subscriptions");
    }
  }

  private void subscribe(RequestScope scope, String name, RequestInputs inputs) throws IOException {
    Subscription subscription;
    try {
      subscription = new Subscription(scope, router.reach(scope, name), inputs, framing);
    } catch (ProcedureException e) {
      send(scope, TrpcAnswer.failure(scope.calls(), name, e));
      return;
    }
    subscription.serve();
  }

  private void send(RequestScope scope, TrpcAnswer answer) throws IOException {
    scope.sendJson(answer.status(), answer.envelope(framing::wrap));
  }

  private void batch(RequestScope scope, List<String> names, RequestInputs inputs)
      throws IOException {
    TrpcAnswer[] answers = new TrpcAnswer[names.size()];
    callAll(names, i -> answers[i] = call(scope, names.get(i), i, inputs));
    boolean isUniform =
        Stream.of(answers).allMatch(answer -> answer.status() == answers[0].status());
    ArrayNode envelopes =
        JsonNodeFactory.instance
            .arrayNode()
            .addAll(Stream.of(answers).map(answer -> answer.envelope(framing::wrap)).toList());
    scope.sendJson(isUniform ? answers[0].status() : 207, envelopes);
  }

  /**
   * Queries run side by side while there is room. Mutations run in order, since one may build on
   * another.
   */
  private void callAll(List<String> names, IntConsumer call) {
    boolean areQueries = router.kindsOf(names).contains(Procedure.Kind.QUERY);
    List<CompletableFuture<Void>> aside = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      int index = i;
      Optional<CompletableFuture<Void>> started =
          areQueries && i < names.size() - 1
              ? capacity.startAside(() -> call.accept(index))
              : Optional.empty();
      started.ifPresentOrElse(aside::add, () -> call.accept(index));
    }
    aside.forEach(CompletableFuture::join);
  }

  private TrpcAnswer call(RequestScope scope, String name, int index, RequestInputs inputs) {
    try {
      MountedProcedure mounted = reachCall(scope, name);
      return new TrpcAnswer(
          200, scope.calls().call(mounted, () -> inputs.get(index), Result::value));
    } catch (Exception | Error e) {
      return TrpcAnswer.failure(scope.calls(), name, e);
    }
  }

  private void stream(
      RequestScope scope, String name, int index, RequestInputs inputs, StreamedBatch batch) {
    try {
      MountedProcedure mounted = reachCall(scope, name);
      if (mounted.procedure().givesItems()) {
        batch.answer(
            index, mounted, scope.calls().call(mounted, () -> inputs.get(index), items -> items));
      } else {
        batch.answer(index, call(scope, name, index, inputs));
      }
    } catch (Exception | Error e) {
      batch.answer(index, TrpcAnswer.failure(scope.calls(), name, e));
    }
  }

  private MountedProcedure reachCall(RequestScope scope, String name) {
    MountedProcedure mounted = router.reach(scope, name);
    if (mounted.procedure().kind() == Procedure.Kind.STREAM) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "a subscription cannot be batched");
    }
    return mounted;
  }
}
