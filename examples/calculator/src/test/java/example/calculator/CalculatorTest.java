package example.calculator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.caller.Caller;
import java.util.List;
import org.junit.jupiter.api.Test;

class CalculatorTest {
  private final Caller caller = Caller.of(new Calculator().procedures());

  @Test
  void addsExactly() {
    assertEquals("0.3", caller.call("add", List.of(0.1, 0.2)).asString());
  }

  @Test
  void refusesToDivideByZero() {
    var refusal =
        assertThrows(ProcedureException.class, () -> caller.call("divide", List.of(1, 0)));
    assertEquals("/1", refusal.problems().get(0).pointer());
  }
}
