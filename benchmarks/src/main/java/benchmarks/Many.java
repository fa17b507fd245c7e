package benchmarks;

import dev.schemarun.procedures.Discoverable;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** As many procedures as the property "count" says, each with a schema of its own. */
@Discoverable
public final class Many implements ProcedureProvider {
  static final String PAIR =
      """
      {"type": "array", "prefixItems": [{"type": "number"}, {"type": "number"}], "items": false, "minItems": 2}
      """;

  @Override
  public Router procedures() {
    Procedure[] all = new Procedure[Integer.getInteger("count", 4)];
    all[0] =
        Procedure.query("add")
            .input(PAIR)
            .handle(
                (input, context) -> input.get(0).decimalValue().add(input.get(1).decimalValue()));
    all[1] = Procedure.stream("endless").handle((input, context) -> Stream.iterate(0, i -> i + 1));
    all[2] =
        Procedure.query("slow")
            .handle((input, context) -> new CountDownLatch(1).await(1, TimeUnit.HOURS));
    all[3] =
        Procedure.stream("idle").handle((input, context) -> Stream.generate(Many::waitForEver));
    for (int i = 4; i < all.length; i++) {
      int number = i;
      all[i] =
          Procedure.query("other" + i)
              .description("Another procedure")
              .input("{\"properties\": {\"p" + i + "\": {\"type\": \"string\"}}}")
              .handle((input, context) -> number);
    }
    return Router.of(all);
  }

  private static boolean waitForEver() {
    try {
      return new CountDownLatch(1).await(1, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
