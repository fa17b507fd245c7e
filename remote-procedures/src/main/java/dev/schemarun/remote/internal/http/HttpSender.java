package dev.schemarun.remote.internal.http;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.Timer;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.DefaultHttpResponseParserFactory;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.ssl.SSLContexts;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests over connections that it keeps open. It follows redirects and retries itself, so
 * that it decides where credentials go and what is sent twice. Safe for many threads.
 *
 * <p>It uses Apache's client, because the JDK's takes about 400 ms longer for a first request.
 */
public final class HttpSender implements AutoCloseable {
  private static final int MOST_REDIRECTS = 10;
  private static final int MOST_RETRIES = 3;
  private static final int MOST_CONNECTIONS = 1_000;

  /** These are curl's limits for an answer's headers. */
  static final Http1Config HEADER_LIMITS =
      Http1Config.custom().setMaxLineLength(100 << 10).setMaxHeaderCount(5_000).build();

  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final Timer timer = new Timer("schemarun-request-timer", true);
  private final CloseableHttpClient client;

  /** The variables say which proxy to use. */
  public HttpSender(Function<String, @Nullable String> variables) {
    Proxies proxies = new Proxies(variables);
    this.client =
        HttpClients.custom()
            .setConnectionManager(
                PoolingHttpClientConnectionManagerBuilder.create()
                    // Setting up TLS takes long, so it waits for the first https connection.
                    .setTlsSocketStrategy((socket, host, port, attachment, context) ->
                        new DefaultClientTlsStrategy(SSLContexts.createDefault())
                            .upgrade(socket, host, port, attachment, context))
                    .setConnectionFactory(
                        ManagedHttpClientConnectionFactory.builder()
                            .http1Config(HEADER_LIMITS)
                            .responseParserFactory(
                                new DefaultHttpResponseParserFactory(HEADER_LIMITS))
                            .build())
                    // A Deadline limits the waiting, and an Attempt checks a kept connection.
                    .setDefaultConnectionConfig(
                        ConnectionConfig.custom()
                            .setConnectTimeout(Timeout.DISABLED)
                            .setSocketTimeout(Timeout.DISABLED)
                            .setValidateAfterInactivity(TimeValue.NEG_ONE_MILLISECOND)
                            .build())
                    .setMaxConnPerRoute(MOST_CONNECTIONS)
                    .setMaxConnTotal(MOST_CONNECTIONS)
                    .build())
            .setDefaultRequestConfig(
                RequestConfig.custom().setProtocolUpgradeEnabled(false).build())
            .setRequestExecutor(new Attempt.Watcher())
            .setRoutePlanner(proxies)
            .setDefaultCredentialsProvider((scope, context) -> proxies.credentialsFor(scope))
            .setUserAgent("schemarun")
            .disableRedirectHandling()
            .disableAutomaticRetries()
            .disableCookieManagement()
            .disableContentCompression()
            .build();
  }

  /**
   * Returns the answer as soon as its head has come, whatever its status. The caller closes it.
   *
   * @param limit the time for each attempt, and the longest wait for a retry
   * @throws ProcedureException if no answer comes
   */
  public Answer send(RemoteRequest first, Duration limit) {
    RemoteRequest request = first;
    int redirects = 0;
    int retries = 0;
    while (true) {
      Answer answer = sendOnce(request, limit);
      Optional<Duration> pause =
          retries < MOST_RETRIES
              ? pauseBeforeRetry(answer, retries).filter(time -> time.compareTo(limit) <= 0)
              : Optional.empty();
      boolean isRedirect =
          REDIRECTS.contains(answer.status()) && !answer.header("Location").isEmpty();
      if (pause.isEmpty() && !isRedirect) {
        return answer;
      }
      answer.close();
      if (pause.isPresent()) {
        retries++;
        sleep(pause.get());
      } else if (++redirects > MOST_REDIRECTS) {
        throw new ProcedureException(
            ErrorCode.BAD_GATEWAY,
            first + " was redirected more than " + MOST_REDIRECTS + " times");
      } else {
        request = redirected(answer);
      }
    }
  }

  @Override
  public void close() {
    timer.cancel();
    client.close(CloseMode.GRACEFUL);
  }

  private Answer sendOnce(RemoteRequest request, Duration limit) {
    HttpUriRequestBase message =
        new HttpUriRequestBase(request.method(), URI.create(request.urlWithCredentials()));
    message.setHeader("Accept-Encoding", "gzip");
    request.allHeaders().forEach(message::setHeader);
    if (request.body() != null) {
      message.setEntity(new ByteArrayEntity(request.body(), null));
    }
    Attempt attempt = new Attempt();
    Deadline deadline = new Deadline(request, attempt, limit, message::cancel);
    timer.schedule(deadline, Deadline.MILLIS_BETWEEN_LOOKS, Deadline.MILLIS_BETWEEN_LOOKS);
    try {
      Answer answer =
          new Answer(request, deadline.await(() -> attempt.execute(client, message)), deadline);
      if (!attempt.isSent()) {
        throw new ProcedureException(
            ErrorCode.BAD_GATEWAY,
            request + " was not sent, because the proxy answered " + answer.statusLine());
      }
      deadline.answered(answer.statusLine());
      return answer;
    } catch (RuntimeException | Error e) {
      deadline.hangUp();
      throw e;
    }
  }

  /** How long to wait before trying again; empty if the request must not be tried again. */
  private static Optional<Duration> pauseBeforeRetry(Answer answer, int retries) {
    // A server that closes an idle connection with a 408 may do so just as a request is on its way.
    if (!answer.request().isSafe() || !List.of(408, 429, 503).contains(answer.status())) {
      return Optional.empty();
    }
    String asked = answer.header("Retry-After").strip();
    if (asked.matches("\\d{1,18}")) {
      return Optional.of(Duration.ofSeconds(Long.parseLong(asked)));
    }
    return Optional.of(
        answer
            .date("Retry-After")
            .map(time -> Duration.between(Instant.now(), time))
            .orElse(Duration.ofMillis(250L << retries)));
  }

  /**
   * Browsers turn a POST into a GET after 301 and 302. That would report success for a change that
   * was never made, so it is refused. A body is not sent to another origin either, because it may
   * hold secrets.
   */
  private static RemoteRequest redirected(Answer answer) {
    RemoteRequest request = answer.request();
    URI target = Urls.follow(request.url(), answer.header("Location"));
    if (answer.status() == 303 && !request.isSafe()) {
      return request.asGet().movedTo(target);
    }
    if (!request.isSafe()
        && (answer.status() < 307 || !Urls.haveOneOrigin(request.url(), target))) {
      throw new ProcedureException(
          ErrorCode.BAD_GATEWAY,
          request
              + " was redirected to "
              + Urls.withoutQuery(target)
              + " with the status "
              + answer.status()
              + ", and was not sent again; check the base URL");
    }
    return request.movedTo(target);
  }

  private static void sleep(Duration time) {
    try {
      TimeUnit.MILLISECONDS.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw Waiting.interrupted();
    }
  }
}
