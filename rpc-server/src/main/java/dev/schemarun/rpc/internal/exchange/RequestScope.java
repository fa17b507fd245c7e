package dev.schemarun.rpc.internal.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.ResponseHead;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One request on its way through hooks, authentication and calls. A batch's calls share it. */
public final class RequestScope implements ResponseHead, AutoCloseable {
  private static final Pattern HEADER_NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
  private static final Pattern HEADER_VALUE = Pattern.compile("[\\t\\x20-\\x7e]*");

  private final Exchange exchange;
  private final RequestHooks hooks;
  private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private List<String> procedures = List.of();
  private @Nullable Context context;
  private @Nullable Context authenticated;
  private boolean hasAskedAuthenticator;
  private boolean hasToldHooks;
  private boolean isAnswered;
  private int status;

  public RequestScope(Exchange exchange, RequestHooks hooks) {
    this.exchange = exchange;
    this.hooks = hooks;
  }

  public Exchange exchange() {
    return exchange;
  }

  /** Has the hooks make the context for these calls. */
  public void begin(List<String> names) {
    procedures = names;
    Context made = hooks.context();
    for (HttpHooks hook : hooks.all()) {
      made = requireNonNull(hook.context(exchange, made), "a hook returned no context");
    }
    context = made;
  }

  /** The context for a call. For a protected procedure, throws unless the caller is accepted. */
  public Context admit(MountedProcedure mounted) {
    return mounted.procedure().isProtected() ? authenticate() : requireNonNull(context);
  }

  /** Tells the hooks and the log of a failure, and returns what the client may be told. */
  public ProcedureException failed(String procedure, Throwable thrown) {
    for (HttpHooks hook : hooks.all()) {
      safely(() -> hook.onError(exchange, procedure, thrown));
    }
    if (Failures.unwrap(thrown) instanceof ProcedureException coded) {
      return coded;
    }
    hooks
        .log()
        .accept(procedure.isEmpty() ? "a request failed" : "'" + procedure + "' failed", thrown);
    return new ProcedureException(ErrorCode.INTERNAL_SERVER_ERROR, "Internal server error");
  }

  public void sendJson(int code, JsonNode body) throws IOException {
    send(code, "application/json", Payload.text(body).getBytes(UTF_8));
  }

  public void send(int code, String type, byte[] body) throws IOException {
    finishHead(code, type);
    exchange.send(status, headers, status == 204 || status == 304 ? new byte[0] : body);
  }

  public OutputStream open(String type) throws IOException {
    put("Cache-Control", "no-cache, no-transform");
    put("X-Accel-Buffering", "no");
    finishHead(200, type);
    return exchange.open(status, headers);
  }

  public boolean isAnswered() {
    return isAnswered;
  }

  @Override
  public List<String> procedures() {
    return procedures;
  }

  @Override
  public int status() {
    return status;
  }

  @Override
  public void status(int code) {
    if (code < 200 || code > 599) {
      throw new IllegalArgumentException("a status must be from 200 to 599, got " + code);
    }
    status = code;
  }

  @Override
  public synchronized void header(String name, String value) {
    boolean isFraming =
        name.equalsIgnoreCase("Content-Length") || name.equalsIgnoreCase("Transfer-Encoding");
    if (isFraming
        || !HEADER_NAME.matcher(name).matches()
        || !HEADER_VALUE.matcher(value).matches()) {
      throw Refusals.badHeader(name);
    }
    headers.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
  }

  @Override
  public void close() {
    Context made = context;
    if (made != null) {
      for (HttpHooks hook : hooks.all()) {
        safely(() -> hook.teardown(exchange, made));
      }
    }
  }

  private synchronized Context authenticate() {
    if (!hasAskedAuthenticator) {
      Authenticator authenticator = hooks.authenticator().orElseThrow();
      authenticated =
          authenticator
              .credential(exchange)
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

  /** A hook that throws here fails the request, and is not asked again about that failure. */
  private void finishHead(int code, String type) {
    status = code;
    if (context != null && !hasToldHooks) {
      hasToldHooks = true;
      for (HttpHooks hook : hooks.all()) {
        hook.onResponse(exchange, requireNonNullElse(authenticated, context), this);
      }
    }
    if (status == 401) {
      put("WWW-Authenticate", "Bearer");
    }
    put("Content-Type", type);
    put("X-Content-Type-Options", "nosniff");
    isAnswered = true;
  }

  private void put(String name, String value) {
    headers.putIfAbsent(name, new ArrayList<>(List.of(value)));
  }

  private void safely(Runnable hook) {
    try {
      hook.run();
    } catch (RuntimeException e) {
      hooks.log().accept("a hook failed", e);
    }
  }
}
