package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * What a handler gets beside its input: the program's options, shared resources, and any values
 * that middleware has added, one for each class. It also lets the handler warn the user and report
 * progress. Immutable.
 *
 * <pre>{@code
 * // In middleware:
 * return call.proceed(call.context().with(User.class, user));
 *
 * // In the handler:
 * User user = context.get(User.class);
 * context.warn("the cache is stale");
 * }</pre>
 */
public final class Context {
  private static final Context EMPTY = new Context(Map.of());

  private static final String OPTIONS = "options";
  private static final String START = "start";
  private static final String STDIN = "stdin";
  private static final String UPLOADS = "uploads";
  private static final String WARNINGS = "warnings";

  private final Map<Object, Object> values;

  private Context(Map<Object, Object> values) {
    this.values = values;
  }

  /** A context that holds nothing. */
  public static Context empty() {
    return EMPTY;
  }

  /** A copy that holds the value, in place of any other of that type. */
  public <T> Context with(Class<T> type, T value) {
    return withEntry(type, type.cast(requireNonNull(value, "value")));
  }

  /** The value that was added under exactly this type, if any. */
  public <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(type.cast(values.get(type)));
  }

  /**
   * The value that was added under exactly this type.
   *
   * @throws IllegalStateException if there is none
   */
  public <T> T get(Class<T> type) {
    return find(type)
        .orElseThrow(
            () -> new IllegalStateException("the context holds no " + type.getSimpleName()));
  }

  /**
   * The value of a type that was given to {@link Base#input(TypedSchema)} or {@link
   * Router#options(TypedSchema)}.
   *
   * @throws IllegalStateException if the procedure has no such base
   */
  @SuppressWarnings("unchecked") // Only Base and Router add under this key, and add a T.
  public <T> T get(TypedSchema<T> type) {
    Object value = values.get(type);
    if (value == null) {
      throw new IllegalStateException("the procedure has no base or router with this type");
    }
    return (T) value;
  }

  /** The resource, which is opened now if this is its first use. Throws what opening it throws. */
  public <T extends AutoCloseable> T get(Resource<T> resource) throws Exception {
    return get(Resources.class).get(resource, this);
  }

  /**
   * The resource, for one whose type is not {@link AutoCloseable}. It is opened now if this is its
   * first use.
   */
  public <T> T get(Shared<T> resource) throws Exception {
    return get(Resources.class).get((Resource<T>) resource, this);
  }

  /**
   * The values of the {@linkplain Router#options(Schema) options}, with their defaults; an empty
   * object if there are none.
   */
  public JsonNode options() {
    return values.get(OPTIONS) instanceof JsonNode options
        ? options
        : JsonNodeFactory.instance.objectNode();
  }

  /** A copy with these options. Each call validates those that its routers declare. */
  public Context withOptions(JsonNode options) {
    return withEntry(OPTIONS, options);
  }

  /**
   * The command's stdin, which the handler must not close. Under {@code --shell}, reading it fails,
   * because the shell is reading its commands from there.
   *
   * @throws ProcedureException where there is none: on a server, in a batch, and when the input was
   *     read from it
   */
  public InputStream stdin() {
    if (values.get(STDIN) instanceof InputStream in) {
      return in;
    }
    throw new ProcedureException(
        ErrorCode.BAD_REQUEST, "this procedure reads stdin, and this call has none to give it");
  }

  /** For hosts and tests: a copy whose {@link #stdin} is this stream. */
  public Context withStdin(InputStream in) {
    return withEntry(STDIN, in);
  }

  /**
   * The files in the input, in the order that they were given: over REST each binary body or
   * multipart file, and on the command line each {@code --NAME-file} that is not a secret's. Bytes
   * that came inside JSON are not listed.
   */
  @SuppressWarnings("unchecked") // Only withUploads adds under this key.
  public List<Upload> uploads() {
    return (List<Upload>) values.getOrDefault(UPLOADS, List.of());
  }

  /** For hosts and tests: a copy whose {@link #uploads} are these. */
  public Context withUploads(List<Upload> uploads) {
    return withEntry(UPLOADS, List.copyOf(uploads));
  }

  /**
   * Tells the user of something that does not fail the call: on stderr for a command, and in a
   * server's log.
   */
  @SuppressWarnings("unchecked") // Only withWarnings adds under this key.
  public void warn(String message) {
    if (values.get(WARNINGS) instanceof Consumer<?> listener) {
      ((Consumer<String>) listener).accept(message);
    } else {
      System.getLogger("dev.schemarun").log(System.Logger.Level.WARNING, message);
    }
  }

  /**
   * For hosts and tests: a copy whose warnings go to the listener, which may be called from any
   * thread.
   */
  public Context withWarnings(Consumer<String> listener) {
    return withEntry(WARNINGS, listener);
  }

  /**
   * Reports how far the work has come. A terminal draws a bar and an MCP client gets a
   * notification; elsewhere nothing happens. Give a total of 0 if it is not known.
   */
  public void progress(String label, long done, long total) {
    find(Progress.class).ifPresent(progress -> progress.report(label, done, total));
  }

  /**
   * Names the id that a {@linkplain Procedure.Builder#tracked tracked} stream starts after, when
   * its handler has chosen that itself, as for "from now". A client of server-sent events that
   * loses its connection before the first item then resumes from this id. Call it before the
   * handler returns.
   */
  @SuppressWarnings("unchecked") // Only withStartListener adds under this key.
  public void startsAfter(String id) {
    if (values.get(START) instanceof Consumer<?> listener) {
      ((Consumer<String>) listener).accept(id);
    }
  }

  /** For hosts: a copy that tells the listener what a handler gives to {@link #startsAfter}. */
  public Context withStartListener(Consumer<String> listener) {
    return withEntry(START, listener);
  }

  Context withEntry(Object key, Object value) {
    Map<Object, Object> more = new HashMap<>(values);
    more.put(key, value);
    return new Context(more);
  }
}
