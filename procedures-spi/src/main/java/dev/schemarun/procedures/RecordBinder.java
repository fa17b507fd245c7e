package dev.schemarun.procedures;

import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.InvalidFormatException;

/** Binds valid input to a handler's own type, refusing a number that would not arrive whole. */
final class RecordBinder {
  private RecordBinder() {}

  static <T> T bind(JsonNode input, Class<T> type) {
    try {
      return Json.toJava(input, type);
    } catch (JacksonException e) {
      List<String> path = new ArrayList<>();

      for (JacksonException.Reference step : e.getPath()) {
        path.add(step.getIndex() >= 0 ? Integer.toString(step.getIndex()) : step.getPropertyName());
      }
      if (Json.at(input, path).isNumber() && isAboutSize(e)) {
        throw ProcedureException.invalid(
            List.of(Problem.at(path, "custom", "is too large or too precise for this procedure")));
      }
      throw new IllegalStateException(
          Problem.place(path) + " is valid, but does not fit the handler's type", e);
    }
  }

  private static boolean isAboutSize(JacksonException e) {
    return e instanceof InputCoercionException
        || e.getCause() instanceof InputCoercionException
        || e instanceof InvalidFormatException;
  }
}
