package dev.schemarun.rpc.internal.rest;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Reads path values, a query string and a form into an input, by the rules for flags. */
final class FieldBinder {
  /** The key for an input that is not an object, repeated for each of its positionals. */
  static final String WHOLE = "input";

  private final Signature signature;
  private final Binding binding;
  private final List<String> positionals = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Set<List<String>> fromPath = new HashSet<>();

  FieldBinder(Signature signature, Map<String, String> pathValues) {
    this.signature = signature;
    this.binding = new Binding(signature);
    pathValues.forEach((name, word) -> {
      Parameter parameter = properties(signature).orElseThrow().member(name).orElseThrow();
      itemsOf(parameter, word).forEach(item -> binding.add(parameter, item));
      fromPath.add(parameter.path());
    });
  }

  /** The input, if it is an object whose properties are the parameters. */
  static Optional<Parameter> properties(Signature signature) {
    return signature.holder().filter(holder -> holder.path().isEmpty());
  }

  /**
   * The parameter that takes a binary body: the one string with a contentEncoding or
   * contentMediaType. Empty if there is not exactly one.
   */
  static Optional<Parameter> uploadTarget(Signature signature) {
    List<Parameter> found =
        properties(signature).map(Parameter::members).orElse(signature.positionals()).stream()
            .filter(FieldBinder::isFile)
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  static boolean isFile(Parameter parameter) {
    return parameter.wordShape().annotation("contentEncoding").isString()
        || parameter.wordShape().annotation("contentMediaType").isString();
  }

  boolean declares(String key) {
    return properties(signature).flatMap(input -> input.member(key)).isPresent();
  }

  /** Takes a binary body, and returns the property that it became. */
  String addUpload(byte[] bytes) {
    Parameter target = uploadTarget(signature).orElseThrow();
    set(target, wordOf(target, bytes, "the body"));
    return String.join(".", target.path());
  }

  /** Takes a part of a multipart body. If that is a file, returns the property that it became. */
  Optional<String> addPart(String key, byte[] bytes) {
    String source = "the part '" + key + "'";
    boolean isObject = properties(signature).isPresent();
    Optional<Parameter> parameter =
        isObject ? find(key) : find(key).or(() -> uploadTarget(signature));
    // An unknown part is refused by its name, so its bytes need not be valid text.
    String word =
        parameter.isPresent()
            ? wordOf(parameter.get(), bytes, source)
            : isObject ? "" : Payload.utf8(bytes, source);
    add(new Payload.Pair(key, Optional.of(word)));
    return parameter.filter(FieldBinder::isFile).map(file -> String.join(".", file.path()));
  }

  /** Adds a header's value. For a list, the items are separated by commas. */
  void addHeader(String name, String value) {
    boolean isList = find(name).filter(parameter -> isCommaList(parameter, value)).isPresent();
    for (String word : isList ? value.split(" *, *", -1) : new String[] {value}) {
      add(new Payload.Pair(name, Optional.of(word)));
    }
  }

  void add(Payload.Pair pair) {
    Parameter parameter = find(pair.key()).orElse(null);
    Optional<Parameter> negated =
        parameter == null && pair.value().isEmpty() && pair.key().startsWith("no-")
            ? find(pair.key().substring(3)).filter(named -> named.isSwitch() || named.isClearable())
            : Optional.empty();
    if (parameter != null) {
      set(parameter, pair.value().orElse(parameter.mayStandAlone() ? "true" : ""));
    } else if (negated.filter(Parameter::isSwitch).isPresent()) {
      set(negated.get(), "false");
    } else if (negated.filter(named -> !fromPath.contains(named.path())).isPresent()) {
      binding.addNull(negated.get());
    } else if (pair.key().equals(WHOLE)
        && !signature.shape().isOnly(JsonType.NULL)
        && properties(signature).isEmpty()) {
      positionals.add(pair.value().orElse(""));
    } else {
      List<String> known =
          signature
              .holder()
              .map(holder -> List.copyOf(holder.shape().propertyNames()))
              .orElse(List.of());
      problems.add(Refusals.unknownKey(pair.key(), known));
    }
  }

  /** The fields laid over a JSON body, which is a missing node if there is none. */
  JsonNode over(JsonNode body) {
    boolean isJson = signature.isJsonOnly() && positionals.size() == 1 && body.isMissingNode();
    if (!isJson && !binding.addPositionals(positionals).isEmpty()) {
      problems.add(Problem.at(List.of(WHOLE), "additionalProperties", "is given too many times"));
    }
    if (!problems.isEmpty()) {
      throw ProcedureException.invalid(problems);
    }
    try {
      return binding.bind(isJson ? Payload.json(positionals.get(0), WHOLE) : body);
    } catch (UnreadableException e) {
      throw ProcedureException.invalid(List.of(e.asProblem()));
    }
  }

  /**
   * Finds the parameter for a key. Besides db.port, it accepts db[port] and tag[], which OpenAPI
   * clients write.
   */
  private Optional<Parameter> find(String key) {
    if (signature.holder().isEmpty()) {
      return Optional.empty();
    }
    Parameter holder = signature.holder().get();
    return holder
        .find(key)
        .or(() -> holder.find(key.replace("[]", "").replaceAll("\\[(?!\\d+])([^]]*)]", ".$1")))
        .or(() -> holder.find(key.replace("[]", "").replace("[", ".").replace("]", "")))
        .or(() -> holder.entry(key));
  }

  /** As for a flag's file: a base64 property gets the bytes encoded, and any other their text. */
  private static String wordOf(Parameter parameter, byte[] bytes, String source) {
    String encoding = parameter.wordShape().annotation("contentEncoding").asString("");
    return encoding.equalsIgnoreCase("base64")
        ? Base64.getEncoder().encodeToString(bytes)
        : Payload.utf8(bytes, source);
  }

  /**
   * Splits a path value into a list's items. In a string, %2C is a comma inside an item. Other
   * types cannot hold a comma, so there it separates items too.
   */
  private static List<String> itemsOf(Parameter parameter, String partlyDecoded) {
    String text =
        parameter.wordShape().allows(JsonType.STRING)
            ? partlyDecoded
            : partlyDecoded.replace("%2C", ",").replace("%2c", ",");
    return (isCommaList(parameter, text) ? Stream.of(text.split(",", -1)) : Stream.of(text))
        .map(Payload::decode)
        .toList();
  }

  private static boolean isCommaList(Parameter parameter, String text) {
    return parameter.shape().isOnly(JsonType.ARRAY)
        && !text.startsWith("[")
        && !text.startsWith("{");
  }

  private void set(Parameter parameter, String word) {
    if (!fromPath.contains(parameter.path())) {
      binding.add(parameter, word);
    }
  }
}
