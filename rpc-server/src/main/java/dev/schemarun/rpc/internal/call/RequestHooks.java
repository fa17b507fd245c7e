package dev.schemarun.rpc.internal.call;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Resources;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The author's code that takes part in every request: the starting context, the authenticator, the
 * hooks and the logs.
 */
public record RequestHooks(
    Context context,
    Optional<Authenticator> authenticator,
    List<HttpHooks> all,
    BiConsumer<String, Throwable> log,
    Optional<Consumer<String>> accessLog) {
  public Optional<URI> authorizationServer() {
    return authenticator.flatMap(Authenticator::authorizationServer);
  }

  /** A copy with the server's resources in the context. */
  public RequestHooks sharing(Capacity capacity) {
    return new RequestHooks(
        context.with(Resources.class, capacity.resources), authenticator, all, log, accessLog);
  }
}
