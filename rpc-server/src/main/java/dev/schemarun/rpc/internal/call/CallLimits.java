package dev.schemarun.rpc.internal.call;

import java.time.Duration;

/**
 * What a server spends on calls.
 *
 * @param maxCalls how many may be in flight
 * @param maxStreams how many streams may be open
 * @param callTime how long a caller waits for a call; zero is for ever
 * @param drainTime how long the calls in flight get when the server stops
 */
public record CallLimits(int maxCalls, int maxStreams, Duration callTime, Duration drainTime) {
  public static final int DEFAULT_MAX_CALLS = 256;
  public static final Duration DEFAULT_DRAIN_TIME = Duration.ofSeconds(30);

  public CallLimits {
    if (maxCalls < 1 || maxStreams < 1 || callTime.isNegative() || drainTime.isNegative()) {
      throw new IllegalArgumentException("limits must be positive");
    }
  }
}
