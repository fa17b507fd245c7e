package dev.schemarun.procedures.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.schemarun.procedures.Context;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthenticatorTest {
  private static final Authenticator BY_DEFAULT = (credential, context) -> Optional.empty();

  private record Sent(Optional<String> authorization, Map<String, String> connectionParams)
      implements Request {
    @Override
    public String method() {
      return "GET";
    }

    @Override
    public String path() {
      return "/";
    }

    @Override
    public Optional<String> header(String name) {
      return authorization.filter(value -> name.equalsIgnoreCase("Authorization"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Bearer a,   token,         b,        a",
    "bEARER  a,  other,         b,        a",
    "Basic a,    other,         b,",
    "Bearera,    other,         b,",
    "Basic a,    token,         b,        b",
    ",           authorization, Bearer b, b",
    ",           other,         Bearer b,"
  })
  void theCredentialIsABearerTokenOrElseAConnectionParameter(
      String header, String name, String value, String credential) {
    assertEquals(
        Optional.ofNullable(credential),
        BY_DEFAULT.credential(new Sent(Optional.ofNullable(header), Map.of(name, value))));
  }

  @Test
  void theSecuritySchemeIsBearer() {
    assertEquals(
        Map.of("Authorization", Json.read("{\"type\": \"http\", \"scheme\": \"bearer\"}")),
        BY_DEFAULT.securitySchemes());
  }

  @Test
  void hooksLeaveTheContextAloneByDefault() {
    Context context = Context.empty().with(String.class, "kept");
    assertSame(context, new HttpHooks() {}.context(new Sent(Optional.empty(), Map.of()), context));
  }

  @Test
  void aRequestOfAnEarlierReleaseHasNoQueryOrAddress() {
    Request request = new Sent(Optional.empty(), Map.of());
    assertEquals(List.of("", ""), List.of(request.query(), request.clientAddress()));
  }
}
