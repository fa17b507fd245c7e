package dev.schemarun.schema.internal.json;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.NumericNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Makes tree nodes that print themselves. Jackson's own {@code toString} builds an ObjectMapper,
 * which costs more than the rest of start-up, and networknt calls it for enum, const and not.
 */
public final class Nodes extends JsonNodeFactory {
  public static final Nodes NODES = new Nodes();

  private static final long serialVersionUID = 1L;

  private Nodes() {}

  /** Stands for "no value", which is not JSON's null. */
  public JsonNode absent() {
    return MissingNode.getInstance();
  }

  @Override
  public ObjectNode objectNode() {
    return objectNode(3);
  }

  /**
   * Makes an object with room for this many properties. Most objects are small, and a map's default
   * capacity would be a third of their memory.
   */
  public ObjectNode objectNode(int expectedSize) {
    return PrintingObject.create(expectedSize);
  }

  @Override
  public ArrayNode arrayNode() {
    return PrintingArray.create();
  }

  @Override
  public ArrayNode arrayNode(int capacity) {
    return PrintingArray.create();
  }

  @Override
  public StringNode stringNode(String text) {
    return PrintingString.of(text);
  }

  @Override
  public BooleanNode booleanNode(boolean value) {
    return value ? PrintingBoolean.YES : PrintingBoolean.NO;
  }

  @Override
  public NullNode nullNode() {
    return PrintingNull.NULL;
  }

  @Override
  public NumericNode numberNode(int value) {
    return PrintingInt.of(value);
  }

  /** A whole number in the narrowest node that holds it, as Jackson's parser would give. */
  public JsonNode integer(BigInteger value) {
    if (value.bitLength() < Integer.SIZE) {
      return numberNode(value.intValue());
    }
    return value.bitLength() < Long.SIZE ? numberNode(value.longValue()) : numberNode(value);
  }

  public JsonNode decimal(BigDecimal value) {
    return PrintingDecimal.of(value, false);
  }

  /** A decimal that is printed with its trailing zeros. */
  public JsonNode scaled(BigDecimal value) {
    return PrintingDecimal.of(value, true);
  }

  static boolean isScaled(JsonNode number) {
    return number instanceof PrintingDecimal decimal && decimal.keepsScale;
  }

  public ArrayNode strings(Collection<String> texts) {
    ArrayNode array = arrayNode();
    for (String text : texts) {
      array.add(text);
    }
    return array;
  }

  // Each class has its own factory method so that verifying Nodes does not load them all.

  private static final class PrintingObject extends ObjectNode {
    private static final long serialVersionUID = 1L;

    private PrintingObject(int expectedSize) {
      super(NODES, new LinkedHashMap<>((4 * expectedSize + 2) / 3));
    }

    static ObjectNode create(int expectedSize) {
      return new PrintingObject(expectedSize);
    }

    @Override
    public String toString() {
      return JsonWriter.compact(this);
    }
  }

  private static final class PrintingArray extends ArrayNode {
    private static final long serialVersionUID = 1L;

    private PrintingArray() {
      super(NODES);
    }

    static ArrayNode create() {
      return new PrintingArray();
    }

    @Override
    public String toString() {
      return JsonWriter.compact(this);
    }
  }

  private static final class PrintingString extends StringNode {
    private static final long serialVersionUID = 1L;

    private PrintingString(String text) {
      super(text);
    }

    static StringNode of(String text) {
      return new PrintingString(text);
    }

    @Override
    public String toString() {
      return JsonWriter.compact(this);
    }
  }

  private static final class PrintingInt extends IntNode {
    private static final long serialVersionUID = 1L;

    private PrintingInt(int value) {
      super(value);
    }

    static NumericNode of(int value) {
      return new PrintingInt(value);
    }

    @Override
    public String toString() {
      return asString();
    }
  }

  private static final class PrintingDecimal extends DecimalNode {
    private static final long serialVersionUID = 1L;

    private final boolean keepsScale;

    private PrintingDecimal(BigDecimal value, boolean keepsScale) {
      super(value);
      this.keepsScale = keepsScale;
    }

    static JsonNode of(BigDecimal value, boolean keepsScale) {
      return new PrintingDecimal(value, keepsScale);
    }

    @Override
    public String toString() {
      return asString();
    }
  }

  private static final class PrintingBoolean extends BooleanNode {
    private static final long serialVersionUID = 1L;
    static final BooleanNode YES = new PrintingBoolean(true);
    static final BooleanNode NO = new PrintingBoolean(false);

    private PrintingBoolean(boolean value) {
      super(value);
    }

    @Override
    public String toString() {
      return asString();
    }
  }

  private static final class PrintingNull extends NullNode {
    private static final long serialVersionUID = 1L;
    static final NullNode NULL = new PrintingNull();

    @Override
    public String toString() {
      return "null";
    }
  }
}
