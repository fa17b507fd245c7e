package example.todo;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * Endless streams of changes. They poll the database, so they also see other processes' changes.
 */
final class Changes {
  private static final Duration BETWEEN_POLLS = Duration.ofMillis(300);

  private final LongFunction<List<Change>> query;

  /**
   * The results of the latest round of polls, keyed by the change number that each poll started
   * after.
   */
  private final Map<Long, List<Change>> found = new HashMap<>();

  private long roundEnds = System.nanoTime();

  /** The query gives the changes that come after a number. */
  Changes(LongFunction<List<Change>> query) {
    this.query = query;
  }

  Stream<Change> after(long number) {
    AtomicLong last = new AtomicLong(number);
    return Stream.generate(() -> await(last)).flatMap(List::stream);
  }

  private List<Change> await(AtomicLong last) {
    try {
      List<Change> changes = poll(last.get());
      while (changes.isEmpty()) {
        Thread.sleep(BETWEEN_POLLS.toMillis());
        changes = poll(last.get());
      }
      last.set(changes.getLast().number());
      return changes;
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * The changes after this number. Followers that are at the same number share one query, because a
   * hundred separate queries would starve the writers.
   */
  private synchronized List<Change> poll(long number) {
    if (System.nanoTime() - roundEnds > 0) {
      found.clear();
    }
    if (!found.containsKey(number)) {
      found.put(number, query.apply(number));
      if (found.size() == 1) {
        roundEnds = System.nanoTime() + BETWEEN_POLLS.toNanos();
      }
    }
    return requireNonNull(found.get(number));
  }
}
