package dev.schemarun.schema;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.schema.internal.support.ArgumentSecrets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentSecretsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          env API_KEY=sk_live_1234 x                      | sk_live_1234
          x --token sk_live_1234                          | sk_live_1234
          x --header "Authorization: Bearer sk_live_1234" | sk_live_1234
          x --secret=my-api-token                         |
          x --key ./client1.pem                           |
          docker run -e GITHUB_TOKEN ghcr.io/a/server:v1  |
          """)
  void aSecretIsFoundButNotItsNameOrItsFile(String command, String secret) {
    assertEquals(secret == null ? List.of() : List.of(secret), ArgumentSecrets.in(command));
  }
}
