package dev.schemarun.procedures;

import dev.schemarun.schema.Schema;
import java.util.List;

/**
 * Input properties and middleware that several procedures share. A procedure that is started from a
 * base takes the base's properties as well as its own. Immutable.
 *
 * <pre>{@code
 * Base located = Base.empty().input(Location.TYPE);
 * Procedure list =
 *     located.query("list").handle((input, context) -> list(context.get(Location.TYPE)));
 * }</pre>
 */
public final class Base {
  private final List<Schema> schemas;
  private final List<Middleware> middleware;

  private Base(List<Schema> schemas, List<Middleware> middleware) {
    this.schemas = schemas;
    this.middleware = middleware;
  }

  /** A base that adds nothing yet. */
  public static Base empty() {
    return new Base(List.of(), List.of());
  }

  /** A copy whose procedures also take the properties of this schema, given as JSON text. */
  public Base input(String schema) {
    return input(Schema.of(schema));
  }

  /** A copy whose procedures also take this schema's properties; see {@link Schema#extend}. */
  public Base input(Schema schema) {
    return new Base(Router.plus(schemas, schema), middleware);
  }

  /**
   * A copy whose procedures also take this type's properties. Later middleware and the handler read
   * their values with {@link Context#get(TypedSchema)}.
   */
  public <T> Base input(TypedSchema<T> type) {
    Conversion<T> ownPart = SharedInput.ofBase(type);
    return input(type.schema())
        .use(call -> call.proceed(call.context().withEntry(type, ownPart.fromJson(call.input()))));
  }

  /** A copy whose procedures also run this middleware, before any middleware of their own. */
  public Base use(Middleware more) {
    return new Base(schemas, Router.plus(middleware, more));
  }

  /** Starts a query that extends this base. */
  public Procedure.Builder query(String name) {
    return applyTo(Procedure.query(name));
  }

  /** Starts a mutation that extends this base. */
  public Procedure.Builder mutation(String name) {
    return applyTo(Procedure.mutation(name));
  }

  /** Starts a stream that extends this base. */
  public Procedure.Builder stream(String name) {
    return applyTo(Procedure.stream(name));
  }

  private Procedure.Builder applyTo(Procedure.Builder builder) {
    schemas.forEach(builder::input);
    middleware.forEach(builder::use);
    return builder;
  }
}
