package benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The calculator as picocli's manual would write it. */
@Command(name = "calculator", mixinStandardHelpOptions = true)
public final class PicocliCalculator {
  private PicocliCalculator() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new PicocliCalculator()).execute(args));
  }

  @Command(description = "Add two numbers")
  void add(@Parameters BigDecimal left, @Parameters BigDecimal right) {
    System.out.println(left.add(right));
  }

  @Command(description = "Subtract the second number from the first")
  void subtract(@Parameters BigDecimal left, @Parameters BigDecimal right) {
    System.out.println(left.subtract(right));
  }

  @Command(description = "Multiply two numbers")
  void multiply(@Parameters BigDecimal left, @Parameters BigDecimal right) {
    System.out.println(left.multiply(right));
  }

  @Command(description = "Divide two numbers")
  void divide(@Parameters BigDecimal numerator, @Parameters BigDecimal denominator) {
    System.out.println(numerator.divide(denominator, MathContext.DECIMAL128));
  }
}
