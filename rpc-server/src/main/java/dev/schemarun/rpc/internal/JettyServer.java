package dev.schemarun.rpc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.exchange.ErrorBodies;
import dev.schemarun.rpc.internal.exchange.Payload;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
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

  /** Twice the limit on open streams, so that streams cannot starve calls. */
  private static final int MOST_THREADS = 400;

  private static final int MOST_HEAD_BYTES = 32 * 1024;
  private static final Duration TIME_TO_FINISH = Duration.ofSeconds(30);

  private final HttpService service;
  private final Server server = new Server(new QueuedThreadPool(MOST_THREADS));
  private final ServerConnector connector;

  private JettyServer(HttpService service) {
    this.service = service;
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MOST_HEAD_BYTES);
    // Paths are split before they are decoded and never name a file, so %2F is not ambiguous.
    http.setUriCompliance(UriCompliance.UNSAFE);
    this.connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setIdleTimeout(service.idleTime().toMillis());
    server.addConnector(connector);
    server.setStopTimeout(TIME_TO_FINISH.toMillis());
    server.setErrorHandler(JettyServer::refuse);
    server.setHandler(
        new GracefulHandler(
            new Handler.Abstract() {
              @Override
              public boolean handle(Request request, Response response, Callback callback) {
                new JettyExchange(request, response, callback).serve(service);
                return true;
              }
            }));
  }

  /** Port 0 takes any that is free. */
  public static JettyServer start(HttpService service, String host, int port) throws IOException {
    JettyServer jetty = new JettyServer(service);
    jetty.connector.setHost(host);
    jetty.connector.setPort(port);
    try {
      jetty.server.start();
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
    server.join();
  }

  /** Takes no more requests, ends streams, and waits for the calls in flight. */
  @Override
  public synchronized void close() {
    service.setStopping(true);
    try {
      server.stop();
    } catch (TimeoutException ignored) {
      // Calls that outlast their time have been cut off, and the server has stopped.
    } catch (Exception e) {
      throw new IllegalStateException("the server did not stop cleanly", e);
    } finally {
      service.setStopping(false);
    }
  }

  /** For what Jetty itself refuses, such as a head that is too long. */
  private static boolean refuse(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    ErrorCode code =
        Stream.of(ErrorCode.values())
            .filter(known -> known.httpStatus() == status && status != 400)
            .findFirst()
            .orElse(ErrorCode.BAD_REQUEST);
    JsonNode body =
        ErrorBodies.rest(new ProcedureException(code, HttpStatus.getMessage(status)), "");
    response.getHeaders().put("Content-Type", "application/json");
    response.write(true, UTF_8.encode(Payload.text(body)), callback);
    return true;
  }
}
