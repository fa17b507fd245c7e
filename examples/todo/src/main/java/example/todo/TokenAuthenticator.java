package example.todo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Discoverable;
import dev.schemarun.procedures.http.Authenticator;
import java.security.MessageDigest;
import java.util.Optional;

/** Accepts the bearer token in TODO_TOKEN. While that is not set, it accepts nobody. */
@Discoverable
public final class TokenAuthenticator implements Authenticator {
  @Override
  public Optional<Context> authenticate(String credential, Context context) {
    String token = requireNonNullElse(System.getenv("TODO_TOKEN"), "");
    boolean matches = MessageDigest.isEqual(credential.getBytes(UTF_8), token.getBytes(UTF_8));
    return matches && !token.isEmpty() ? Optional.of(context) : Optional.empty();
  }
}
