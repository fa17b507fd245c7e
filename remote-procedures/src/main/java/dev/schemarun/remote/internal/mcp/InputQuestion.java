package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import dev.schemarun.schema.internal.support.Asker;
import dev.schemarun.schema.internal.support.KebabCase;
import dev.schemarun.schema.internal.support.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Gets the value of one of VS Code's inputs, which a file uses as ${input:ID}. */
final class InputQuestion {
  private InputQuestion() {}

  /**
   * A variable gives it, or else the person at the terminal. Throws {@link
   * IllegalArgumentException} if neither does.
   */
  static String answer(
      ServersFile file,
      String id,
      @Nullable String fallback,
      Function<String, @Nullable String> shell,
      Context context) {
    String variable =
        "MCP_INPUT_" + KebabCase.of(id).toUpperCase(Locale.ROOT).replaceAll("\\W", "_");
    return Stream.of(
            shell.apply(variable), shell.apply("input:" + id), fallback, file.answers.get(id))
        .filter(Objects::nonNull)
        .findFirst()
        .or(() -> context.find(Asker.class).flatMap(asker -> ask(asker, id, file)))
        .orElseThrow(() ->
            new IllegalArgumentException(
                "it needs the input "
                    + Wording.quote(id)
                    + "; set the variable "
                    + variable
                    + ", or run this on a terminal to be asked"));
  }

  /** An input that the file does not describe may well be a secret. */
  private static Optional<String> ask(Asker asker, String id, ServersFile file) {
    JsonNode input = file.input(id);
    boolean isSecret = input.path("password").booleanValue(input.isMissingNode());
    String usual = input.path("default").asString("");
    List<String> choices =
        input
            .path("options")
            .valueStream()
            .map(option -> (option.isObject() ? option.path("value") : option).asString(""))
            .toList();
    String question =
        input.path("description").asString(id)
            + (choices.isEmpty() ? "" : " (" + Wording.series(choices, "or") + ")")
            + (usual.isEmpty() || isSecret ? "" : " [" + usual + "]");
    Optional<String> answer;
    do {
      answer = asker.ask(question, isSecret).map(typed -> typed.isEmpty() ? usual : typed);
    } while (answer.isPresent() && !choices.isEmpty() && !choices.contains(answer.get()));
    answer.ifPresent(value -> file.answers.put(id, value));
    return answer;
  }
}
