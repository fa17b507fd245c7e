package dev.schemarun.schema.internal.json;

import java.util.Locale;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Jackson's data binding, in a class of its own so that only calls that need it pay for it. */
public final class Mapper {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .defaultLocale(Locale.ROOT)
          .build();

  private Mapper() {}

  /** Binds by way of text, in which 2.0 is 2 and so fits an int. */
  public static <T> T fromTree(JsonNode tree, Class<T> type) {
    return MAPPER.readValue(JsonWriter.compact(tree), type);
  }

  static JsonNode toTree(Object value) {
    return JsonReader.read(MAPPER.writeValueAsString(value));
  }
}
