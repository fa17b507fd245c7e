package dev.schemarun.schema;

import static dev.schemarun.schema.internal.json.Nodes.NODES;
import static java.util.stream.Collectors.joining;

import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.support.Wording;
import java.util.List;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * One thing that is wrong with a value.
 *
 * @param pointer where, as a JSON Pointer; for a missing property, where it belongs
 * @param keyword the schema keyword that was broken, {@code conflict} for properties that exclude
 *     each other, {@code anyRequired} when one of several is needed, or {@code custom} for a
 *     procedure's own rule
 * @param expected what would do, usually the keyword's value; a missing node if there is none
 * @param actual what was given; a missing node if it is absent, secret, an object or an array
 * @param message the problem in English, without its location: "must be 1 or more, got 0"
 */
public record Problem(
    String pointer, String keyword, JsonNode expected, JsonNode actual, String message) {
  /**
   * The most problems that are listed for one value. One more than this means that there may be
   * many.
   */
  public static final int MOST_LISTED = 100;

  /** A problem that only its message describes. The path holds property names and indexes. */
  public static Problem at(List<String> path, String keyword, String message) {
    return new Problem(Pointers.of(path), keyword, NODES.absent(), NODES.absent(), message);
  }

  /** The problems on one line, with the given word, such as "input", for the value as a whole. */
  public static String summary(List<Problem> problems, String whole) {
    String shown =
        problems.stream()
            .limit(MOST_LISTED)
            .map(problem -> problem.describe(path -> path.isEmpty() ? whole : place(path)))
            .collect(joining("; "));
    return problems.size() > MOST_LISTED ? shown + "; and more" : shown;
  }

  /** A path as people write a place in JSON: {@code db.hosts[0].port}. */
  public static String place(List<String> path) {
    return Pointers.place(path);
  }

  /** The property names and indexes that lead to the place. */
  public List<String> path() {
    return Pointers.pathOf(pointer);
  }

  /**
   * The ways to mend a problem in which something was left out. Each way is a list of paths that
   * must all be given. The result is empty for any other kind of problem.
   */
  public List<List<List<String>>> missing() {
    return switch (keyword) {
      case "required" -> List.of(List.of(path()));
      case "anyRequired" -> expected.valueStream().distinct().map(Problem::paths).toList();
      default -> List.of();
    };
  }

  /**
   * The problem as a sentence, "--step: must be 1 or more, got 0", with each place in it named by
   * the function.
   */
  public String describe(Function<List<String>, String> nameOfPath) {
    String text = message(nameOfPath);
    boolean runsOn =
        text.startsWith("is ") || text.startsWith("cannot ") || text.startsWith("needs ");
    return nameOfPath.apply(path()) + (runsOn ? " " : ": ") + text;
  }

  /** The message, with the other places that it speaks of named by the function. */
  String message(Function<List<String>, String> nameOfPath) {
    return switch (keyword) {
      case "required" ->
          expected.isString()
              ? "is required with " + nameOfPath.apply(Pointers.pathOf(expected.asString()))
              : "is required";
      case "conflict" ->
          "cannot be used with "
              + Wording.series(paths(expected).stream().map(nameOfPath).toList(), "or");
      case "anyRequired" ->
          "needs "
              + Wording.series(
                  missing().stream()
                      .map(group -> group.stream().map(nameOfPath).collect(joining(" with ")))
                      .distinct()
                      .toList(),
                  "or");
      default -> message;
    };
  }

  private static List<List<String>> paths(JsonNode pointers) {
    return pointers.valueStream().map(pointer -> Pointers.pathOf(pointer.asString())).toList();
  }
}
