package dev.schemarun.cli.internal.stage.invoke;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Progress;

/** Draws progress on one line of stderr if that is a terminal, and nothing otherwise. */
public final class ProgressBar implements Progress {

  private static final long NANOS_BETWEEN_DRAWS = 50_000_000;
  private static final int LONGEST_BAR = 30;

  private final Environment env;
  private int width;
  private long drawnAt;
  private boolean isShown;

  public ProgressBar(Environment env) {
    this.env = env;
  }

  @Override
  public synchronized void report(String label, long done, long total) {
    boolean isTooSoon =
        isShown && done != total && System.nanoTime() - drawnAt < NANOS_BETWEEN_DRAWS;
    if (!isTooSoon && env.canDraw(env.err())) {
      width = width == 0 ? env.widthOf(env.err()) : width;
      String gauge =
          total > 0 ? gauge(Math.max(0, Math.min(1, (double) done / total))) : Long.toString(done);
      String name =
          Columns.cut(ControlCharacters.line(label), Math.max(2, width - gauge.length() - 2));
      env.err().showStatus(name + " " + gauge);
      drawnAt = System.nanoTime();
      isShown = true;
    }
  }

  /** Makes way for other output. The next report draws the bar again. */
  public synchronized void clear() {
    if (isShown) {
      env.err().showStatus("");
      isShown = false;
    }
  }

  private String gauge(double share) {
    int length = Math.min(LONGEST_BAR, width / 3);
    return "["
        + Columns.pad("#".repeat((int) (share * length)), length)
        + "] "
        + (int) (share * 100)
        + "%";
  }
}
