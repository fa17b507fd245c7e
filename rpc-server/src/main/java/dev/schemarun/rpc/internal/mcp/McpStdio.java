package dev.schemarun.rpc.internal.mcp;

import static dev.schemarun.schema.internal.support.Json.NODES;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.rpc.internal.call.CallLimits;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.rpc.internal.call.Capacity;
import dev.schemarun.rpc.internal.call.HookChain;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.rpc.internal.call.RequestHooks;
import dev.schemarun.rpc.internal.call.Workers;
import dev.schemarun.rpc.internal.http.RequestHead;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.LineReader;
import dev.schemarun.schema.internal.support.McpWire;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;

/**
 * Serves one client, a message on each line. Reading goes on during calls, or their cancellations
 * would go unseen.
 */
public final class McpStdio {
  private static final int MOST_WAITING = 1_000;
  private static final int SECONDS_TO_FINISH_QUERIES = 5;

  /**
   * Finds the id at the start or end of a message that is not valid JSON, so that the error can
   * still be matched to its request.
   */
  private static final String ID =
      "(?:^\\{\\s*(?:\"jsonrpc\":\\s*\"2.0\",\\s*)?|\"jsonrpc\":\\s*\"2.0\",\\s*(?=\"id\":[^{}]*}\\s*$))\"id\":\\s*(0|[1-9]\\d{0,17}|\"[\\w-]{1,100}\")\\s*[,}]";

  private final McpProtocol protocol;
  private final Capacity capacity;
  private final RequestHooks hooks;
  private final OutputStream out;
  private final Semaphore room;
  private final ThreadPoolExecutor runners;
  private final Map<JsonNode, CallScope> running = new ConcurrentHashMap<>();

  /** The one thread that writes. It is never interrupted, since that would close an NIO stream. */
  private final ExecutorService writer =
      new ThreadPoolExecutor(
          0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Workers::newThread);

  /** Completes at the end of the input, and fails if either stream does. */
  private final CompletableFuture<Void> end = new CompletableFuture<>();

  public McpStdio(McpProtocol protocol, CallLimits limits, RequestHooks hooks, OutputStream out) {
    this.protocol = protocol;
    this.capacity = new Capacity(limits);
    this.hooks = hooks.sharing(capacity);
    this.out = out;
    int most = limits.maxCalls();
    this.room = new Semaphore(most + MOST_WAITING);
    this.runners =
        new ThreadPoolExecutor(
            most, most, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), Workers::newThread);
    runners.allowCoreThreadTimeOut(true);
  }

  /**
   * Serves until the input ends or this thread is interrupted, and then waits for the calls in
   * flight. At the end of the input, queries get a few seconds to finish; after an interrupt they
   * get none. Mutations get the whole time to drain in both cases.
   */
  public void serve(InputStream in) throws IOException {
    try (capacity) {
      try {
        capacity.workers().execute(() -> read(new LineReader(in)));
        end.get();
        runners.shutdown();
        runners.awaitTermination(SECONDS_TO_FINISH_QUERIES, TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (ExecutionException e) {
        throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
      } finally {
        runners.shutdown();
        running.values().forEach(CallScope::cancel);
        capacity.awaitIdle(runners::isTerminated);
      }
    }
  }

  private void read(LineReader lines) {
    try {
      while (!end.isDone()) {
        takeLine(lines);
      }
    } catch (IOException | RuntimeException | Error e) {
      end.completeExceptionally(e);
    }
  }

  private void takeLine(LineReader lines) throws IOException {
    String line = "";
    try {
      line = lines.next();
      if (line == null) {
        end.complete(null);
      } else if (!line.isBlank()) {
        dispatch(Json.read(line));
      }
    } catch (UnreadableException e) {
      Matcher id = Pattern.compile(ID).matcher(line);
      write(
          McpError.unreadable(e)
              .reply(id.find() ? Json.read(id.group(1)) : NullNode.getInstance()));
    }
  }

  /**
   * Handles one message or a batch of them, which the 2025-03-26 revision allows. A batch gets one
   * answer, after its last request has ended.
   */
  private void dispatch(JsonNode json) {
    if (!json.isArray() || json.isEmpty()) {
      dispatch(new McpMessage(json), this::write);
      return;
    }
    ArrayNode replies = NODES.arrayNode();
    AtomicInteger left = new AtomicInteger(json.size());
    Consumer<JsonNode> gatherer =
        reply -> {
          synchronized (replies) {
            if (!reply.isMissingNode()) {
              replies.add(reply);
            }
            if (left.decrementAndGet() == 0 && !replies.isEmpty()) {
              write(replies);
            }
          }
        };
    json.forEach(message -> dispatch(new McpMessage(message), gatherer));
  }

  /**
   * Handles one message, and gives its reply to the taker. That is a missing node if the message
   * needs no reply.
   */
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
      throw new McpError(McpWire.INVALID_REQUEST, 400, "a call with this id is still running");
    }
    if (!awaitRoom()) {
      throw McpError.of(Refusals.busy());
    }
    CallScope calls = new CallScope(new HookChain(RequestHead.NONE, hooks), capacity);
    running.put(request.id(), calls);
    try {
      runners.execute(() -> {
        JsonNode reply = call(tool, request, calls);
        running.remove(request.id());
        room.release();
        taker.accept(calls.isAborted() ? MissingNode.getInstance() : reply);
      });
    } catch (RejectedExecutionException e) {
      throw McpError.of(Refusals.stopping());
    }
  }

  private JsonNode call(Tool tool, McpMessage request, CallScope calls) {
    try (calls) {
      return protocol.reply(request, new ToolCall(tool, request, calls, this::write).run());
    }
  }

  /**
   * Waits up to a second for room in the queue. That slows a client that sends too fast, while
   * calls that hang cannot stop us from reading cancellations.
   */
  private boolean awaitRoom() {
    try {
      return room.tryAcquire(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Waits for the write, so that a client who reads slowly slows its calls. */
  private void write(JsonNode message) {
    if (message.isMissingNode()) {
      return;
    }
    byte[] line = (Json.compact(message) + "\n").getBytes(UTF_8);
    CompletableFuture.runAsync(
            () -> {
              try {
                out.write(line);
                out.flush();
              } catch (IOException e) {
                end.completeExceptionally(e);
              }
            },
            writer)
        .join();
  }
}
