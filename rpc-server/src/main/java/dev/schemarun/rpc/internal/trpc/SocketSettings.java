package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.rpc.internal.exchange.AccessLog;
import dev.schemarun.rpc.internal.exchange.Capacity;
import dev.schemarun.rpc.internal.exchange.RequestHooks;

/** What a server's WebSockets have in common. */
record SocketSettings(
    TrpcRouter router,
    ValueFraming framing,
    int maxBody,
    RequestHooks hooks,
    Capacity capacity,
    AccessLog log) {}
