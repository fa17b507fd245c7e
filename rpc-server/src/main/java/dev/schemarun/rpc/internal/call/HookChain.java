package dev.schemarun.rpc.internal.call;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.procedures.http.ResponseHead;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hooks and the authenticator, as one request passes through them. */
public final class HookChain {
  private final Request request;
  private final RequestHooks hooks;

  /**
   * The hooks that must be torn down, because their "context" method has returned. The latest comes
   * first.
   */
  private final Deque<HttpHooks> begun = new ArrayDeque<>(2);

  private Context context;
  private @Nullable List<String> procedures;
  private @Nullable Context authenticated;
  private @Nullable RuntimeException authenticatorFailure;
  private boolean owesResponse;

  public HookChain(Request request, RequestHooks hooks) {
    this.request = request;
    this.hooks = hooks;
    this.context = hooks.context();
  }

  /**
   * Runs each hook's "context" method, and then the authenticator if it is needed. Throws if a hook
   * refuses the request. A batch begins itself, so that they are asked once for all of its calls.
   */
  public void begin(List<String> names, boolean needsCaller) {
    procedures = names;
    for (HttpHooks hook : hooks.all()) {
      Context made = hook.context(request, context);
      begun.push(hook);
      context = requireNonNull(made, "a hook returned no context");
    }
    owesResponse = true;
    if (needsCaller) {
      authenticate(hooks.authenticator().orElseThrow());
    }
  }

  /**
   * Begins the hooks if need be, and returns the context for a call. For a protected procedure,
   * throws unless the authenticator accepts the caller.
   */
  public Context admit(MountedProcedure mounted) {
    if (procedures == null) {
      begin(List.of(mounted.name()), mounted.procedure().isProtected());
    }
    if (!mounted.procedure().isProtected()) {
      return context;
    }
    if (authenticated == null) {
      throw requireNonNullElseGet(authenticatorFailure, Refusals::unauthorized);
    }
    return authenticated;
  }

  /** The names that were called; empty if the request was refused before that was known. */
  public List<String> procedures() {
    return requireNonNullElse(procedures, List.of());
  }

  /**
   * Lets the hooks change the response's head, once. If one throws, the request fails, and the
   * hooks are not asked about the error response.
   */
  public void beforeResponse(ResponseHead head) {
    if (owesResponse) {
      owesResponse = false;
      for (HttpHooks hook : hooks.all()) {
        hook.onResponse(request, requireNonNullElse(authenticated, context), head);
      }
    }
  }

  /** Tells the hooks and the log of a failure, and returns what the client may be told. */
  ProcedureException failed(String procedure, Throwable thrown) {
    for (HttpHooks hook : hooks.all()) {
      safely(() -> hook.onError(request, procedure, thrown));
    }
    ProcedureException failure =
        Failures.unwrap(thrown) instanceof ProcedureException coded
            ? coded
            : new ProcedureException(ErrorCode.INTERNAL_SERVER_ERROR, "Internal server error");
    if (failure.code().httpStatus() >= 500 && !Refusals.isForLoad(failure)) {
      String what = procedure.isEmpty() ? "a request" : "'" + procedure + "'";
      hooks.log().accept(what + " failed", thrown);
    }
    return failure;
  }

  boolean needsTeardown() {
    return !begun.isEmpty();
  }

  void tearDown() {
    begun.forEach(hook -> safely(() -> hook.teardown(request, context)));
  }

  /**
   * Asks the authenticator. If it throws, the failure is kept and fails only the protected calls,
   * because a batch's other calls still run.
   */
  private void authenticate(Authenticator authenticator) {
    try {
      authenticated =
          authenticator
              .credential(request)
              .flatMap(credential -> authenticator.authenticate(credential, context))
              .orElse(null);
    } catch (RuntimeException e) {
      authenticatorFailure = e;
    }
  }

  private void safely(Runnable hook) {
    try {
      hook.run();
    } catch (RuntimeException | Error e) {
      hooks.log().accept("a hook failed", e);
    }
  }
}
