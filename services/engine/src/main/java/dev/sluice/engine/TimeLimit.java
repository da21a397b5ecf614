package dev.sluice.engine;

import dev.sluice.engine.search.Search;
import dev.sluice.log.LogRecord;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Ends the search in time for its measurement to fit into a time budget too. */
final class TimeLimit {
  private static final double MEASUREMENT_SHARE = 0.05;
  private static final double LEAST_SECONDS = 0.5;
  private static final long WORTHWHILE_SAMPLES = 16;
  private static final long FEWEST_SAMPLES = 4;

  /** The rate varies, so only this share of the time left is planned for. */
  private static final double SAFE_SHARE = 0.6;

  /** How far a study may overrun rather than end without an interval. */
  private static final double OVERRUN_SHARE = 0.25;

  private static final double OVERRUN_SECONDS = 3;

  private TimeLimit() {}

  /**
   * The clock's decision at this moment, if it has one.
   *
   * @param rate evaluations per second
   * @param sampleSeconds one worker's time for a sample, or NaN
   */
  static @Nullable LogRecord decide(
      Duration budget, Search search, double elapsed, double rate, double sampleSeconds) {
    double total = (double) budget.toMillis() / 1e3;
    double left = total - elapsed;
    if (search.isMeasuring()) {
      boolean over =
          left <= 0
              && (search.workload().hasMeasured(2)
                  || -left > OVERRUN_SHARE * total + OVERRUN_SECONDS);
      return over ? new LogRecord.MeasurementTimedOut() : null;
    }
    // Workers first finish what they hold, and the last sample takes its own time.
    double latency = Double.isNaN(sampleSeconds) ? 0 : 2 * sampleSeconds;
    double needed = LEAST_SECONDS + latency + WORTHWHILE_SAMPLES / (SAFE_SHARE * rate);
    if (left > Math.min(total / 3, Math.max(MEASUREMENT_SHARE * total, needed))) {
      return null;
    }
    return new LogRecord.SearchTimedOut(
        Math.max(FEWEST_SAMPLES, (long) (SAFE_SHARE * rate * (left - latency))));
  }
}
