package dev.schemarun.procedures;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A procedure's work.
 *
 * @param <T> the input, as a JSON tree or bound to a Java type
 */
@FunctionalInterface
public interface Handler<T> {
  /**
   * Runs with input that satisfies the schema and has its defaults in. A server calls it from
   * several threads at once. An interrupt means that the caller has left, or that its time is up; a
   * server lets a mutation run to its end.
   *
   * @return a JSON tree, a plain Java value, null for nothing, a future or stage, which is awaited,
   *     or a lazy {@link Stream} of those, which is closed when its reader stops
   * @throws ProcedureException to fail with a message for the caller; the text of any other
   *     exception is shown on the command line but never sent over HTTP
   */
  @Nullable Object handle(T input, Context context) throws Exception;
}
