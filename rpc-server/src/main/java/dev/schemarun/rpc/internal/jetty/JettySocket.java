package dev.schemarun.rpc.internal.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.rpc.internal.http.MessageSocket;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.rpc.internal.http.ServerPolicy;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Scheduler;
import org.eclipse.jetty.websocket.core.CloseStatus;
import org.eclipse.jetty.websocket.core.CoreSession;
import org.eclipse.jetty.websocket.core.Frame;
import org.eclipse.jetty.websocket.core.FrameHandler;
import org.eclipse.jetty.websocket.core.OpCode;
import org.jspecify.annotations.Nullable;

/**
 * One WebSocket. It joins frames into messages, and pings to learn whether its client is still
 * there.
 */
final class JettySocket implements FrameHandler, MessageSocket {
  private static final int BYTES_BETWEEN_PINGS = 32 * 1024;

  private final Function<MessageSocket, Listener> opener;
  private final Set<JettySocket> open;
  private final ServerPolicy policy;
  private final Scheduler scheduler;
  private ByteArrayOutputStream message = new ByteArrayOutputStream();
  private volatile @Nullable CoreSession session;
  private volatile @Nullable Listener listener;
  private volatile Scheduler.@Nullable Task nextPing;
  private volatile long heardAt = System.nanoTime();
  private CompletableFuture<Void> lastWrite = CompletableFuture.completedFuture(null);
  private int unpinged;

  JettySocket(
      Function<MessageSocket, Listener> opener,
      Set<JettySocket> open,
      ServerPolicy policy,
      Scheduler scheduler) {
    this.opener = opener;
    this.open = open;
    this.policy = policy;
    this.scheduler = scheduler;
  }

  @Override
  public void onOpen(CoreSession opened, Callback callback) {
    session = opened;
    opened.setIdleTimeout(Duration.ZERO);
    open.add(this);
    listener = opener.apply(this);
    callback.succeeded();
    ping();
    opened.demand();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void onFrame(Frame frame, Callback callback) {
    heardAt = System.nanoTime();
    byte[] payload = frame.hasPayload() ? BufferUtil.toArray(frame.getPayload()) : new byte[0];
    boolean isLast = frame.isFin();
    byte kind = frame.getOpCode();
    callback.succeeded();
    if (kind == OpCode.PING) {
      write(new Frame(OpCode.PONG, ByteBuffer.wrap(payload))).thenRun(session()::demand);
    } else if (kind == OpCode.PONG) {
      session().demand();
    } else if (kind != OpCode.CLOSE) {
      take(payload, isLast);
    }
  }

  @Override
  public void onError(Throwable failure, Callback callback) {
    callback.succeeded();
  }

  @Override
  public void onClosed(CloseStatus status, Callback callback) {
    open.remove(this);
    Optional.ofNullable(nextPing).ifPresent(Scheduler.Task::cancel);
    Optional.ofNullable(listener).ifPresent(Listener::onClose);
    callback.succeeded();
  }

  /**
   * A ping reaches a slow reader only after all that was sent before it, which the network's
   * buffers may hold for minutes. So pings are spread through the text, and a client that reads
   * keeps answering.
   */
  @Override
  public synchronized CompletableFuture<Void> send(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    for (int start = 0; start < bytes.length; start += BYTES_BETWEEN_PINGS) {
      int length = Math.min(BYTES_BETWEEN_PINGS, bytes.length - start);
      ByteBuffer part = ByteBuffer.wrap(bytes, start, length);
      writeInTurn(
          new Frame(
              start == 0 ? OpCode.TEXT : OpCode.CONTINUATION,
              start + length == bytes.length,
              part));
      unpinged += length;
      if (unpinged >= BYTES_BETWEEN_PINGS) {
        unpinged = 0;
        writeInTurn(new Frame(OpCode.PING));
      }
    }
    return lastWrite;
  }

  @Override
  public void close() {
    session().close(CloseStatus.SHUTDOWN, "", Callback.NOOP);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void take(byte[] part, boolean isLast) {
    if (part.length > policy.maxMessage() - message.size()) {
      session()
          .close(
              CloseStatus.MESSAGE_TOO_LARGE,
              Refusals.tooLarge("the message", policy.maxMessage()).getMessage(),
              Callback.NOOP);
      return;
    }
    message.writeBytes(part);
    if (!isLast) {
      session().demand();
      return;
    }
    byte[] bytes = message.toByteArray();
    message = new ByteArrayOutputStream();
    try {
      requireNonNull(listener)
          .onMessage(Payload.utf8(bytes, "the message"))
          .thenRun(session()::demand);
    } catch (ProcedureException e) {
      session().close(CloseStatus.BAD_PAYLOAD, e.getMessage(), Callback.NOOP);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void ping() {
    if (System.nanoTime() - heardAt > policy.idleTime().toNanos()) {
      session().abort();
    } else if (open.contains(this)) {
      write(new Frame(OpCode.PING));
      nextPing = scheduler.schedule(this::ping, policy.idleTime().dividedBy(3));
    }
  }

  /** Queues a frame after all earlier ones. Jetty's own queue would let a ping overtake them. */
  private void writeInTurn(Frame frame) {
    lastWrite = lastWrite.thenCompose(written -> write(frame));
  }

  private CompletableFuture<Void> write(Frame frame) {
    return Callback.Completable.with(written -> session().sendFrame(frame, written, false));
  }

  private CoreSession session() {
    return requireNonNull(session);
  }
}
