package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.internal.validation.Validator;

/**
 * Loads networknt on a second processor while the first finds the procedure and reads its schema.
 * It takes the steps that a {@link Validator} takes, in the same order, so that the two threads can
 * never each wait for a class that the other is initialising.
 */
public final class WarmUp implements Runnable {
  private WarmUp() {}

  public static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new WarmUp(), "schemarun-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    Validator.loadLibrary();
  }
}
