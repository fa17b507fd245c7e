package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.stage.argv.RunnerFlag;

/**
 * A runner flag that does something in place of one call. To add one, extend this and list it in
 * {@code RunnerFlagList}.
 */
public abstract class Action extends RunnerFlag {
  Action(String term, String description, String... choices) {
    this(term, Role.ACTION, description, choices);
  }

  Action(String term, Role role, String description, String... choices) {
    super(term, role, description, choices);
  }

  /** Returns the exit status. */
  abstract int run(ActionRequest request) throws Exception;
}
