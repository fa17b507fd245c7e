package dev.schemarun.procedures.host;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Printer;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.TypedHandler;
import dev.schemarun.procedures.internal.binding.TypeChecker;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/**
 * A procedure under its full name. Its schemas are compiled at first use. Safe for many threads.
 */
public final class MountedProcedure {
  final RouterScope scope;
  final @Nullable PluginLoader loader;
  private final String name;
  private final Procedure procedure;
  private final List<Policy> policies;
  private volatile @Nullable CompiledSchema input;
  private volatile @Nullable CompiledSchema output;
  private volatile @Nullable Signature signature;
  private volatile boolean isTypeChecked;

  /** The list of policies is the catalogue's, and is whole only once that has been built. */
  MountedProcedure(String name, Procedure procedure, RouterScope scope, List<Policy> policies) {
    this.name = name;
    this.procedure = procedure;
    this.scope = scope;
    this.policies = policies;
    this.loader = scope.contribution.loader;
  }

  /** The dotted name. */
  public String name() {
    return name;
  }

  /** The procedure as its author declared it. */
  public Procedure procedure() {
    return procedure;
  }

  /** The provider, or the part of the program, that it comes from. */
  public Contribution contribution() {
    return scope.contribution;
  }

  /**
   * The compiled input schema. Throws {@link BrokenSchemaException} if the schema cannot be read.
   */
  public CompiledSchema input() {
    CompiledSchema model = input;
    if (model == null) {
      model =
          procedure.input().isPresent() ? procedure.input().get().compile() : CompiledSchema.none();
      input = model;
    }
    return model;
  }

  /** The input as parameters. Throws {@link BrokenSchemaException} if the schema cannot be read. */
  public Signature signature() {
    Signature result = signature;
    if (result == null) {
      result = Signature.of(input());
      signature = result;
    }
    return result;
  }

  /**
   * The compiled output schema, if there is one. Throws {@link BrokenSchemaException} if it cannot
   * be read.
   */
  public Optional<CompiledSchema> output() {
    if (output == null && procedure.output().isPresent()) {
      output = procedure.output().get().compile();
    }
    return Optional.ofNullable(output);
  }

  /**
   * Fills in defaults and validates. Only the two methods of this name give a {@link PreparedCall},
   * so no host can reach a handler with input that it does not expect.
   *
   * @param given a missing node if there is no input
   * @throws ProcedureException if the input is invalid or past a limit
   * @throws BrokenProcedureException if the handler's type would misread valid input
   */
  public PreparedCall accept(JsonNode given) {
    return validated(given, null);
  }

  private PreparedCall validated(JsonNode given, @Nullable Context context) {
    if (!isTypeChecked) {
      refuseMisreadingType();
    }
    CompiledSchema.Checked checked;
    try {
      checked = input().check(given);
    } catch (UnreadableException e) {
      throw ProcedureException.invalid(List.of(e.asProblem()));
    }
    List<Problem> problems = new ArrayList<>(checked.problems());
    if (context != null && !problems.isEmpty()) {
      Set<String> waived = procedure.waivedProperties(context);
      problems.removeIf(problem ->
          problem.keyword().equals("required")
              && problem.path().size() == 1
              && waived.contains(problem.path().get(0)));
    }
    if (!problems.isEmpty()) {
      throw ProcedureException.invalid(problems);
    }
    return new PreparedCall(this, checked.value());
  }

  /**
   * Accepts the input of a call with this context. It does what {@link #accept(JsonNode)} does,
   * unless the procedure {@linkplain Procedure.Builder#validateUnless skips validation} or
   * {@linkplain Procedure.Builder#waiveRequired waives a property} for that context.
   */
  public PreparedCall accept(JsonNode given, Context context) {
    return procedure.skipsValidation(context)
        ? new PreparedCall(this, given)
        : validated(given, context);
  }

  /**
   * The options of the routers around it. Throws {@link BrokenSchemaException} if their schema
   * cannot be read.
   */
  public Optional<CompiledSchema> options() {
    return scope.options();
  }

  /**
   * Prints a result of this procedure with its {@linkplain Procedure.Builder#render renderer}, and
   * a stream item by item.
   *
   * @throws IllegalStateException if it has no renderer
   */
  public void render(Result result, Printer out) {
    BiConsumer<JsonNode, Printer> renderer =
        procedure
            .renderer()
            .orElseThrow(() -> new IllegalStateException("'" + name + "' has no renderer"));
    (result.isStream()
            ? result.items()
            : Stream.of(result.value()).filter(value -> !value.isMissingNode()))
        .forEachOrdered(value ->
            PluginLoader.under(
                loader,
                () -> {
                  renderer.accept(value, out);
                  return value;
                }));
  }

  /**
   * The values that the procedure's {@code complete} function suggests for the parameter. If that
   * function fails, or takes more than two seconds, the list is empty, and the reason is logged
   * through SLF4J at the level debug.
   */
  public List<String> candidates(Parameter parameter, String typed, Context context) {
    List<String> path = parameter.path();
    int start =
        signature().isPositional(parameter)
            ? 0
            : signature().holder().map(holder -> holder.path().size()).orElse(0);
    TypedHandler<String, List<String>> source =
        procedure
            .completions()
            .getOrDefault(
                String.join(".", path.subList(start, path.size())),
                procedure.completions().get(parameter.name()));
    if (source == null) {
      return List.of();
    }
    FutureTask<List<String>> task =
        new FutureTask<>(() -> {
          if (loader != null) {
            loader.enter();
            loader.registerDrivers(context);
          }
          return List.copyOf(source.handle(typed, withTypedOptions(context)));
        });
    Thread thread = new Thread(task, "schemarun-candidates");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(2, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LoggerFactory.getLogger("dev.schemarun")
          .debug(
              "'{}' has no candidates for {}",
              name,
              parameter.name(),
              requireNonNullElse(e.getCause(), e));
      return List.of();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return List.of();
    } finally {
      task.cancel(true);
    }
  }

  Context withTypedOptions(Context given) {
    return scope.withTypedOptions(given, name);
  }

  /** All that runs around a call with this context, the outermost first. */
  List<Middleware> middlewareFor(Context given) {
    List<Middleware> chain = new ArrayList<>();
    for (Policy policy : policies) {
      chain.add(policy.around(procedure, given));
    }
    chain.addAll(scope.middleware);
    chain.addAll(procedure.middleware());
    return chain;
  }

  /**
   * Describes each place where the handler's hand-written type cannot hold what the input schema
   * allows.
   */
  public List<String> typeMistakes() {
    return procedure
        .inputType()
        .map(type -> TypeChecker.compare(type, input().shape()).mistakes())
        .orElse(List.of());
  }

  /** The parts of the handler's hand-written type that no input can fill. They do no harm. */
  public List<String> typeWarnings() {
    return procedure
        .inputType()
        .map(type -> TypeChecker.compare(type, input().shape()).warnings())
        .orElse(List.of());
  }

  /**
   * Throws if the handler's type would lose or change a value without an error. Other mistakes in
   * the type can wait, because they fail the call that meets them.
   */
  private void refuseMisreadingType() {
    if (procedure.inputType().isPresent()) {
      List<String> misreadings =
          TypeChecker.compare(procedure.inputType().get(), input().shape()).misreadings();
      if (!misreadings.isEmpty()) {
        throw new BrokenProcedureException(
            "'" + name + "' is broken: " + String.join("; ", misreadings));
      }
    }
    isTypeChecked = true;
  }
}
