package dev.schemarun.rpc.internal.exchange;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.procedures.http.ResponseHead;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The calls of one request or message, on their way through the limits, hooks and authentication. A
 * batch's calls share it.
 */
public final class CallScope implements AutoCloseable {
  private final Request request;
  private final RequestHooks hooks;
  private final Capacity capacity;
  private final Cancellation departure = new Cancellation();
  private final Cancellation abortion = new Cancellation();
  private final Runnable leave = departure::cancel;

  /** Its owner, and each call that has outlasted its time. The last to finish tears down. */
  private final AtomicInteger users = new AtomicInteger(1);

  private volatile @Nullable Semaphore place;
  private volatile boolean hasOverdueCall;
  private List<String> procedures = List.of();
  private @Nullable Context context;
  private @Nullable Context authenticated;
  private boolean hasAskedAuthenticator;
  private boolean hasToldHooks;

  public CallScope(Request request, RequestHooks hooks, Capacity capacity) {
    this.request = request;
    this.hooks = hooks;
    this.capacity = capacity;
  }

  /** Holds a place among the calls in flight until the scope is closed, or throws. */
  public void reserveCall() {
    reserve(capacity.calls, Refusals::busy);
  }

  /** Holds a place among the open streams, which end when the server stops. */
  public void reserveStream() {
    reserve(capacity.streams, Refusals::tooManyStreams);
    capacity.endAtStop(leave);
  }

  /** Has the hooks make the context for these calls. */
  public void begin(List<String> names) {
    procedures = names;
    Context made = hooks.context();
    for (HttpHooks hook : hooks.all()) {
      made = requireNonNull(hook.context(request, made), "a hook returned no context");
    }
    context = made;
  }

  /** The context for a call. For a protected procedure, throws unless the caller is accepted. */
  public Context admit(MountedProcedure mounted) {
    return mounted.procedure().isProtected() ? authenticate() : requireNonNull(context);
  }

  /**
   * Does a procedure's work within the time limit. Past it the caller is answered at once, and the
   * work keeps its place until it ends.
   */
  public <T> T run(MountedProcedure mounted, Callable<T> work) throws Exception {
    Duration limit = capacity.limits.callTime();
    if (limit.isZero()) {
      return interruptibly(mounted, work);
    }
    if (hasOverdueCall) {
      throw Refusals.afterOverdue();
    }
    Cancellation overdue = new Cancellation();
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    CompletableFuture<T> outcome = new CompletableFuture<>();
    capacity
        .workers()
        .execute(
            () -> {
              try {
                Thread.currentThread().setContextClassLoader(loader);
                outcome.complete(overdue.during(() -> interruptibly(mounted, work)));
              } catch (Exception | Error e) {
                outcome.completeExceptionally(e);
              }
            });
    try {
      return outcome.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    } catch (TimeoutException | InterruptedException e) {
      if (!isMutation(mounted)) {
        overdue.cancel();
      }
      leaveBehind(mounted, outcome);
      throw Refusals.overdue(limit, isMutation(mounted));
    }
  }

  /** Does a procedure's work on this thread, for as long as it takes or until it is cancelled. */
  public <T> T interruptibly(MountedProcedure mounted, Callable<T> work) throws Exception {
    try {
      return cancellationOf(mounted).during(work);
    } catch (Exception e) {
      throw cancellationOf(mounted).isCancelled() ? Refusals.cancelled(e) : e;
    }
  }

  /** Hands over a result's items until they end or the work is cancelled, and closes it. */
  public void forEachItem(MountedProcedure mounted, Result result, Consumer<JsonNode> taker)
      throws Exception {
    try (result) {
      interruptibly(
          mounted,
          () -> {
            result
                .items()
                .forEachOrdered(
                    item -> {
                      taker.accept(item);
                      if (cancellationOf(mounted).isCancelled()) {
                        throw new CancellationException();
                      }
                    });
            return result;
          });
    }
  }

  /**
   * Starts one of a batch's calls on another thread, unless that would crowd out other requests.
   */
  public Optional<CompletableFuture<Void>> startAside(Runnable call) {
    if (capacity.calls.availablePermits() <= capacity.limits.maxCalls() / 2
        || !capacity.calls.tryAcquire()) {
      return Optional.empty();
    }
    return Optional.of(
        CompletableFuture.runAsync(call, capacity.workers())
            .whenComplete((nothing, failure) -> capacity.calls.release()));
  }

  /** The caller has left: interrupts all but mutations. */
  public void cancel() {
    departure.cancel();
  }

  /** The caller has asked for the work to stop: interrupts mutations too. */
  public void abort() {
    departure.cancel();
    abortion.cancel();
  }

  public boolean isCancelled() {
    return departure.isCancelled();
  }

  public boolean isAborted() {
    return abortion.isCancelled();
  }

  /** Tells the hooks and the log of a failure, and returns what the client may be told. */
  public ProcedureException failed(String procedure, Throwable thrown) {
    for (HttpHooks hook : hooks.all()) {
      safely(() -> hook.onError(request, procedure, thrown));
    }
    ProcedureException failure =
        Failures.unwrap(thrown) instanceof ProcedureException coded
            ? coded
            : new ProcedureException(ErrorCode.INTERNAL_SERVER_ERROR, "Internal server error");
    if (failure.code().httpStatus() >= 500 && !Refusals.isForLoad(failure)) {
      hooks
          .log()
          .accept(procedure.isEmpty() ? "a request failed" : "'" + procedure + "' failed", thrown);
    }
    return failure;
  }

  /** The names that {@link #begin} was given. */
  public List<String> procedures() {
    return procedures;
  }

  public Capacity capacity() {
    return capacity;
  }

  @Override
  public void close() {
    if (users.decrementAndGet() > 0) {
      return;
    }
    Context made = context;
    Semaphore held = place;
    try {
      if (made != null) {
        for (HttpHooks hook : hooks.all()) {
          safely(() -> hook.teardown(request, made));
        }
      }
    } finally {
      capacity.forget(leave);
      if (held != null) {
        held.release();
      }
    }
  }

  /** A hook that throws here fails the request, and is not asked again about that failure. */
  void beforeResponse(ResponseHead head) {
    if (context != null && !hasToldHooks) {
      hasToldHooks = true;
      for (HttpHooks hook : hooks.all()) {
        hook.onResponse(request, requireNonNullElse(authenticated, context), head);
      }
    }
  }

  private void reserve(Semaphore places, Supplier<ProcedureException> refusal) {
    if (capacity.isStopping()) {
      throw Refusals.stopping();
    }
    if (!places.tryAcquire()) {
      throw refusal.get();
    }
    place = places;
  }

  /** What comes too late for the caller is closed, or logged. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void leaveBehind(MountedProcedure mounted, CompletableFuture<?> outcome) {
    hasOverdueCall = true;
    users.incrementAndGet();
    outcome.whenComplete(
        (value, failure) -> {
          if (value instanceof Result late) {
            safely(late::close);
          }
          if (failure != null && isMutation(mounted)) {
            failed(mounted.name(), failure);
          }
          close();
        });
  }

  private synchronized Context authenticate() {
    if (!hasAskedAuthenticator) {
      Authenticator authenticator = hooks.authenticator().orElseThrow();
      authenticated =
          authenticator
              .credential(request)
              .flatMap(
                  credential -> authenticator.authenticate(credential, requireNonNull(context)))
              .orElse(null);
      hasAskedAuthenticator = true;
    }
    if (authenticated == null) {
      throw new ProcedureException(
          ErrorCode.UNAUTHORIZED, "this procedure needs valid credentials");
    }
    return authenticated;
  }

  private void safely(Runnable hook) {
    try {
      hook.run();
    } catch (RuntimeException e) {
      hooks.log().accept("a hook failed", e);
    }
  }

  private Cancellation cancellationOf(MountedProcedure mounted) {
    return isMutation(mounted) ? abortion : departure;
  }

  private static boolean isMutation(MountedProcedure mounted) {
    return mounted.procedure().kind() == Procedure.Kind.MUTATION;
  }
}
