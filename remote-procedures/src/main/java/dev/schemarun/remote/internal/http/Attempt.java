package dev.schemarun.remote.internal.http;

import java.io.IOException;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.EndpointDetails;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.Method;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.HttpResponseInformationCallback;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/** How far one request has come. Apache's client does not say, so its last step is watched. */
final class Attempt {
  private final HttpClientContext context = HttpClientContext.create();
  private volatile boolean isSent;
  private boolean hasNewTunnel;

  /** A kept connection could not be used, and nothing was sent on it. */
  static final class StaleConnection extends IOException {
    private static final long serialVersionUID = 1L;
  }

  /** Writes each request, after checking its connection. */
  static final class Watcher extends HttpRequestExecutor {
    @Override
    public ClassicHttpResponse execute(
        ClassicHttpRequest request,
        HttpClientConnection connection,
        @Nullable HttpResponseInformationCallback callback,
        HttpContext context)
        throws IOException, HttpException {
      Attempt attempt = (Attempt) context.getAttribute(Attempt.class.getName());
      if (Method.CONNECT.isSame(request.getMethod())) {
        attempt.hasNewTunnel = true;
      } else if (!attempt.hasNewTunnel && isStale(connection)) {
        throw new StaleConnection();
      } else {
        attempt.isSent = true;
      }
      return super.execute(request, connection, callback, context);
    }

    /**
     * Whether the server has closed a kept connection, or has written to it unasked. Some send a
     * 408 as they close one, which would be taken for the answer to the next request.
     */
    private static boolean isStale(HttpClientConnection connection) throws IOException {
      EndpointDetails traffic = connection.getEndpointDetails();
      long received = traffic.getReceivedBytesCount();
      return traffic.getRequestCount() > 0
          && (connection.isStale() || traffic.getReceivedBytesCount() != received);
    }
  }

  Attempt() {
    context.setAttribute(Attempt.class.getName(), this);
  }

  /** Sends the request, on the first connection that is sound. */
  ClassicHttpResponse execute(CloseableHttpClient client, ClassicHttpRequest message)
      throws IOException {
    while (true) {
      try {
        return client.executeOpen(null, message, context);
      } catch (StaleConnection e) {
        // The client has closed that connection, and takes another.
      }
    }
  }

  /**
   * Whether any of the request may have reached the server. If there is an answer and this is
   * false, it is a proxy's refusal to connect.
   */
  boolean isSent() {
    return isSent;
  }
}
