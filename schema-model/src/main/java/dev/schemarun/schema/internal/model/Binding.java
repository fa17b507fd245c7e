package dev.schemarun.schema.internal.model;

import static dev.schemarun.schema.internal.json.Nodes.NODES;
import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.json.PlainScalar;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.json.UnreadableException;
import dev.schemarun.schema.internal.shape.Shape;
import dev.schemarun.schema.internal.shape.Type;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * Collects words for a model's parameters and makes them one input. Flags, environment variables,
 * prompts, query strings and forms all come through here, so they all read text alike.
 */
public final class Binding {
  private final Model model;
  private final Signature signature;
  private final Given root = new Given();

  public Binding(Model model) {
    this.model = model;
    this.signature = model.signature();
    Optional<Parameter> holder = signature.holder();
    root.isArray = holder.isPresent() ? !holder.get().path().isEmpty() : model.shape().isArray();
  }

  /** A JSON or YAML document as a value, its unquoted scalars typed by the schema. */
  public static JsonNode typed(Model model, JsonNode document) {
    return hasPlainScalar(document)
        ? new Reading(false).read(model.shape(), Given.ofYaml(document), NODES.absent())
        : document;
  }

  /** Deals the words to the positionals in order, and returns those that are left over. */
  public List<String> addPositionals(List<String> words) {
    int taken = 0;
    for (Parameter positional : signature.positionals()) {
      int end =
          positional.arity() == Parameter.Arity.ONE
              ? Math.min(taken + 1, words.size())
              : words.size();
      for (; taken < end; taken++) {
        add(positional, words.get(taken));
      }
    }
    return words.subList(taken, words.size());
  }

  /** Adds one word. It joins a list or an object, and takes the place of an earlier scalar. */
  public void add(Parameter parameter, String word) {
    if (parameter.arity() == Parameter.Arity.ONE) {
      Given given = root.at(parameter.path());
      int equals = word.indexOf('=');
      if (equals > 0 && parameter.takesEntries() && !word.stripLeading().startsWith("{")) {
        given.at(List.of(word.substring(0, equals))).words.add(word.substring(equals + 1));
      } else {
        given.words.add(word);
      }
      return;
    }
    boolean isRest = parameter.arity() == Parameter.Arity.REST;
    Given list = isRest ? root : root.at(parameter.path());
    int first = isRest ? Pointers.index(parameter.path().get(0)) : 0;
    int count = list.parts.size();
    for (int i = 0; i < first; i++) {
      count -= list.parts.containsKey(Integer.toString(i)) ? 1 : 0;
    }
    list.isArray = true;
    list.replaces = first == 0;
    list.at(List.of(Integer.toString(first + count))).words.add(word);
  }

  /** Adds a word that counts only if neither a word nor the whole input gives the parameter. */
  public void addFallback(Parameter parameter, String word) {
    root.at(parameter.path()).fallback = word;
  }

  /** Whether a word was given for the place or for something that includes it. */
  public boolean hasWordFor(List<String> path) {
    Given given = root;
    for (int i = 0; i < path.size() && given.words.isEmpty(); i++) {
      given = given.parts.get(path.get(i));
      if (given == null) {
        return false;
      }
    }
    return given.hasWords();
  }

  /** The input: the words, laid over the whole input, which is a missing node if there is none. */
  public JsonNode bind(JsonNode whole) {
    boolean isUntouched = root.parts.isEmpty() && root.words.isEmpty() && root.fallback == null;
    boolean isTuple = root.isArray && model.shape().tupleLength() > 0;
    if (isUntouched
        && (!whole.isMissingNode()
            || !model.shape().keyword("default").isMissingNode()
            || (signature.holder().isEmpty() && !isTuple)
            || signature.isJsonOnly())) {
      return whole;
    }
    if (whole.isMissingNode()) {
      markImpliedParts();
    } else if (!root.parts.isEmpty()
        && root.hasWords()
        && !(root.isArray ? whole.isArray() : whole.isObject())) {
      throw new UnreadableException(
          "the whole input must be "
              + (root.isArray ? "a list" : "an object")
              + " to be combined with other values");
    }
    return new Reading(whole.isMissingNode()).read(model.shape(), root, whole);
  }

  /** The problems, with a skipped positional reported as missing rather than as a wrong null. */
  public List<Problem> explain(List<Problem> problems, JsonNode whole) {
    List<Problem> explained = new ArrayList<>();
    for (Problem problem : problems) {
      List<String> path = Pointers.pathOf(problem.pointer());
      boolean isAboutCount =
          path.isEmpty()
              && problem.keyword().equals("minItems")
              && !signature.positionals().isEmpty();
      Parameter positional =
          isAboutCount
              ? signature.positionals().get(signature.positionals().size() - 1)
              : signature.at(path).filter(signature::isPositional).orElse(null);
      boolean isSkipped =
          positional != null
              && root.isArray
              && !problem.keyword().equals("custom")
              && !hasWordFor(positional.path())
              && whole.isMissingNode();
      explained.add(
          isSkipped
              ? model.problem(
                  Violation.missing(requireNonNull(positional).path()), NODES.arrayNode())
              : problem);
    }
    return explained;
  }

  /** Marks what exists without a word: the object of flags, and the items that a tuple needs. */
  private void markImpliedParts() {
    List<Parameter> positionals = signature.positionals();
    root.isContainer = root.isArray || signature.holder().isPresent();
    int minItems = Signatures.minItems(model.shape());
    boolean canReachHolder = true;
    for (int i = 0; i < positionals.size(); i++) {
      Parameter positional = positionals.get(i);
      Shape shape = positional.shape();
      boolean isList = positional.arity() == Parameter.Arity.LIST;
      if (root.isArray && i < minItems && positional.arity() != Parameter.Arity.REST) {
        root.at(positional.path());
      } else if (!root.isArray
          && isList
          && positional.isRequired()
          && Signatures.minItems(shape) == 0) {
        Given list = root.at(positional.path());
        list.isArray = true;
        list.isContainer = true;
      }
      canReachHolder &=
          isList
              || hasWordFor(positional.path())
              || shape.domain().has(Type.NULL)
              || shape.mentions("default");
    }
    Parameter holder = signature.holder().orElse(null);
    if (holder != null && (holder.isRequired() || canReachHolder)) {
      root.at(holder.path()).isContainer = true;
    }
  }

  private static boolean hasPlainScalar(JsonNode tree) {
    for (JsonNode child : tree) {
      if (hasPlainScalar(child)) {
        return true;
      }
    }
    return tree instanceof PlainScalar;
  }
}
