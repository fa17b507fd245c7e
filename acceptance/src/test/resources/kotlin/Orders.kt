import dev.schemarun.procedures.*
import dev.schemarun.schema.Schema
import tools.jackson.module.kotlin.jacksonObjectMapper

data class Order(val item: String, val count: Int = 1)

class Orders : ProcedureProvider {
  private val order =
    TypedSchema.of(
      Schema.of("""{"properties": {"item": {"type": "string"}, "count": {"type": "integer"}}}"""),
      Conversion.of(Order::class.java, jacksonObjectMapper()),
    )

  override fun procedures(): Router =
    Router.of(
      Procedure.query("twice").input(order).output(order).handle { it, _ -> it.copy(count = 2 * it.count) },
      Procedure.mutation("nothing").handle { _, _ -> Unit },
    )
}
