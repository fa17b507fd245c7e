package dev.schemarun.rpc.internal.call;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.schema.internal.support.Delivery;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Runs every served call, whatever the protocol. It reserves a place among the calls in flight,
 * begins the hooks, authenticates, validates, runs under the time limit, and ends what was begun. A
 * protocol only decodes a request, asks for a {@link #call} or a {@link #stream}, and encodes the
 * outcome.
 *
 * <p>There is one scope for each request or message, so a batch's calls share it.
 */
public final class CallScope implements AutoCloseable {
  private final HookChain hooks;
  private final Capacity capacity;
  private final TimeLimit timeLimit;

  /** Interrupts queries and streams, whose results nobody wants once the caller has left. */
  private final Cancellation departure = new Cancellation();

  /** Interrupts mutations, which stop only if the caller asks for that. */
  private final Cancellation stopRequest = new Cancellation();

  private final Runnable leave = departure::cancel;
  private final CompletableFuture<Void> answered = new CompletableFuture<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile @Nullable Semaphore place;
  private volatile boolean isShed;

  /** Makes what a protocol needs of a call's result, within the time limit. */
  public interface ResultReader<T> {
    T read(Result result) throws Exception;
  }

  public CallScope(HookChain hooks, Capacity capacity) {
    this.hooks = hooks;
    this.capacity = capacity;
    this.timeLimit = new TimeLimit(capacity.limits.callTime(), capacity.workers());
  }

  /** Makes a call. Whatever it throws must go through {@link #failed} before a client hears it. */
  public <T> T call(MountedProcedure mounted, CallInput input, ResultReader<T> reader)
      throws Exception {
    reserveCall();
    Context admitted = hooks.admit(mounted);
    // Whoever reads a stream procedure's items sets their limits.
    Context context =
        mounted.procedure().givesItems() ? admitted : admitted.with(Delivery.class, Delivery.WHOLE);
    input.receive();
    return timeLimit.run(
        () -> interruptibly(mounted, () -> reader.read(run(mounted, input, context))),
        isMutation(mounted),
        failure -> failed(mounted.name(), failure));
  }

  /**
   * Sends a stream, which has no time limit. It throws as a call does, and when it is cancelled.
   */
  public void stream(MountedProcedure mounted, CallInput input, Subscriber subscriber)
      throws Exception {
    reserveStream();
    AtomicReference<@Nullable String> start = new AtomicReference<>();
    Context context = hooks.admit(mounted).withStartListener(start::set);
    input.receive();
    try (Result result = interruptibly(mounted, () -> run(mounted, input, context))) {
      subscriber.start(EventIds.ofStart(mounted, start.get()));
      forEachItem(mounted, result, item -> subscriber.item(item, EventIds.of(mounted, item)));
    }
  }

  /**
   * Takes a place among the calls in flight, or throws if there is none. {@link #call} does this
   * itself. A protocol calls it earlier if it must read a body or start a thread first.
   */
  public void reserveCall() {
    reserve(capacity.calls, Refusals::busy);
  }

  /**
   * Takes a place for the procedure, or throws, and then does the work on a worker thread. The work
   * must close this scope. If an earlier scope is given, this one's call does not overtake it.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void start(MountedProcedure mounted, @Nullable CallScope earlier, Runnable work) {
    if (mounted.procedure().kind() == Procedure.Kind.STREAM) {
      reserveStream();
    } else {
      reserveCall();
    }
    if (earlier == null) {
      capacity.workers().execute(work);
    } else {
      timeLimit.waitsFor(earlier.ended);
      earlier.answered.thenRunAsync(work, capacity.workers());
    }
  }

  /** Does a procedure's work on this thread, for as long as it takes or until it is cancelled. */
  public <T> T interruptibly(MountedProcedure mounted, Callable<T> work) throws Exception {
    try {
      return cancellationOf(mounted).during(work);
    } catch (Exception e) {
      if (!cancellationOf(mounted).isCancelled()) {
        throw e;
      }
      throw isShed ? Refusals.busy() : Refusals.cancelled(e);
    }
  }

  /**
   * Passes each item of a result to the taker. If the call is cancelled this throws, even if the
   * stream then ends normally.
   */
  public void forEachItem(MountedProcedure mounted, Result result, Consumer<JsonNode> taker)
      throws Exception {
    Cancellation cancellation = cancellationOf(mounted);
    interruptibly(
        mounted,
        () -> {
          result.items().forEachOrdered(taker.andThen(item -> cancellation.check()));
          cancellation.check();
          return result;
        });
  }

  /** The caller has left: interrupts all but mutations. */
  public void cancel() {
    departure.cancel();
  }

  /** The caller has asked for the work to stop: interrupts mutations too. */
  public void abort() {
    stopRequest.cancel();
    departure.cancel();
  }

  /** The server is short of memory: a query is interrupted, and its caller is told to try again. */
  public void shed() {
    if (capacity.calls.equals(place)) {
      isShed = true;
      departure.cancel();
    }
  }

  public boolean isCancelled() {
    return departure.isCancelled();
  }

  public boolean isAborted() {
    return stopRequest.isCancelled();
  }

  /** Tells the hooks and the log of a failure, and returns what the client may be told. */
  public ProcedureException failed(String procedure, Throwable thrown) {
    return hooks.failed(procedure, thrown);
  }

  /**
   * Whether {@link #close} will have to wait for a call that has passed its time limit. If so, the
   * response must be completed first.
   */
  public boolean closesSlowly() {
    return !timeLimit.overdue().isDone() && hooks.needsTeardown();
  }

  /**
   * Hooks are torn down on the thread that began them, where they may have set a thread-local, and
   * only after all work has ended. Overdue work keeps its place until then.
   */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void close() {
    // A later scope's time limit must start now, and not once the overdue work has ended.
    if (closesSlowly()) {
      answered.complete(null);
    }
    try {
      if (hooks.needsTeardown()) {
        timeLimit.overdue().join();
        hooks.tearDown();
      }
    } finally {
      capacity.forget(leave);
      timeLimit
          .overdue()
          .thenRun(() -> {
            Optional.ofNullable(place).ifPresent(Semaphore::release);
            ended.complete(null);
          });
      answered.complete(null);
    }
  }

  /** Takes a place among the open streams. Once the server stops, this scope is cancelled. */
  private void reserveStream() {
    try {
      reserve(capacity.streams, () -> Refusals.tooManyStreams(capacity.limits.maxStreams()));
    } finally {
      capacity.endAtStop(leave);
    }
  }

  private void reserve(Semaphore places, Supplier<ProcedureException> refusal) {
    if (place != null) {
      return;
    }
    if (capacity.isStopping()) {
      throw Refusals.stopping();
    }
    if (!places.tryAcquire()) {
      throw refusal.get();
    }
    place = places;
  }

  private static Result run(MountedProcedure mounted, CallInput input, Context context)
      throws Exception {
    return mounted.accept(input.read(), context).run(input.addTo(context));
  }

  private Cancellation cancellationOf(MountedProcedure mounted) {
    return isMutation(mounted) ? stopRequest : departure;
  }

  private static boolean isMutation(MountedProcedure mounted) {
    return mounted.procedure().kind() == Procedure.Kind.MUTATION;
  }
}
