package example.calculator;

import dev.schemarun.procedures.Discoverable;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import java.math.BigDecimal;
import java.math.MathContext;
import tools.jackson.databind.JsonNode;

/**
 * Exact arithmetic. A tuple schema makes each number a positional, and the handlers read the plain
 * tree.
 */
@Discoverable
public final class Calculator implements ProcedureProvider {
  private static final String TWO_NUMBERS =
      """
      {"type": "array", "prefixItems": [{"type": "number"}, {"type": "number"}],
       "items": false, "minItems": 2}
      """;

  private static final String FRACTION =
      """
      {"type": "array", "items": false, "minItems": 2, "prefixItems": [
        {"type": "number", "title": "numerator"},
        {"type": "number", "title": "denominator", "not": {"const": 0}}]}
      """;

  @Override
  public Router procedures() {
    return Router.of(
        Procedure.query("add")
            .description("Add two numbers")
            .examples("2 3")
            .input(TWO_NUMBERS)
            .handle((input, context) -> at(input, 0).add(at(input, 1))),
        Procedure.query("subtract")
            .description("Subtract the second number from the first")
            .input(TWO_NUMBERS)
            .handle((input, context) -> at(input, 0).subtract(at(input, 1))),
        Procedure.query("multiply")
            .description("Multiply two numbers")
            .aliases("times")
            .input(TWO_NUMBERS)
            .handle((input, context) -> at(input, 0).multiply(at(input, 1))),
        Procedure.mutation("divide")
            .description("Divide two numbers, to 34 digits if the quotient has no end")
            .input(FRACTION)
            .handle((input, context) -> divide(at(input, 0), at(input, 1))));
  }

  private static BigDecimal at(JsonNode input, int index) {
    return input.get(index).decimalValue();
  }

  private static BigDecimal divide(BigDecimal numerator, BigDecimal denominator) {
    try {
      return numerator.divide(denominator);
    } catch (ArithmeticException endless) {
      return numerator.divide(denominator, MathContext.DECIMAL128);
    }
  }
}
