package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

/**
 * Something that many calls share, such as a pool or a client. {@link Context#get(Resource)} opens
 * it at first use, and it is closed when the command, batch, shell or server ends. Keep it in a
 * constant.
 *
 * @param <T> what is shared; under a server it must be safe for several threads
 */
public final class Resource<T extends AutoCloseable> {
  final Opener<T> opener;

  /** Opens a resource. After a failure, the next call that wants it tries again. */
  @FunctionalInterface
  public interface Opener<T> {
    /** The context is that of the first call that wants it. */
    T open(Context context) throws Exception;
  }

  private Resource(Opener<T> opener) {
    this.opener = opener;
  }

  /** Opens nothing yet. */
  public static <T extends AutoCloseable> Resource<T> of(Opener<T> opener) {
    return new Resource<>(requireNonNull(opener, "opener"));
  }
}
