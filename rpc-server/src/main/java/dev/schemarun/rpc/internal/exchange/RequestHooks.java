package dev.schemarun.rpc.internal.exchange;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** What the program brings to every request. The log hears failures whose text is not sent. */
public record RequestHooks(
    Context context,
    Optional<Authenticator> authenticator,
    List<HttpHooks> all,
    BiConsumer<String, Throwable> log) {}
