package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds procedures and other routers, and the middleware that they share. Immutable: each method
 * that takes an argument returns a changed copy.
 *
 * <pre>{@code
 * // The commands "split", "report daily" and "report monthly".
 * Router.of(split).add(Router.named("report", daily, monthly));
 * }</pre>
 */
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

  /** A router that is not a group: the names of its procedures get no prefix. */
  public static Router of(Procedure... procedures) {
    return new Router("", "", List.of(procedures), List.of(), List.of(), null, null, null);
  }

  /**
   * A group. A procedure {@code daily} in the group {@code report} has the full name {@code
   * report.daily}, and the command is {@code report daily}.
   */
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

  /**
   * A copy that runs the middleware around every procedure in it, including those that are added
   * later.
   */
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

  /** The description for its help; empty if it has none. */
  public String description() {
    return description;
  }

  /**
   * A copy that runs this command when the user names none. Give the command's name within this
   * router.
   */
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
   * A copy with these options, like {@link #options(Schema)}. This router's middleware, handlers
   * and completion functions can read them as the Java type, with {@link Context#get(TypedSchema)}.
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
   * A copy that sets the name, version and help of the whole program. If several loaded routers do
   * so, as unrelated plug-ins might, all of them are ignored.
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

  /** The group's name; empty if the router is not a group. */
  public String name() {
    return name;
  }

  public List<Procedure> procedures() {
    return procedures;
  }

  public List<Router> routers() {
    return routers;
  }

  /** The router's middleware, in the order that it runs. */
  public List<Middleware> middleware() {
    return middleware;
  }

  static <T> List<T> plus(List<T> list, T more) {
    List<T> all = new ArrayList<>(list);
    all.add(more);
    return List.copyOf(all);
  }
}
