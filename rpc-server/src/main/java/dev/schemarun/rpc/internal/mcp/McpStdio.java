package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.exchange.CallLimits;
import dev.schemarun.rpc.internal.exchange.CallScope;
import dev.schemarun.rpc.internal.exchange.Capacity;
import dev.schemarun.rpc.internal.exchange.Refusals;
import dev.schemarun.rpc.internal.exchange.RequestHead;
import dev.schemarun.rpc.internal.exchange.RequestHooks;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.LineReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;

/**
 * Serves one client, a message on each line. Reading goes on during calls, or their cancellations
 * would go unseen.
 */
public final class McpStdio {
  private static final int MOST_WAITING = 1_000;
  private static final int SECONDS_TO_FINISH_QUERIES = 5;

  /** Where clients put the id, so that a message which cannot be read may still get its answer. */
  private static final String ID =
      "(?:^\\{\\s*(?:\"jsonrpc\":\\s*\"2.0\",\\s*)?|\"jsonrpc\":\\s*\"2.0\",\\s*(?=\"id\":[^{}]*}\\s*$))\"id\":\\s*(0|[1-9]\\d{0,17}|\"[\\w-]{1,100}\")\\s*[,}]";

  private final McpProtocol protocol;
  private final Capacity capacity;
  private final RequestHooks hooks;
  private final Outbox out;
  private final WorkerPool workers;
  private final ReadLoop loop;
  private final Semaphore room;
  private final Map<JsonNode, CallScope> running = new ConcurrentHashMap<>();

  public McpStdio(McpProtocol protocol, CallLimits limits, RequestHooks hooks, OutputStream out) {
    this.protocol = protocol;
    this.capacity = new Capacity(limits);
    this.hooks = hooks.sharing(capacity);
    this.out = new Outbox(out);
    this.room = new Semaphore(limits.maxCalls() + MOST_WAITING);
    this.workers = new WorkerPool(limits.maxCalls());
    this.loop = new ReadLoop(workers);
  }

  /** Returns when the input has ended and the calls in flight have been answered. */
  public void serve(InputStream in) throws IOException {
    LineReader lines = new LineReader(in);
    try (capacity) {
      try {
        loop.run(() -> !out.isBroken() && take(lines));
      } finally {
        finish();
      }
    }
  }

  /** False at the end of the input. */
  private boolean take(LineReader lines) throws IOException {
    if (!lines.hasWaitingLine() && out.claimUnsent()) {
      loop.keep(out::send);
      return true;
    }
    String line = "";
    try {
      line = lines.next();
      if (line != null && !line.isBlank()) {
        dispatch(Json.read(line));
      }
      return line != null;
    } catch (UnreadableException e) {
      Matcher id = Pattern.compile(ID).matcher(line);
      write(
          McpError.unreadable(e)
              .reply(id.find() ? Json.read(id.group(1)) : NullNode.getInstance()));
      return true;
    }
  }

  /** A batch, which only 2025-03-26 has, is answered when its last request is. */
  private void dispatch(JsonNode json) {
    if (!json.isArray() || json.isEmpty()) {
      dispatch(new McpMessage(json), this::write);
      return;
    }
    ArrayNode replies = JsonNodeFactory.instance.arrayNode();
    AtomicInteger left = new AtomicInteger(json.size());
    json.forEach(
        message ->
            dispatch(
                new McpMessage(message),
                reply -> {
                  synchronized (replies) {
                    if (!reply.isMissingNode()) {
                      replies.add(reply);
                    }
                    if (left.decrementAndGet() == 0 && !replies.isEmpty()) {
                      write(replies);
                    }
                  }
                }));
  }

  /** The taker gets a missing node if there is to be no answer. */
  private void dispatch(McpMessage message, Consumer<JsonNode> taker) {
    try {
      if (!message.wantsAnswer()) {
        CallScope cancelled =
            message.isCancellation() ? running.get(message.params().path("requestId")) : null;
        if (cancelled != null) {
          cancelled.abort();
        }
        taker.accept(MissingNode.getInstance());
        return;
      }
      message.check();
      if (message.isCall()) {
        start(protocol.toolOf(message), message, taker);
      } else {
        taker.accept(protocol.answer(message));
      }
    } catch (McpError e) {
      taker.accept(e.reply(message.id()));
    }
  }

  private void start(Tool tool, McpMessage request, Consumer<JsonNode> taker) {
    if (running.containsKey(request.id())) {
      throw new McpError(McpError.INVALID_REQUEST, 400, "a call with this id is still running");
    }
    if (!awaitRoom()) {
      throw McpError.of(Refusals.busy());
    }
    CallScope calls = new CallScope(RequestHead.NONE, hooks, capacity);
    running.put(request.id(), calls);
    loop.submit(
        tool.name(),
        () -> call(tool, request, calls),
        reply -> {
          running.remove(request.id());
          room.release();
          taker.accept(calls.isAborted() ? MissingNode.getInstance() : reply);
        });
  }

  private JsonNode call(Tool tool, McpMessage request, CallScope calls) {
    try (calls) {
      calls.reserveCall();
      return protocol.reply(request, new ToolCall(tool, request, this::write).run(calls));
    } catch (ProcedureException e) {
      return McpError.of(e).reply(request.id());
    }
  }

  /**
   * A client that sends faster than its calls end is slowed, but calls that hang must not stop the
   * reading.
   */
  private boolean awaitRoom() {
    try {
      return room.tryAcquire(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /**
   * Requests that were piped in still get their answers. Then queries are interrupted, and
   * mutations waited for.
   */
  private void finish() {
    if (out.claimUnsent()) {
      workers.execute(out::send);
    }
    workers.shutdown();
    try {
      if (out.isBroken() || !workers.awaitEnd(Duration.ofSeconds(SECONDS_TO_FINISH_QUERIES))) {
        running.values().forEach(CallScope::cancel);
        workers.awaitEnd(capacity.limits.drainTime());
      }
      if (running.isEmpty()) {
        capacity.drain();
      }
    } catch (InterruptedException e) {
      // As Ctrl-C does to a command.
      running.values().forEach(CallScope::abort);
      capacity.drain();
      Thread.currentThread().interrupt();
    }
  }

  /** What the reader writes goes out together, when it has no more requests to take. */
  private void write(JsonNode message) {
    if (message.isMissingNode()) {
      return;
    }
    out.add(message);
    if (!loop.isOnReader()) {
      out.send();
    }
  }
}
