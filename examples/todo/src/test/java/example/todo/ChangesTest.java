package example.todo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ChangesTest {
  @Test
  void followersWhoHaveComeEquallyFarShareAQuery() {
    AtomicInteger queries = new AtomicInteger();
    Change change = new Change(1, Change.Kind.ADDED, new Todo(1, "milk", false));
    Changes changes =
        new Changes(number -> {
          queries.incrementAndGet();
          return List.of(change);
        });
    for (int follower = 0; follower < 100; follower++) {
      assertEquals(Optional.of(change), changes.after(0).findFirst());
    }
    assertTrue(queries.get() < 50, queries + " queries");
  }
}
