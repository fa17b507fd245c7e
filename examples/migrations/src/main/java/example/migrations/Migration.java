package example.migrations;

/** One SQL file, with the status "executed" or "pending". */
record Migration(String name, String status, String content) {
  static Migration of(String name, boolean isExecuted, String content) {
    return new Migration(name, isExecuted ? "executed" : "pending", content.strip());
  }

  boolean isPending() {
    return status.equals("pending");
  }
}
