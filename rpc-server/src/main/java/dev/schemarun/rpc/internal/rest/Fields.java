package dev.schemarun.rpc.internal.rest;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.json.UnreadableException;
import dev.schemarun.schema.internal.model.Binding;
import dev.schemarun.schema.internal.model.Members;
import dev.schemarun.schema.internal.model.Model;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Signature;
import dev.schemarun.schema.internal.validation.Violation;
import dev.schemarun.schema.internal.wording.Nearest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Reads path values, a query string and a form into an input, by the rules for flags. */
final class Fields {
  /** The key for an input that is not an object, repeated for each of its positionals. */
  static final String WHOLE = "input";

  private final Model model;
  private final Signature signature;
  private final Binding binding;
  private final List<String> positionals = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Set<List<String>> fromPath = new HashSet<>();

  Fields(Model model, Map<String, String> pathValues) {
    this.model = model;
    this.signature = model.signature();
    this.binding = new Binding(model);
    pathValues.forEach(
        (name, word) -> {
          Parameter parameter = properties(model).orElseThrow().of(name).orElseThrow();
          binding.add(parameter, word);
          fromPath.add(parameter.path());
        });
  }

  /** The input's properties, if it is an object. */
  static Optional<Members> properties(Model model) {
    return model
        .signature()
        .holder()
        .filter(holder -> holder.path().isEmpty())
        .map(Parameter::members);
  }

  void add(Payload.Pair pair) {
    Parameter parameter = find(pair.key()).orElse(null);
    Optional<Parameter> negated =
        parameter == null && pair.value().isEmpty() && pair.key().startsWith("no-")
            ? find(pair.key().substring(3)).filter(Parameter::isSwitch)
            : Optional.empty();
    if (parameter != null) {
      set(parameter, pair.value().orElse(parameter.mayStandAlone() ? "true" : ""));
    } else if (negated.isPresent()) {
      set(negated.get(), "false");
    } else if (pair.key().equals(WHOLE) && model.isDeclared() && properties(model).isEmpty()) {
      positionals.add(pair.value().orElse(""));
    } else {
      List<String> known =
          signature
              .holder()
              .map(holder -> List.copyOf(holder.shape().propertyNames()))
              .orElse(List.of());
      refuse(pair.key(), "is not a parameter" + Nearest.hint(pair.key(), known));
    }
  }

  /** The fields laid over a JSON body, which is a missing node if there is none. */
  JsonNode over(JsonNode body) {
    boolean isJson = signature.isJsonOnly() && positionals.size() == 1 && body.isMissingNode();
    if (!isJson && !binding.addPositionals(positionals).isEmpty()) {
      refuse(WHOLE, "is given too many times");
    }
    if (!problems.isEmpty()) {
      throw ProcedureException.invalid(problems);
    }
    try {
      return binding.bind(isJson ? Payload.json(positionals.get(0), WHOLE) : body);
    } catch (UnreadableException e) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, e.reason(), e);
    }
  }

  /** OpenAPI clients write db.port as db[port], and some write a list's key as tag[]. */
  private Optional<Parameter> find(String key) {
    return signature
        .holder()
        .map(Parameter::members)
        .flatMap(
            members ->
                members
                    .find(key)
                    .or(
                        () ->
                            members.find(key.replace("[]", "").replace("[", ".").replace("]", "")))
                    .or(() -> members.entry(key)));
  }

  private void set(Parameter parameter, String word) {
    if (!fromPath.contains(parameter.path())) {
      binding.add(parameter, word);
    }
  }

  private void refuse(String key, String message) {
    problems.add(
        new Problem(
            Pointers.of(List.of(key)),
            Violation.UNWANTED,
            NODES.absent(),
            NODES.absent(),
            message));
  }
}
