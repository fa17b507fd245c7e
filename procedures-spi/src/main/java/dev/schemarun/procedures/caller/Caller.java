package dev.schemarun.procedures.caller;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Conversion;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Resource;
import dev.schemarun.procedures.Resources;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.internal.binding.JavaWriter;
import dev.schemarun.schema.internal.support.Delivery;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Calls procedures in this process, with the same defaults, validation, middleware and output check
 * as the command line and the servers. Immutable and safe for many threads.
 *
 * <pre>{@code
 * Caller caller = Caller.of(new Spend().procedures());
 * Share share = caller.call("split", Map.of("amount", 10, "people", 3), Share.TYPE);
 * }</pre>
 *
 * <p>Input is a JSON tree or a plain Java value such as a map, list or record. Invalid input and an
 * unknown name throw {@link ProcedureException}. A handler's unchecked exception is thrown as it
 * is, and a checked one as the cause of an {@link IllegalStateException}.
 */
public final class Caller implements AutoCloseable {
  private final Catalogue catalogue;
  private final Context context;
  private final Resources resources;

  private Caller(Catalogue catalogue, Context context, Resources resources) {
    this.catalogue = catalogue;
    this.context = context.with(Resources.class, resources);
    this.resources = resources;
  }

  /** A caller for the router's procedures, with an empty context. */
  public static Caller of(Router router) {
    return new Caller(Catalogue.of(router), Context.empty(), new Resources());
  }

  /** A copy whose calls start with the given context. */
  public Caller with(Context context) {
    return new Caller(catalogue, requireNonNull(context, "context"), resources);
  }

  /** Calls the procedure of that dotted name with no input. */
  public JsonNode call(String name) {
    return call(name, MissingNode.getInstance());
  }

  /** The procedure's result: a missing node for nothing, and an array for a stream. */
  public JsonNode call(String name, @Nullable Object input) {
    return run(name, input, Delivery.WHOLE).value();
  }

  /** The procedure's result as a Java value, such as a generated {@code TYPE} gives. */
  public <T> T call(String name, @Nullable Object input, Conversion<T> output) {
    return output.fromJson(call(name, input));
  }

  /** The items of a procedure that needs no input. Close the stream. */
  public Stream<JsonNode> stream(String name) {
    return stream(name, MissingNode.getInstance());
  }

  /** The procedure's {@linkplain Result#items items}, lazily. Close the stream. */
  public Stream<JsonNode> stream(String name, @Nullable Object input) {
    return run(name, input, Delivery.ITEM_BY_ITEM).items();
  }

  /** The procedure's items as Java values, lazily. Close the stream. */
  public <T> Stream<T> stream(String name, @Nullable Object input, Conversion<T> item) {
    return stream(name, input).map(item::fromJson);
  }

  /**
   * The procedure's whole result, which also has its {@linkplain Result#exitCode exit status}.
   * Close it if it may be a stream.
   */
  public Result run(String name, @Nullable Object input) {
    return run(name, input, Delivery.ITEM_BY_ITEM);
  }

  /**
   * The text that the procedure's {@linkplain Procedure.Builder#render renderer} prints for a
   * result of {@link #run}, without styles.
   *
   * @throws IllegalStateException if it has no renderer
   */
  public String render(String name, Result result) {
    StringBuilder text = new StringBuilder();
    catalogue.get(name).render(result, (piece, styles) -> text.append(piece));
    return text.toString();
  }

  /**
   * Closes the {@linkplain Resource resources} that this caller and its copies have opened. Without
   * any, it need not be called.
   */
  @Override
  public void close() {
    resources.close();
  }

  private Result run(String name, @Nullable Object input, Delivery delivery) {
    MountedProcedure mounted = catalogue.get(name);
    try {
      return mounted
          .accept(JavaWriter.write(input, mounted.input().shape()), context)
          .run(context.with(Delivery.class, delivery));
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new IllegalStateException(e);
    }
  }
}
