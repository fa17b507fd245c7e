package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Procedures and other routers, with the middleware that they share. Immutable. */
public final class Router {
  private final String name;
  private final String description;
  private final List<Procedure> procedures;
  private final List<Router> routers;
  private final List<Middleware> middleware;
  private final @Nullable String defaultCommand;
  private final @Nullable Schema options;
  private final @Nullable ProgramInfo program;

  private Router(
      String name,
      String description,
      List<Procedure> procedures,
      List<Router> routers,
      List<Middleware> middleware,
      @Nullable String defaultCommand,
      @Nullable Schema options,
      @Nullable ProgramInfo program) {
    this.options = options;
    this.program = program;
    this.name = name;
    this.description = description;
    this.procedures = procedures;
    this.routers = routers;
    this.middleware = middleware;
    this.defaultCommand = defaultCommand;
  }

  /** A router without a name: its procedures stand beside those of whatever holds it. */
  public static Router of(Procedure... procedures) {
    return new Router("", "", List.of(procedures), List.of(), List.of(), null, null, null);
  }

  /** A group: the name, and a dot, go before the names of all that it holds. */
  public static Router named(String name, Procedure... procedures) {
    return new Router(
        Procedure.checkName(name), "", List.of(procedures), List.of(), List.of(), null, null, null);
  }

  /** A copy that also holds the procedure. */
  public Router add(Procedure procedure) {
    return new Router(
        name,
        description,
        plus(procedures, procedure),
        routers,
        middleware,
        defaultCommand,
        options,
        program);
  }

  /** A copy that also holds the router. */
  public Router add(Router router) {
    return new Router(
        name,
        description,
        procedures,
        plus(routers, router),
        middleware,
        defaultCommand,
        options,
        program);
  }

  /** A copy that runs the middleware around all that it holds, whenever that was added. */
  public Router use(Middleware more) {
    return new Router(
        name,
        description,
        procedures,
        routers,
        plus(middleware, more),
        defaultCommand,
        options,
        program);
  }

  /** A copy with a description for its help. */
  public Router description(String text) {
    return new Router(
        name, text.strip(), procedures, routers, middleware, defaultCommand, options, program);
  }

  /** Empty if there is none. */
  public String description() {
    return description;
  }

  /** A copy in which words that name no command go to this one, named from within the router. */
  public Router defaultCommand(String command) {
    return new Router(
        name,
        description,
        procedures,
        routers,
        middleware,
        Procedure.checkName(command),
        options,
        program);
  }

  public Optional<String> defaultCommand() {
    return Optional.ofNullable(defaultCommand);
  }

  /**
   * A copy with flags for all that it holds, such as {@code --profile}: the properties of an object
   * schema. They are no part of the input, and reach middleware and handlers as {@link
   * Context#options}. A server, shell or batch takes them when it starts.
   */
  public Router options(Schema schema) {
    return new Router(
        name,
        description,
        procedures,
        routers,
        middleware,
        defaultCommand,
        options == null ? requireNonNull(schema, "schema") : options.extend(schema),
        program);
  }

  /**
   * A copy with these options, as {@link #options(Schema)} makes. This router's middleware,
   * handlers and sources of candidates get them as their type from {@link
   * Context#get(TypedSchema)}.
   */
  public <T> Router options(TypedSchema<T> type) {
    List<Middleware> all = new ArrayList<>(middleware);
    all.add(0, new TypedOptions<>(type));
    return new Router(
            name,
            description,
            procedures,
            routers,
            List.copyOf(all),
            defaultCommand,
            options,
            program)
        .options(type.schema());
  }

  public Optional<Schema> options() {
    return Optional.ofNullable(options);
  }

  /**
   * A copy that speaks for the whole program. Where several routers do, as among unrelated
   * plug-ins, none is heeded.
   */
  public Router program(ProgramInfo info) {
    return new Router(
        name,
        description,
        procedures,
        routers,
        middleware,
        defaultCommand,
        options,
        requireNonNull(info, "info"));
  }

  public Optional<ProgramInfo> program() {
    return Optional.ofNullable(program);
  }

  /** Empty unless it is a group. */
  public String name() {
    return name;
  }

  public List<Procedure> procedures() {
    return procedures;
  }

  public List<Router> routers() {
    return routers;
  }

  /** Outermost first. */
  public List<Middleware> middleware() {
    return middleware;
  }

  static <T> List<T> plus(List<T> list, T more) {
    List<T> all = new ArrayList<>(list);
    all.add(more);
    return List.copyOf(all);
  }
}
