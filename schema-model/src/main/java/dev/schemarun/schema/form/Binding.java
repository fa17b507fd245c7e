package dev.schemarun.schema.form;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.Defaults;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Collects text values ("words") for a signature's parameters, and makes one JSON input of them.
 * Flags, environment variables, prompts, query strings and forms all come through here, so they all
 * read text alike. Not safe for several threads.
 */
public final class Binding {

  private final Signature signature;
  private final WordTree root = new WordTree();
  private boolean hasFallbacks;

  /** A binding that has no words yet. */
  public Binding(Signature signature) {
    this.signature = signature;
    Optional<Parameter> holder = signature.holder();
    root.isArray = holder.isPresent() ? !holder.get().path().isEmpty() : signature.root.isArray();
  }

  /**
   * Merges two JSON inputs. Objects merge property by property, and otherwise the value above
   * replaces the one beneath. A missing node above changes nothing.
   */
  public static JsonNode merge(JsonNode beneath, JsonNode above) {
    return above.isMissingNode() ? beneath : WordTreeReader.overlay(beneath, above);
  }

  /**
   * Gives the words to the positionals in order, and returns the words that are left over. A
   * positional that already has a value from its flag is skipped.
   */
  public List<String> addPositionals(List<String> words) {
    List<Parameter> takers = positionalsFor(words.size());
    List<Parameter> all = signature.positionals();
    for (int i = 0; i < takers.size(); i++) {
      Parameter positional = takers.get(i);
      // A list before the last positional may also be given as one word of JSON.
      if (positional.arity() == Parameter.Arity.LIST
          && all.indexOf(positional) < all.size() - 1
          && takers.indexOf(positional) == takers.lastIndexOf(positional)) {
        treeOf(positional).words.add(words.get(i));
      } else {
        add(positional, words.get(i));
      }
    }
    return words.subList(takers.size(), words.size());
  }

  /**
   * The positional that {@link #addPositionals} would give each of this many words to. The list is
   * shorter if some words would be left over.
   */
  public List<Parameter> positionalsFor(int count) {
    List<Parameter> open = new ArrayList<>();
    for (Parameter positional : signature.positionals()) {
      if (positional.arity() == Parameter.Arity.REST || !hasWordFor(positional.path())) {
        open.add(positional);
      }
    }
    List<Parameter> takers = new ArrayList<>();
    for (int i = 0; i < open.size(); i++) {
      int left = count - takers.size();
      int wanted =
          open.get(i).arity() == Parameter.Arity.ONE
              ? 1
              : shareOfList(open.get(i), open.subList(i + 1, open.size()), left);
      takers.addAll(Collections.nCopies(Math.min(left, wanted), open.get(i)));
    }
    return takers;
  }

  /**
   * A list leaves a word for each later positional. It keeps one for itself, unless it is optional
   * and a later one needs that word.
   */
  private static int shareOfList(Parameter list, List<Parameter> later, int words) {
    int needed = 0;
    for (Parameter other : later) {
      needed += other.isRequired() && other.variable().isEmpty() ? 1 : 0;
    }
    return Math.max(words - later.size(), list.isRequired() || words > needed ? 1 : 0);
  }

  /**
   * Adds one word for the parameter. A list gains an item and an object gains properties. For any
   * other parameter the last word wins.
   */
  public void add(Parameter parameter, String word) {
    if (parameter.arity() == Parameter.Arity.ONE) {
      WordTree tree = treeOf(parameter);
      int equals = word.indexOf('=');
      if (equals > 0 && parameter.takesEntries() && !word.stripLeading().startsWith("{")) {
        tree.at(List.of(word.substring(0, equals))).words.add(word.substring(equals + 1));
      } else {
        tree.words.add(word);
      }
      return;
    }
    boolean isRest = parameter.arity() == Parameter.Arity.REST;
    WordTree list = isRest ? root : root.at(parameter.path());
    int first = isRest ? Pointers.index(parameter.path().get(0)) : 0;
    int count = list.parts.size();
    for (int i = 0; i < first; i++) {
      count -= list.parts.containsKey(Integer.toString(i)) ? 1 : 0;
    }
    list.isArray = true;
    list.replaces = first == 0;
    list.at(List.of(Integer.toString(first + count))).words.add(word);
  }

  /**
   * Gives the parameter null, as {@code --no-note} does. {@link #add} cannot do that where a string
   * is allowed, because it reads "null" as text. Words that were added for the parameter before are
   * dropped, and words that are added later win.
   */
  public void addNull(Parameter parameter) {
    treeOf(parameter).setNull();
  }

  /**
   * Adds a word of low priority, such as an environment variable's. It is used only if no ordinary
   * word and no JSON input gives this parameter, or gives another that excludes it.
   */
  public void addFallback(Parameter parameter, String word) {
    treeOf(parameter).fallback = word;
    hasFallbacks = true;
  }

  /**
   * Adds values of the lowest priority for the named parameters, such as a config file's. Each is
   * used only if nothing else gives that parameter, or gives another that excludes it.
   */
  public void addFallbacks(JsonNode properties) {
    addFallbacks(root.at(signature.holder().orElseThrow().path()), properties);
    hasFallbacks = true;
  }

  private static void addFallbacks(WordTree tree, JsonNode object) {
    object.forEachEntry((name, value) -> {
      WordTree part = tree.at(List.of(name));
      if (value.isObject() && !value.isEmpty() && !part.isArray) {
        addFallbacks(part, value);
      } else {
        part.fallbackValue = value;
      }
    });
  }

  /**
   * Whether a word was given for the value at this path, for a part of it, or for an object or list
   * around it.
   */
  public boolean hasWordFor(List<String> path) {
    WordTree tree = root;
    for (int i = 0; i < path.size() && tree.words.isEmpty() && !tree.isNull; i++) {
      tree = tree.parts.get(path.get(i));
      if (tree == null) {
        return false;
      }
    }
    return tree.hasWords();
  }

  /**
   * The input, before defaults and validation: the words, laid over the whole input. A word that
   * means nothing for its parameter stays a string, for validation to refuse.
   *
   * @param whole input that was given in one piece; a missing node if there is none
   * @throws UnreadableException if a word is past a limit, or the two cannot be combined
   */
  public JsonNode bind(JsonNode whole) {
    boolean isUntouched = root.parts.isEmpty() && root.words.isEmpty() && root.fallback == null;
    boolean isTuple = root.isArray && signature.root.tupleLength() > 0;
    if (isUntouched
        && (!whole.isMissingNode()
            || !signature.root.keyword("default").isMissingNode()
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
    JsonNode value =
        new WordTreeReader(whole.isMissingNode(), true, Set.of()).read(signature.root, root, whole);
    if (!hasFallbacks
        || (!root.hasWords() && whole.isMissingNode())
        || Defaults.fits(signature.root, value)) {
      return value;
    }
    return new WordTreeReader(
            whole.isMissingNode(), true, FallbackPruner.excluded(signature.root, root, whole))
        .read(signature.root, root, whole);
  }

  /**
   * Rewords the problems of a tuple. A positional that was skipped becomes null in the input, so
   * this reports it as "required" and not as a null of the wrong type.
   */
  public List<Problem> explain(List<Problem> problems, JsonNode whole) {
    List<Problem> explained = new ArrayList<>();
    for (Problem problem : problems) {
      List<String> path = problem.path();
      boolean isAboutCount =
          path.isEmpty()
              && problem.keyword().equals("minItems")
              && !signature.positionals().isEmpty();
      Parameter positional =
          isAboutCount
              ? signature.positionals().getLast()
              : signature.at(path).filter(signature::isPositional).orElse(null);
      boolean isSkipped =
          positional != null
              && root.isArray
              && !problem.keyword().equals("custom")
              && !hasWordFor(positional.path())
              && whole.isMissingNode();
      explained.add(
          isSkipped
              ? Problem.at(requireNonNull(positional).path(), Violation.REQUIRED, "is required")
              : problem);
    }
    return explained;
  }

  /**
   * The node that collects this parameter's words. Any list on the way to it, as in --port[0].name,
   * is marked as a list.
   */
  private WordTree treeOf(Parameter parameter) {
    for (Parameter step = parameter; step.parent != null; step = step.parent) {
      if (step.isItem) {
        WordTree list = root.at(step.parent.path());
        list.isArray = true;
        list.isIndexed = true;
      }
    }
    return root.at(parameter.path());
  }

  /**
   * Marks the parts of the input that exist even if no word was given for them: the object that
   * holds the flags, and the items that a tuple requires.
   */
  private void markImpliedParts() {
    List<Parameter> positionals = signature.positionals();
    root.isContainer = root.isArray || signature.holder().isPresent();
    int minItems = SignatureMapper.minItems(signature.root);
    boolean canReachHolder = true;
    for (int i = 0; i < positionals.size(); i++) {
      Parameter positional = positionals.get(i);
      SchemaShape shape = positional.shape;
      boolean isList = positional.arity() == Parameter.Arity.LIST;
      if (root.isArray && i < minItems && positional.arity() != Parameter.Arity.REST) {
        root.at(positional.path());
      } else if (!root.isArray
          && isList
          && positional.isRequired()
          && SignatureMapper.minItems(shape) == 0) {
        WordTree list = root.at(positional.path());
        list.isArray = true;
        list.isContainer = true;
      }
      canReachHolder &=
          isList
              || hasWordFor(positional.path())
              || shape.allows(JsonType.NULL)
              || shape.mentions("default");
    }
    Parameter holder = signature.holder().orElse(null);
    if (holder != null && (holder.isRequired() || canReachHolder)) {
      root.at(holder.path()).isContainer = true;
    }
  }
}
