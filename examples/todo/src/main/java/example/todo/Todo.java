package example.todo;

/** One thing to do. */
record Todo(long id, String text, boolean done) {
  /** What happened to a to-do: "added", "edited" or "deleted". Numbers only ever rise. */
  record Change(long number, String kind, Todo todo) {}
}
