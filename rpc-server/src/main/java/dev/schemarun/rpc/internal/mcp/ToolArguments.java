package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A tool's arguments are always an object. An input of another kind is wrapped in one, whose
 * properties are its positionals, and then any flags.
 */
final class ToolArguments {
  final ArgumentNames names;
  private final Signature signature;
  private final List<Slot> slots = new ArrayList<>();

  /**
   * An argument that stands for a positional, and not for a property of the input. It is the whole
   * input if the index is -1, and otherwise the item at that index. If isRest is set, it is all the
   * items from there on.
   */
  record Slot(String name, int index, boolean isRest, boolean isRequired, Shape shape) {}

  ToolArguments(MountedProcedure mounted) {
    this.signature = mounted.signature();
    this.names = new ArgumentNames(flagNames(), isPlain() ? List.of() : signature.positionals());
    if (isPlain()) {
      return;
    }
    if (signature.holder().isEmpty() && signature.limitation().isPresent()) {
      slots.add(new Slot("input", -1, false, mounted.input().needsInput(), signature.shape()));
    }
    Iterator<String> slotNames = names.positionals.iterator();
    for (Parameter positional : signature.positionals()) {
      slots.add(
          new Slot(
              slotNames.next(),
              positional.path().isEmpty() ? -1 : Json.index(positional.path().get(0)),
              positional.arity() == Parameter.Arity.REST,
              positional.isRequired(),
              positional.shape()));
    }
  }

  /** Whether the arguments are the input as they are. */
  boolean isPlain() {
    return signature.holder().isPresent() && signature.holder().get().path().isEmpty();
  }

  List<Slot> slots() {
    return slots;
  }

  /** Where the object of flags stands in a tuple; -1 if there is none. */
  int flagsIndex() {
    return signature.holder().isEmpty() || isPlain()
        ? -1
        : Json.index(signature.holder().get().path().get(0));
  }

  /**
   * Converts a call's arguments to the procedure's input. Whatever prevents that is added to
   * "problems", with paths that name the tool's arguments.
   */
  JsonNode toInput(JsonNode given, List<Problem> problems) {
    ObjectNode arguments =
        names.toDeclared(
            given instanceof ObjectNode object ? object : Json.NODES.objectNode(), problems);
    JsonNode input =
        Json.mendLoose(signature.shape(), isPlain() ? arguments : unwrapped(arguments, problems));
    return isPlain() && input.isEmpty() ? MissingNode.getInstance() : input;
  }

  private JsonNode unwrapped(ObjectNode arguments, List<Problem> problems) {
    slots.forEach(slot -> mendLoose(slot, arguments));
    signature.holder().ifPresent(holder -> dropLooseNulls(holder.shape(), arguments));
    ObjectNode flags = Json.NODES.objectNode().setAll(arguments);
    for (Slot slot : slots) {
      flags.remove(slot.name);
      if (slot.isRequired
          && !arguments.has(slot.name)
          && signature.shape().defaultValue().isMissingNode()) {
        problems.add(Problem.at(List.of(slot.name), "required", "is required"));
      }
    }
    for (String name : flags.propertyNames()) {
      if (flagsIndex() < 0
          || (!flagNames().contains(name)
              && signature.holder().orElseThrow().entry(name).isEmpty())) {
        Stream<String> known =
            Stream.concat(slots.stream().map(Slot::name), flagNames().stream().map(names::listed));
        problems.add(Refusals.unknownKey(name, known.toList()));
      }
    }
    if (slots.size() == 1 && slots.get(0).index < 0) {
      return arguments.path(slots.get(0).name);
    }
    boolean isNothing =
        arguments.isEmpty()
            && (!signature.shape().isArray() || !signature.shape().defaultValue().isMissingNode());
    return isNothing ? MissingNode.getInstance() : tuple(arguments, flags, problems);
  }

  /** A place in the input, as the client would name it. */
  String nameOf(List<String> path) {
    int index = path.isEmpty() ? -1 : Json.index(path.get(0));
    List<String> steps = new ArrayList<>(path);
    for (Slot slot : slots) {
      if (slot.index < 0 || (slot.isRest && path.isEmpty() && slots.size() == 1)) {
        steps.add(0, slot.name);
      } else if (slot.isRest && index >= slot.index) {
        steps.set(0, Integer.toString(index - slot.index));
        steps.add(0, slot.name);
      } else if (slot.index == index) {
        steps.set(0, slot.name);
      }
    }
    if (index >= 0 && index == flagsIndex()) {
      steps.remove(0);
    }
    if (!steps.isEmpty()) {
      steps.set(0, names.listed(steps.get(0)));
    }
    return steps.isEmpty() ? "the arguments" : Problem.place(steps);
  }

  /**
   * Mends a null or a text that was given for a slot, such as a positional. This must happen before
   * the slots are put together into the input, where a null could no longer be left out.
   */
  private static void mendLoose(Slot slot, ObjectNode arguments) {
    JsonNode value = arguments.path(slot.name);
    if (value.isNull() && (slot.isRest || !slot.shape.accepts(value))) {
      arguments.remove(slot.name);
    } else if (slot.isRest && value.isString()) {
      Shape list = Schema.of("{\"type\": \"array\"}").compile().shape();
      boolean isList = value.asString().stripLeading().startsWith("[");
      arguments.set(
          slot.name, isList ? Json.mendLoose(list, value) : arguments.arrayNode().add(value));
    }
  }

  /**
   * Removes nulls that only mean "absent". Otherwise the tuple's object of flags would count as
   * given, and all the items before it would be required.
   */
  private static void dropLooseNulls(Shape flags, ObjectNode arguments) {
    for (String name : flags.propertyNames()) {
      if (arguments.path(name).isNull() && !flags.property(name).accepts(arguments.get(name))) {
        arguments.remove(name);
      }
    }
  }

  /** An item that is left out before one that is given takes its default, else null. */
  private JsonNode tuple(JsonNode arguments, ObjectNode flags, List<Problem> problems) {
    boolean needsFlags =
        flagsIndex() >= 0 && (!flags.isEmpty() || signature.holder().orElseThrow().isRequired());
    int count = needsFlags ? slots.size() : 0;
    for (int i = count; i < slots.size(); i++) {
      count = arguments.has(slots.get(i).name) ? i + 1 : count;
    }
    ArrayNode items = Json.NODES.arrayNode();
    for (Slot slot : slots.subList(0, count)) {
      JsonNode value = arguments.has(slot.name) ? arguments.get(slot.name) : standIn(slot.shape);
      if (slot.isRest && value instanceof ArrayNode rest) {
        items.addAll(rest);
      } else if (slot.isRest) {
        problems.add(Problem.at(List.of(slot.name), "type", "must be a list"));
      } else {
        if (value.isMissingNode()) {
          problems.add(Problem.at(List.of(slot.name), "required", "is required"));
        }
        items.add(value.isMissingNode() ? NullNode.getInstance() : value);
      }
    }
    return needsFlags
            || (flagsIndex() >= 0
                && count == slots.size()
                && signature.holder().orElseThrow().shape().required().isEmpty())
        ? items.add(flags)
        : items;
  }

  private static JsonNode standIn(Shape shape) {
    JsonNode fallback = shape.defaultValue();
    return !fallback.isMissingNode()
        ? fallback
        : shape.allows(JsonType.NULL)
            ? NullNode.getInstance()
            : shape.isOnly(JsonType.ARRAY) ? Json.NODES.arrayNode() : fallback;
  }

  private Set<String> flagNames() {
    return signature.holder().isEmpty()
        ? Set.of()
        : signature.holder().get().shape().propertyNames();
  }
}
