package dev.schemarun.schema.internal.json;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.UnreadableException;
import java.math.BigDecimal;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads one JSON value exactly: no rounding, no repeated key, nothing after it. */
public final class JsonReader {
  // Jackson's own bounds are lifted above ours, whose refusals are worded for users.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private static final String NO_VALUE = "expected a value (text goes in double quotes)";

  private final JsonParser parser;
  private final boolean keepsZeros;
  private final KeyPool keys = new KeyPool();
  private int values;

  private JsonReader(JsonParser parser, boolean keepsZeros) {
    this.keepsZeros = keepsZeros;
    this.parser = parser;
  }

  /** Throws {@link UnreadableException}, with the line and column, unless the text is JSON. */
  public static JsonNode read(String text) {
    return read(text, false);
  }

  /** Reads JSON. If asked, a number such as 4.50 will be printed with its zeros. */
  public static JsonNode read(String text, boolean keepsZeros) {
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
      return new JsonReader(parser, keepsZeros).document();
    }
  }

  /**
   * Reads JSON as editors write it for their settings, with comments and trailing commas. Its
   * numbers keep their zeros.
   */
  public static JsonNode readSettings(String text) {
    JsonFactory lenient =
        FACTORY
            .rebuild()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    try (JsonParser parser = lenient.createParser(ObjectReadContext.empty(), text)) {
      return new JsonReader(parser, true).document();
    }
  }

  private JsonNode document() {
    try {
      if (parser.nextToken() == null) {
        throw new UnreadableException("expected JSON, but there is nothing");
      }
      JsonNode value = value(0);
      if (parser.nextToken() != null) {
        throw new UnreadableException("more text follows the JSON value");
      }
      return value;
    } catch (UnreadableException e) {
      throw at(parser.currentTokenLocation(), e.reason());
    } catch (JacksonException e) {
      TokenStreamLocation location = e.getLocation();
      throw at(location != null ? location : parser.currentLocation(), reword(e));
    }
  }

  private JsonNode value(int depth) {
    if (++values > Limits.VALUES) {
      throw Limits.tooManyValues();
    }
    JsonToken token = parser.currentToken();
    if (token.isStructStart() && depth >= Limits.NESTING) {
      throw Limits.tooDeep();
    }
    return switch (token) {
      case START_OBJECT -> object(depth + 1);
      case START_ARRAY -> array(depth + 1);
      case VALUE_NUMBER_INT ->
          parser.getStringLength() < 10
              ? NODES.numberNode(parser.getIntValue())
              : Numbers.read(parser.getString());
      case VALUE_NUMBER_FLOAT -> {
        BigDecimal number = Numbers.parse(parser.getString());
        yield keepsZeros ? NODES.scaled(number) : NODES.decimal(number);
      }
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(token == JsonToken.VALUE_TRUE);
      case VALUE_NULL -> NODES.nullNode();
      default -> NODES.stringNode(parser.getString());
    };
  }

  private JsonNode object(int depth) {
    ObjectNode object = NODES.objectNode();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = keys.shared(parser.currentName());
      if (object.has(name)) {
        throw new UnreadableException("the key '" + name + "' is repeated");
      }
      parser.nextToken();
      object.set(name, value(depth));
    }
    return object;
  }

  private JsonNode array(int depth) {
    ArrayNode array = NODES.arrayNode();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      array.add(value(depth));
    }
    return array;
  }

  private static UnreadableException at(TokenStreamLocation location, String reason) {
    return new UnreadableException(
        reason, Math.max(1, location.getLineNr()), Math.max(1, location.getColumnNr()));
  }

  /** Jackson's messages name Java classes and quote the input, so only their gist is kept. */
  private static String reword(JacksonException e) {
    String[][] hints = {
      // This hint is tried first, because Jackson's message quotes the token, and the token may be
      // one of the words below.
      {"Unrecognized token", NO_VALUE},
      {"end-of-input", "it ends too early"},
      {"comment", "comments are not allowed"},
      {"double-quote to start", "expected a key in double quotes"},
      {"expecting a colon", "expected ':'"},
      {"comma to separate", "expected ',' or a closing bracket"},
      {"close marker", "this bracket closes nothing"},
      {"escape", "bad escape or raw control character in a string"},
      {"numeric value", "malformed number"},
    };
    for (String[] hint : hints) {
      if (String.valueOf(e.getOriginalMessage()).contains(hint[0])) {
        return "not valid JSON: " + hint[1];
      }
    }
    return "not valid JSON: " + NO_VALUE;
  }
}
