package dev.schemarun.rpc.internal.http;

import java.util.concurrent.CompletableFuture;

/** A WebSocket that carries text, as the protocols see it, whatever the server. */
public interface MessageSocket {
  /** Completes when the text has been written, and fails if the client has left. */
  CompletableFuture<Void> send(String text);

  void close();

  /** Hears one socket's messages in turn. */
  interface Listener {
    /** The next message is not read until the result completes. It must not block. */
    CompletableFuture<?> onMessage(String text);

    void onClose();
  }
}
