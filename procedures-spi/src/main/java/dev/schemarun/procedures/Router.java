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

  // These are set only on a fresh copy, before it is returned.
  private List<Procedure> procedures;
  private List<Router> routers = List.of();
  private List<Middleware> middleware = List.of();
  private String description = "";
  private @Nullable String defaultCommand;
  private @Nullable Schema options;
  private @Nullable ProgramInfo program;

  private Router(String name, List<Procedure> procedures) {
    this.name = name;
    this.procedures = procedures;
  }

  /** A router that is not a group: the names of its procedures get no prefix. */
  public static Router of(Procedure... procedures) {
    return new Router("", List.of(procedures));
  }

  /**
   * A group. A procedure {@code daily} in the group {@code report} has the full name {@code
   * report.daily}, and the command is {@code report daily}.
   */
  public static Router named(String name, Procedure... procedures) {
    return new Router(Procedure.checkName(name), List.of(procedures));
  }

  /** A copy that also holds the procedure. */
  public Router add(Procedure procedure) {
    Router copy = copy();
    copy.procedures = plus(procedures, procedure);
    return copy;
  }

  /** A copy that also holds the router. */
  public Router add(Router router) {
    Router copy = copy();
    copy.routers = plus(routers, router);
    return copy;
  }

  /**
   * A copy that runs the middleware around every procedure in it, including those that are added
   * later.
   */
  public Router use(Middleware more) {
    Router copy = copy();
    copy.middleware = plus(middleware, more);
    return copy;
  }

  /** A copy with a description for its help. */
  public Router description(String text) {
    Router copy = copy();
    copy.description = text.strip();
    return copy;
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
    Router copy = copy();
    copy.defaultCommand = Procedure.checkName(command);
    return copy;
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
    Router copy = copy();
    copy.options = options == null ? requireNonNull(schema, "schema") : options.extend(schema);
    return copy;
  }

  /**
   * A copy with these options, like {@link #options(Schema)}. This router's middleware, handlers
   * and completion functions can read them as the Java type, with {@link Context#get(TypedSchema)}.
   */
  public <T> Router options(TypedSchema<T> type) {
    List<Middleware> all = new ArrayList<>(middleware);
    all.add(0, new TypedOptions<>(type));
    Router copy = options(type.schema());
    copy.middleware = List.copyOf(all);
    return copy;
  }

  public Optional<Schema> options() {
    return Optional.ofNullable(options);
  }

  /**
   * A copy that sets the name, version and help of the whole program. If several loaded routers do
   * so, the {@linkplain ProgramInfo#host host} gives those, and each still has its own config file,
   * disabled flags and middleware.
   */
  public Router program(ProgramInfo info) {
    Router copy = copy();
    copy.program = requireNonNull(info, "info");
    return copy;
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

  private Router copy() {
    Router copy = new Router(name, procedures);
    copy.routers = routers;
    copy.middleware = middleware;
    copy.description = description;
    copy.defaultCommand = defaultCommand;
    copy.options = options;
    copy.program = program;
    return copy;
  }

  static <T> List<T> plus(List<T> list, T more) {
    List<T> all = new ArrayList<>(list);
    all.add(more);
    return List.copyOf(all);
  }
}
