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
   * The part of the input that a {@link Base} declared with this type.
   *
   * @throws IllegalStateException if the procedure has no such base
   */
  @SuppressWarnings("unchecked") // Only Base adds under this key, and adds a T.
  public <T> T get(TypedSchema<T> type) {
    Object value = values.get(type);
    if (value == null) {
      throw new IllegalStateException("the procedure has no base with this input");
    }
    return (T) value;
  }

  /** Tells the face's {@link Progress}, if it has one, how far the work has come. */
  public void progress(String label, long done, long total) {
    find(Progress.class).ifPresent(progress -> progress.report(label, done, total));
  }

  Context withEntry(Object key, Object value) {
    Map<Object, Object> more = new HashMap<>(values);
    more.put(key, value);
    return new Context(more);
  }
}
