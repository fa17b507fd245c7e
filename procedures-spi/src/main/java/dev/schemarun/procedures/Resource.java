package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

/**
 * Something that many calls share, such as a pool or a client. {@link Context#get(Resource)} opens
 * it at first use, and if it is {@link AutoCloseable} it is closed when the command, batch, shell
 * or server ends. Keep it in a constant.
 *
 * <pre>{@code
 * static final Resource<Connection> DATABASE =
 *     Resource.of(context -> DriverManager.getConnection(url));
 *
 * // In a handler:
 * Connection connection = context.get(DATABASE);
 * }</pre>
 *
 * @param <T> what is shared; under a server it must be safe for several threads
 */
public final class Resource<T> implements Shared<T> {
  final Opener<T> opener;

  /** Opens a resource. After a failure, the next call that wants it tries again. */
  @FunctionalInterface
  public interface Opener<T> {
    /** Opens the resource. The context is that of the first call that asks for it. */
    T open(Context context) throws Exception;
  }

  private Resource(Opener<T> opener) {
    this.opener = opener;
  }

  /** Declares a resource. The opener does not run until a call asks for it. */
  public static <T> Resource<T> of(Opener<T> opener) {
    return new Resource<>(requireNonNull(opener, "opener"));
  }
}
