package dev.schemarun.cli.internal.terminal;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.WholeInput;
import dev.schemarun.schema.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether to ask a person for missing input. JLine loads only if it does. */
public final class Prompts {
  public static final RunnerFlag NO_PROMPT =
      new RunnerFlag("--no-prompt", RunnerFlag.Role.OPTION, "Never ask for missing input");

  private final Environment env;
  private final @Nullable Keyboard shellKeyboard;

  /** Inside the shell, prompts share its keyboard. */
  public Prompts(Environment env, @Nullable Keyboard shellKeyboard) {
    this.env = env;
    this.shellKeyboard = shellKeyboard;
  }

  /** Asks only when all that is wrong is what is missing; otherwise the answers would be wasted. */
  public CommandInput complete(CommandInput input) {
    if (!mayAsk(input.arguments()) || input.command().signature().isJsonOnly()) {
      return input;
    }
    List<Problem> problems = input.problems();
    if (problems.isEmpty() || !problems.stream().allMatch(CommandInput::isLack)) {
      return input;
    }
    if (shellKeyboard != null) {
      return new Interview(shellKeyboard, input).conduct();
    }
    try (Keyboard keyboard = new Keyboard(env)) {
      return new Interview(keyboard, input).conduct();
    }
  }

  private boolean mayAsk(Arguments arguments) {
    return !arguments.has(NO_PROMPT)
        && !WholeInput.readsStdin(arguments)
        && !env.isContinuousIntegration()
        && env.isInteractive();
  }
}
