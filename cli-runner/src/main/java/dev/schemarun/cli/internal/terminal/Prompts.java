package dev.schemarun.cli.internal.terminal;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.StdinUses;
import dev.schemarun.cli.internal.stage.invoke.CommandCall;
import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.PreparedCall;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.support.Asker;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether to ask a person for missing input. JLine loads only if it does. */
public final class Prompts implements Asker {
  public static final RunnerFlag NO_PROMPT =
      new RunnerFlag("--no-prompt", RunnerFlag.Role.OPTION, "Never ask for missing input");

  public static final RunnerFlag YES =
      new RunnerFlag("--yes", RunnerFlag.Role.OPTION, "Run a destructive command without asking") {
        @Override
        public String letter() {
          return "-y";
        }
      };

  private static final int LONGEST_INPUT_SHOWN = 1_000;

  private final Environment env;
  private final @Nullable Keyboard shellKeyboard;

  /** Inside the shell, pass its keyboard, so that prompts share it. Otherwise pass null. */
  public Prompts(Environment env, @Nullable Keyboard shellKeyboard) {
    this.env = env;
    this.shellKeyboard = shellKeyboard;
  }

  /**
   * Asks for the input that is missing. If anything else is wrong, it asks nothing, because the
   * call would fail whatever the answers were.
   */
  public CommandInput complete(CommandInput input, Context context) {
    if (!mayAsk(input.arguments()) || input.command().signature().isJsonOnly()) {
      return input;
    }
    List<Problem> problems = input.problems(context);
    if (problems.isEmpty() || !problems.stream().allMatch(CommandInput::isLack)) {
      return input;
    }
    if (shellKeyboard != null) {
      return new Interview(shellKeyboard, input, context).conduct();
    }
    try (Keyboard keyboard = new Keyboard(env)) {
      return new Interview(keyboard, input, context).conduct();
    }
  }

  /**
   * Returns the call if it may run. For a destructive one, it asks the user first, and throws
   * unless they agree.
   */
  public PreparedCall confirm(CommandInput input, PreparedCall call) {
    if (!needsConsent(input)) {
      return call;
    }
    if (!mayAsk(input.arguments())) {
      throw withoutConsent(input.command());
    }
    Optional<String> own = call.question();
    if (own.isEmpty()
        && (call.input().isValueNode() ? !call.input().isNull() : !call.input().isEmpty())) {
      String shown = Json.compact(input.command().schema().masked(call.input()));
      env.err()
          .tell("Input: " + Columns.cut(ControlCharacters.line(shown), LONGEST_INPUT_SHOWN) + "\n");
    }
    if (!ask(
            own.orElse("'" + input.command().title() + "' is hard to undo. Go on?") + " [y/N]",
            false)
        .orElse("")
        .strip()
        .matches("(?i)y|yes")) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "nothing was done");
    }
    return call;
  }

  @Override
  public Optional<String> ask(String question, boolean isSecret) {
    if (!isAttended()) {
      return Optional.empty();
    }
    try (Keyboard own = shellKeyboard == null ? new Keyboard(env) : null) {
      return (shellKeyboard != null ? shellKeyboard : requireNonNull(own))
          .readLine("? " + ControlCharacters.line(question) + ": ", isSecret);
    }
  }

  public static boolean needsConsent(CommandInput input) {
    return input.command().mounted().procedure().isDestructive()
        && !input.arguments().has(YES)
        && !input.arguments().has(CommandCall.DRY_RUN);
  }

  public static RuntimeException withoutConsent(Command command) {
    return new IllegalArgumentException(
        "'"
            + command.title()
            + "' is hard to undo, and nobody can be asked; give --yes"
            + (command.flags().shadows(YES) ? " before the command's name" : "")
            + " to go on");
  }

  private boolean mayAsk(Arguments arguments) {
    return !arguments.has(NO_PROMPT) && !StdinUses.any(arguments) && isAttended();
  }

  private boolean isAttended() {
    return !env.isContinuousIntegration() && env.isInteractive();
  }
}
