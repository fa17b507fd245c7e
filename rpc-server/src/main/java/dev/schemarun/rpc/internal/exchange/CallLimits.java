package dev.schemarun.rpc.internal.exchange;

import java.time.Duration;

/**
 * What a server spends on calls.
 *
 * @param maxCalls how many may be in flight
 * @param callTime how long a caller waits for one; zero is for ever
 */
public record CallLimits(int maxCalls, Duration callTime) {
  public static final int DEFAULT_MAX_CALLS = 256;

  public CallLimits {
    if (maxCalls < 1 || callTime.isNegative()) {
      throw new IllegalArgumentException("limits must be positive");
    }
  }
}
