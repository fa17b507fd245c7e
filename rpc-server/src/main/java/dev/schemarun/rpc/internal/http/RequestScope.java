package dev.schemarun.rpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.http.ResponseHead;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.rpc.internal.call.Capacity;
import dev.schemarun.rpc.internal.call.HookChain;
import dev.schemarun.rpc.internal.call.RequestHooks;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import dev.schemarun.schema.internal.support.Wording;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** One HTTP request, its calls, and the response as it is put together. */
public final class RequestScope implements ResponseHead, AutoCloseable {
  private static final Pattern HEADER_NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
  private static final Pattern HEADER_VALUE = Pattern.compile("[\\t\\x20-\\x7e]*");

  final Capacity capacity;
  private final Exchange exchange;
  private final RequestHead request;
  private final RequestHooks hooks;
  private final HookChain chain;
  private final CallScope calls;
  private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private volatile boolean isAnswered;
  private int status;

  public RequestScope(
      Exchange exchange, RequestHead request, RequestHooks hooks, Capacity capacity) {
    this.exchange = exchange;
    this.request = request;
    this.hooks = hooks;
    this.capacity = capacity;
    this.chain = new HookChain(request, hooks);
    this.calls = new CallScope(chain, capacity);
    exchange.watch(calls);
  }

  public Exchange exchange() {
    return exchange;
  }

  /** The request as the client made it, which behind a trusted proxy is not the exchange's own. */
  public RequestHead request() {
    return request;
  }

  public HookChain hookChain() {
    return chain;
  }

  public CallScope calls() {
    return calls;
  }

  public void sendJson(int code, JsonNode body) throws IOException {
    send(code, MediaTypes.JSON, Json.compact(body).getBytes(UTF_8));
  }

  public void send(int code, String type, byte[] body) throws IOException {
    finishHead(code, type);
    boolean hasBody = status != 204 && status != 304;
    exchange.send(
        status,
        headers,
        !hasBody
            ? new byte[0]
            : body.length >= Gzip.LEAST_BYTES && compresses(type) ? Gzip.of(body) : body);
  }

  /** Begins a response whose parts must reach the client as they are flushed. */
  OutputStream open(String type) throws IOException {
    put("Cache-Control", "no-cache, no-transform");
    put("X-Accel-Buffering", "no");
    finishHead(200, type);
    return exchange.open(status, headers);
  }

  /** Begins a response of unknown length, which closing the stream completes. */
  public OutputStream openLarge(int code, String type) throws IOException {
    finishHead(code, type);
    return compresses(type)
        ? Gzip.around(exchange.open(status, headers))
        : exchange.open(status, headers);
  }

  /** Sets the Allow header, and returns the 405 error for a subject such as "this path". */
  public ProcedureException wrongMethod(String subject, List<String> allowed) {
    header("Allow", String.join(", ", allowed));
    List<String> named = allowed.stream().filter(method -> !method.equals("HEAD")).toList();
    return new ProcedureException(
        ErrorCode.METHOD_NOT_SUPPORTED, subject + " takes " + Wording.series(named, "or"));
  }

  public boolean isAnswered() {
    return isAnswered;
  }

  @Override
  public List<String> procedures() {
    return chain.procedures();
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
      throw new IllegalArgumentException(
          "the header " + Wording.quote(name) + " cannot be set, or not to that value");
    }
    headers.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
  }

  /** Lets the client have its answer now if closing will wait for work that is overdue. */
  public void finish() throws IOException {
    if (calls.closesSlowly()) {
      exchange.finish();
    }
  }

  @Override
  public void close() {
    calls.close();
  }

  private void finishHead(int code, String type) {
    status = code;
    chain.beforeResponse(this);
    if (calls.closesSlowly() || capacity.isStopping()) {
      put("Connection", "close");
    }
    if (status == 401) {
      put("WWW-Authenticate", ProtectedResource.challenge(request, hooks));
    }
    if (status == 503) {
      put("Retry-After", "1");
    }
    if (MediaTypes.canRunScripts(type)) {
      put("Content-Security-Policy", "sandbox");
    }
    put("Content-Type", type);
    put("X-Content-Type-Options", "nosniff");
    isAnswered = true;
  }

  /**
   * Decides whether to gzip the response, and sets the headers to match. Behind a gateway it never
   * does, because the gateway compresses.
   */
  private boolean compresses(String type) {
    if (!MediaTypes.isText(type)
        || exchange.isBehindGateway()
        || headers.containsKey("Content-Encoding")) {
      return false;
    }
    header("Vary", "Accept-Encoding");
    boolean isWanted = request.header("Accept-Encoding").filter(Gzip::isAmong).isPresent();
    if (isWanted) {
      put("Content-Encoding", "gzip");
    }
    return isWanted;
  }

  private void put(String name, String value) {
    headers.putIfAbsent(name, new ArrayList<>(List.of(value)));
  }
}
