package example.spend;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** The commands. The compiler writes NewExpense, Share and Currency from spend.yaml. */
@FromSchema(resource = "spend.yaml")
public final class Spend implements ProcedureProvider {
  @Override
  public Router procedures() {
    return Router.of(
        Procedure.query("split")
            .description("Split an expense")
            .input(NewExpense.TYPE)
            .output(Share.TYPE)
            .handle(Spend::split));
  }

  private static Share split(NewExpense expense, Context context) {
    BigDecimal people = BigDecimal.valueOf(expense.people());
    BigDecimal each = expense.amount().divide(people, 2, RoundingMode.UP);
    return Share.builder().each(each).currency(expense.currency()).build();
  }
}
