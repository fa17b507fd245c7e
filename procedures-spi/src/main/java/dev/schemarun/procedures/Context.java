package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What the face and middleware hand to a handler beside its input: one value per type. Immutable.
 */
public final class Context {
  private static final Context EMPTY = new Context(Map.of());

  private final Map<Class<?>, Object> values;

  private Context(Map<Class<?>, Object> values) {
    this.values = values;
  }

  /** A context that holds nothing. */
  public static Context empty() {
    return EMPTY;
  }

  /** A copy that holds the value, in place of any other of that type. */
  public <T> Context with(Class<T> type, T value) {
    Map<Class<?>, Object> more = new HashMap<>(values);
    more.put(type, type.cast(requireNonNull(value, "value")));
    return new Context(more);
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

  /** Tells the face's {@link Progress}, if it has one, how far the work has come. */
  public void progress(String label, long done, long total) {
    find(Progress.class).ifPresent(progress -> progress.report(label, done, total));
  }
}
