package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** What a user sees of a process. */
record Outcome(int status, String out, String err) {
  static Outcome printing(String out) {
    return new Outcome(0, out, "");
  }

  /** The stdout of a run that succeeded without a word on stderr. */
  String output() {
    assertEquals(printing(out), this);
    return out;
  }
}
