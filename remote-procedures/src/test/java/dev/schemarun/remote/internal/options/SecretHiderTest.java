package dev.schemarun.remote.internal.options;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class SecretHiderTest {
  @Test
  void aVeryLongSecretIsHidden() {
    String secret = "a+/".repeat(20_000);

    assertEquals("bad ***", new SecretHider(List.of(secret)).hide("bad " + secret));
  }
}
