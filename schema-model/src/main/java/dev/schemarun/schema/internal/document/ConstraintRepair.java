package dev.schemarun.schema.internal.document;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.json.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Respells constraints that are written wrongly but whose meaning is certain. */
public final class ConstraintRepair {
  private final ObjectNode schema;
  private final Draft draft;
  private final List<String> notes = new ArrayList<>();

  private ConstraintRepair(ObjectNode schema, Draft draft) {
    this.schema = schema;
    this.draft = draft;
  }

  /**
   * Changes the document's schemas in place, and says what it changed and where. Their subschemas
   * stay where they are.
   */
  public static List<String> apply(Document document) {
    List<String> notes = new ArrayList<>();
    for (JsonNode schema : document.reachable()) {
      ConstraintRepair repair = new ConstraintRepair((ObjectNode) schema, document.draftOf(schema));
      for (String keyword : List.copyOf(schema.propertyNames())) {
        repair.respell(keyword, schema.path(keyword));
      }
      repair.exclusiveBound("exclusiveMinimum", "minimum", 1);
      repair.exclusiveBound("exclusiveMaximum", "maximum", -1);
      for (String note : repair.notes) {
        notes.add(document.locationOf(schema) + ": " + note);
      }
    }
    return notes;
  }

  private void respell(String keyword, JsonNode value) {
    String text = value.stringValue("");
    switch (keyword) {
      case "minimum",
          "maximum",
          "exclusiveMinimum",
          "exclusiveMaximum",
          "multipleOf",
          "minLength",
          "maxLength",
          "minItems",
          "maxItems",
          "minProperties",
          "maxProperties",
          "minContains",
          "maxContains" -> {
        if (text.length() < 40
            && !text.contains("e")
            && !text.contains("E")
            && Numbers.isDecimal(text)) {
          replace(keyword, Numbers.read(text));
        }
      }
      case "writeOnly",
          "readOnly",
          "deprecated",
          "nullable",
          "uniqueItems",
          "additionalProperties",
          "additionalItems",
          "unevaluatedProperties" -> {
        int word =
            List.of("true", "yes", "on", "false", "no", "off")
                .indexOf(text.toLowerCase(Locale.ROOT));
        if (word >= 0) {
          replace(keyword, NODES.booleanNode(word < 3));
        }
      }
      case "type" -> {
        if (value.isNull()) {
          replace(keyword, NODES.stringNode("null"));
        } else if (value.isArray() && value.values().contains(NODES.nullNode())) {
          ArrayNode types = NODES.arrayNode();
          for (JsonNode type : value) {
            types.add(type.isNull() ? NODES.stringNode("null") : type);
          }
          replace(keyword, types);
        }
      }
      default -> {}
    }
  }

  /**
   * Rewrites an exclusive bound that is in another draft's style. Draft 4 writes a boolean beside
   * "minimum", and later drafts write the number itself. The sign is 1 for a minimum and -1 for a
   * maximum.
   */
  private void exclusiveBound(String exclusive, String inclusive, int sign) {
    JsonNode value = schema.path(exclusive);
    JsonNode bound = schema.path(inclusive);
    if (draft != Draft.V4 && value.isBoolean() && (bound.isNumber() || !value.booleanValue())) {
      DraftUpgrade.exclusiveBound(schema, exclusive, inclusive);
      notes.add(exclusive + " is a boolean, as in draft 4, and is read as it was there");
    } else if (draft == Draft.V4 && value.isNumber()) {
      schema.remove(exclusive);
      if (!bound.isNumber()
          || sign * Integer.signum(value.decimalValue().compareTo(bound.decimalValue())) >= 0) {
        schema.put(exclusive, true).set(inclusive, value);
      }
      notes.add(exclusive + " is a number, as in later drafts, and is read as it is there");
    }
  }

  private void replace(String keyword, JsonNode meant) {
    String written = JsonWriter.compact(schema.get(keyword));
    notes.add(keyword + ": " + written + " is read as " + JsonWriter.compact(meant));
    schema.set(keyword, meant);
  }
}
