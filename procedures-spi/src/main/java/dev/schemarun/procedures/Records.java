package dev.schemarun.procedures;

import dev.schemarun.schema.internal.json.Mapper;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.wording.Messages;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.InvalidFormatException;

/** Binds valid input to a handler's own type, refusing a number that would not arrive whole. */
final class Records {
  private Records() {}

  static <T> T bind(JsonNode input, Class<T> type) {
    try {
      return Mapper.fromTree(input, type);
    } catch (JacksonException e) {
      List<String> path = new ArrayList<>();
      JsonNode value = input;
      for (JacksonException.Reference step : e.getPath()) {
        path.add(step.getIndex() >= 0 ? Integer.toString(step.getIndex()) : step.getPropertyName());
        value = Pointers.child(value, path.get(path.size() - 1));
      }
      if (value.isNumber() && isAboutSize(e)) {
        throw ProcedureException.invalid(
            Pointers.of(path), "is too large or too precise for this procedure");
      }
      throw new IllegalStateException(
          Messages.place(Pointers.of(path)) + " is valid, but does not fit the handler's type", e);
    }
  }

  private static boolean isAboutSize(JacksonException e) {
    return e instanceof InputCoercionException
        || e.getCause() instanceof InputCoercionException
        || e instanceof InvalidFormatException;
  }
}
