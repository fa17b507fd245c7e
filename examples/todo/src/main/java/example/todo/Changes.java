package example.todo;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * An endless stream of changes. It polls the database, so it also sees other processes' changes.
 */
final class Changes implements Supplier<Change> {
  private static final long MILLIS_BETWEEN_POLLS = 300;

  private final TodoStore store;
  private final Deque<Change> waiting = new ArrayDeque<>();
  private long last;

  private Changes(TodoStore store, long last) {
    this.store = store;
    this.last = last;
  }

  static Stream<Change> follow(TodoStore store, long after) {
    return Stream.generate(new Changes(store, after));
  }

  @Override
  public Change get() {
    try {
      while (waiting.isEmpty() && !waiting.addAll(store.changesAfter(last))) {
        Thread.sleep(MILLIS_BETWEEN_POLLS);
      }
      last = waiting.element().number();
      return waiting.remove();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
