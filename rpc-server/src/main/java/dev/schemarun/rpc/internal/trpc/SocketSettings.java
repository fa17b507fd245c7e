package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.rpc.internal.call.Capacity;
import dev.schemarun.rpc.internal.call.RequestHooks;
import dev.schemarun.rpc.internal.http.AccessLog;

/** What a server's WebSockets have in common. */
record SocketSettings(
    TrpcRouter router,
    ValueFraming framing,
    int maxBody,
    RequestHooks hooks,
    Capacity capacity,
    AccessLog log) {}
