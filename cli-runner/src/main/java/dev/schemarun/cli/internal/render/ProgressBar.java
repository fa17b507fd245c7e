package dev.schemarun.cli.internal.render;

import dev.schemarun.cli.internal.io.Columns;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.procedures.Progress;

/** Draws progress on one line of stderr if that is a terminal, and nothing otherwise. */
public final class ProgressBar implements Progress {
  private static final String ERASE_LINE = "\r\033[K";
  private static final long NANOS_BETWEEN_DRAWS = 50_000_000;
  private static final int LONGEST_BAR = 30;

  private final Host host;
  private int width;
  private long drawnAt;
  private boolean isShown;

  public ProgressBar(Host host) {
    this.host = host;
  }

  @Override
  public synchronized void report(String label, long done, long total) {
    boolean isTooSoon =
        isShown && done != total && System.nanoTime() - drawnAt < NANOS_BETWEEN_DRAWS;
    if (!isTooSoon && host.canDraw(host.err())) {
      width = width == 0 ? host.widthOf(host.err()) : width;
      String gauge =
          total > 0 ? gauge(Math.max(0, Math.min(1, (double) done / total))) : Long.toString(done);
      String name = Columns.cut(Safe.line(label), Math.max(2, width - gauge.length() - 2));
      host.err().tell(ERASE_LINE + name + " " + gauge);
      drawnAt = System.nanoTime();
      isShown = true;
    }
  }

  /** Makes way for other output. The next report draws the bar again. */
  public synchronized void clear() {
    if (isShown) {
      host.err().tell(ERASE_LINE);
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
