package dev.schemarun.schema;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.schema.internal.support.UrlSecrets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlSecretsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          https://me:hunter22@a.example/x                                  | me:hunter22 hunter22                     | true
          npx db postgres://me:p@ss@a.example/db --quiet                   | me:p@ss p@ss                             | true
          uvx --from git+ssh://git@a.example/tool                          | git                                      | false
          https://ghp_0123456789abcdefXYZ@a.example/tool                   | ghp_0123456789abcdefXYZ                  | true
          https://a.example/hvs.CAESIJ8fK2mQ9xLp4Rt7Vw1/                   | CAESIJ8fK2mQ9xLp4Rt7Vw1                  | true
          https://a.example/x?pwd=abcd                                     | abcd                                     | true
          https://a.example/CustomerOrdersApi2024/v1                       | CustomerOrdersApi2024                    | false
          https://api.0123456789abcdef01234567.example/                    |                                          | false
          https://a.example/mcp?page=1&api_key=abcd&b=2                    | abcd                                     | true
          https://a.example/s/0123456789abcdef0123456789abcdef/mcp         | 0123456789abcdef0123456789abcdef         | true
          https://a.example/bot12:AAH-x7_Qp2-LmZ9_kT4-wR8b/                | AAH-x7_Qp2-LmZ9_kT4-wR8b                 | true
          https://a.example/123e4567-e89b-12d3-a456-426614174000           | 123e4567-e89b-12d3-a456-426614174000     | false
          https://a.example/0123456789abcdef0123456789abcdef01234567/a.yml | 0123456789abcdef0123456789abcdef01234567 | false
          https://a.example/rest-api-description/@scope/api.json?keys=a    |                                          | false
          /home/me/0123456789abcdef0123456789abcdef/api.json               |                                          | false
          """)
  void whatMayBeAKeyIsHiddenAndOnlyWhatIsLikelyOneIsRefused(
      String text, String possible, boolean isLikely) {
    assertEquals(
        possible == null ? List.of() : List.of(possible.split(" ")), UrlSecrets.possibleIn(text));
    assertEquals(isLikely, UrlSecrets.areLikelyIn(text));
  }
}
