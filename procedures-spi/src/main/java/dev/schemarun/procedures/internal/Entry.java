package dev.schemarun.procedures.internal;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.internal.document.BrokenSchemaException;
import dev.schemarun.schema.internal.json.UnreadableException;
import dev.schemarun.schema.internal.model.Model;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A procedure under its full name. Its schemas are modelled at first use. Safe for many threads.
 */
public final class Entry {
  final List<Middleware> routerMiddleware;
  final @Nullable PluginLoader loader;
  private final String name;
  private final Procedure procedure;
  private final String origin;
  private volatile @Nullable Model input;
  private volatile @Nullable Model output;

  Entry(
      String name,
      Procedure procedure,
      List<Middleware> routerMiddleware,
      String origin,
      @Nullable PluginLoader loader) {
    this.name = name;
    this.procedure = procedure;
    this.routerMiddleware = routerMiddleware;
    this.origin = origin;
    this.loader = loader;
  }

  public String name() {
    return name;
  }

  public Procedure procedure() {
    return procedure;
  }

  public String origin() {
    return origin;
  }

  /** Throws {@link BrokenSchemaException} if the schema cannot be read. */
  public Model input() {
    Model model = input;
    if (model == null) {
      model = procedure.input().isPresent() ? Model.of(procedure.input().get()) : Model.none();
      input = model;
    }
    return model;
  }

  /** Throws {@link BrokenSchemaException} if the schema cannot be read. */
  public Optional<Model> output() {
    if (output == null && procedure.output().isPresent()) {
      output = Model.of(procedure.output().get());
    }
    return Optional.ofNullable(output);
  }

  /**
   * Fills in defaults and validates. This is the only way to an {@link Invocation}, so no face can
   * reach a handler with invalid input.
   *
   * @param given a missing node if there is no input
   * @throws ProcedureException if the input is invalid or past a limit
   */
  public Invocation accept(JsonNode given) {
    Model.Checked checked;
    try {
      checked = input().check(given);
    } catch (UnreadableException e) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "the input is refused: " + e.reason(), e);
    }
    if (!checked.problems().isEmpty()) {
      throw ProcedureException.invalid(checked.problems());
    }
    return new Invocation(this, checked.value());
  }
}
