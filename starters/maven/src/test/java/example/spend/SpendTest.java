package example.spend;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.caller.Caller;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SpendTest {
  private final Caller caller = Caller.of(new Spend().procedures());

  @Test
  void aShareIsRoundedUpAndInEurosByDefault() {
    Share share = caller.call("split", Map.of("amount", 10, "people", 3), Share.TYPE);
    assertEquals(
        Share.builder().each(new BigDecimal("3.34")).currency(Currency.EUR).build(), share);
  }
}
