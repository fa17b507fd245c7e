package dev.schemarun.rpc.internal.jetty;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.call.CallLimits;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.rpc.internal.http.MessageSocket;
import dev.schemarun.rpc.internal.http.ServerPolicy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.WebSocketComponents;
import org.eclipse.jetty.websocket.core.server.Handshaker;
import org.eclipse.jetty.websocket.core.server.WebSocketServerComponents;

/** A server's WebSockets. */
final class JettySockets {
  private static final int MOST_OPEN = 2_000;

  private final Set<JettySocket> open = ConcurrentHashMap.newKeySet();
  private final int mostOpen;
  private final Server server;
  private final ServerPolicy policy;
  private final WebSocketComponents components;

  JettySockets(Server server, ServerPolicy policy, CallLimits limits) {
    this.mostOpen = Math.max(MOST_OPEN, limits.maxStreams());
    this.server = server;
    this.policy = policy;
    this.components = WebSocketServerComponents.ensureWebSocketComponents(server);
  }

  /** Throws unless the connection has become a WebSocket. */
  void upgrade(
      Request request,
      Response response,
      Callback callback,
      Function<MessageSocket, MessageSocket.Listener> opener) {
    if (open.size() >= mostOpen) {
      throw Refusals.busy();
    }
    boolean isUpgraded;
    try {
      isUpgraded =
          Handshaker.newInstance()
              .upgradeRequest(
                  (upgrade, answer, done) -> {
                    // Compression would cost each idle connection a pair of buffers.
                    answer.setExtensions(List.of());
                    return new JettySocket(opener, open, policy, server.getScheduler());
                  },
                  request,
                  response,
                  callback,
                  components,
                  null);
    } catch (RuntimeException e) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "this is not a WebSocket's handshake", e);
    }
    if (!isUpgraded) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "this is not a WebSocket's handshake");
    }
  }

  void closeAll() {
    open.forEach(JettySocket::close);
  }
}
