package dev.schemarun.rpc.internal.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.HttpService;
import dev.schemarun.rpc.internal.call.CallLimits;
import dev.schemarun.rpc.internal.call.Workers;
import dev.schemarun.rpc.internal.http.ErrorBodies;
import dev.schemarun.rpc.internal.http.ServerPolicy;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import tools.jackson.databind.JsonNode;

/** A service listening on Jetty. */
public final class JettyServer implements AutoCloseable {
  public static final String LOOPBACK = "127.0.0.1";

  /**
   * Threads beyond those that calls and streams can hold, so that refusals and /health are always
   * answered.
   */
  private static final int SPARE_THREADS = 32;

  /**
   * Linux lets a write go on only when a third of the buffer has been read. With the megabytes that
   * it would choose, a client that reads 50 kB a second would look idle.
   */
  private static final int SEND_BUFFER_BYTES = 200_000;

  private static final int MOST_HEAD_BYTES = 32 * 1024;
  private static final int MOST_WAITING_CONNECTIONS = 1_024;

  private final HttpService service;
  private final Server server;
  private final GracefulHandler graceful;
  private final JettyWatcher watcher = new JettyWatcher();
  private final JettySockets sockets;
  private final ServerConnector connector;
  private final CountDownLatch closed = new CountDownLatch(1);

  private JettyServer(HttpService service) {
    this.service = service;
    ServerPolicy policy = service.policy();
    this.server = new Server(threads(service.limits()));
    this.sockets = new JettySockets(server, policy, service.limits());
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MOST_HEAD_BYTES);
    // Paths are split before they are decoded and never name a file, so %2F is not ambiguous.
    http.setUriCompliance(UriCompliance.UNSAFE);
    this.connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setIdleTimeout(policy.idleTime().toMillis());

    connector.setAcceptedSendBufferSize(SEND_BUFFER_BYTES);
    connector.setAcceptQueueSize(MOST_WAITING_CONNECTIONS);
    server.addConnector(connector);

    server.setErrorHandler(JettyServer::refuse);
    this.graceful =
        new GracefulHandler(
            new Handler.Abstract() {
              @Override
              public boolean handle(Request request, Response response, Callback callback) {
                serve(request, response, callback);
                return true;
              }
            }) {
          // Serves requests as usual during shutdown. Each protocol then refuses in its own way,
          // which is not always a 503.
          @Override
          protected void handleShutdownRejection(
              Request request, Response response, Callback callback) {
            serve(request, response, callback);
          }
        };
    server.setHandler(graceful);
  }

  /** Port 0 takes any that is free. */
  public static JettyServer start(HttpService service, String host, int port) throws IOException {
    JettyServer jetty = new JettyServer(service);
    jetty.connector.setHost(host);
    jetty.connector.setPort(port);
    try {
      jetty.server.start();
      jetty.watcher.start();
      return jetty;
    } catch (Exception e) {
      jetty.close();
      String reason = e.getCause() == null ? e.getMessage() : e.getCause().getMessage();
      throw new IOException(
          "cannot listen on "
              + host
              + ":"
              + port
              + ": "
              + requireNonNullElse(reason, "no such host"),
          e);
    }
  }

  public int port() {
    return connector.getLocalPort();
  }

  public void join() throws InterruptedException {
    closed.await();
  }

  /**
   * Takes no more calls, ends streams, and waits for the calls and responses in flight, but not for
   * idle connections. It listens until then, to say that it is not ready.
   */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public synchronized void close() {
    if (closed.getCount() == 0) {
      return;
    }
    boolean wasInterrupted = Thread.interrupted();
    long deadline = System.nanoTime() + service.limits().drainTime().toNanos();
    try (service;
        watcher) {
      service.drain();
      CompletableFuture<Void> responses = graceful.shutdown();
      sockets.closeAll();
      responses.completeOnTimeout(null, deadline - System.nanoTime(), TimeUnit.NANOSECONDS).join();
      server.stop();
    } catch (Exception e) {
      throw new IllegalStateException("the server did not stop cleanly", e);
    } finally {
      closed.countDown();
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void serve(Request request, Response response, Callback callback) {
    new JettyExchange(request, response, callback, watcher, sockets).serve(service);
  }

  /**
   * Makes Jetty's thread pool. A request's thread may cause another to be started, which must not
   * inherit its thread-locals.
   */
  private static QueuedThreadPool threads(CallLimits limits) {
    int spare = SPARE_THREADS + Runtime.getRuntime().availableProcessors();
    return new QueuedThreadPool(limits.maxCalls() + limits.maxStreams() + spare) {
      @Override
      public Thread newThread(Runnable work) {
        Thread thread = Workers.newThread(work);
        thread.setDaemon(false);
        thread.setContextClassLoader(JettyServer.class.getClassLoader());
        return thread;
      }
    };
  }

  /**
   * Writes the JSON error for a request that Jetty itself refuses, such as one whose headers are
   * too long.
   */
  private static boolean refuse(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    ErrorCode code =
        Stream.of(ErrorCode.values())
            .filter(known -> known.httpStatus() == status && status != 400)
            .findFirst()
            .orElse(ErrorCode.BAD_REQUEST);
    JsonNode body =
        ErrorBodies.rest(new ProcedureException(code, HttpStatus.getMessage(status)), "");
    response.getHeaders().put("Content-Type", MediaTypes.JSON);
    if (status == 503) {
      response.getHeaders().put("Retry-After", "1");
    }
    response.write(true, UTF_8.encode(Json.compact(body)), callback);
    return true;
  }
}
