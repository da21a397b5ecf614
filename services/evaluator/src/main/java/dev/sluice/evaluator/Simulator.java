package dev.sluice.evaluator;

import dev.sluice.protocol.Request;
import org.jspecify.annotations.Nullable;

/** One worker's way to compute values. Only that worker's thread uses it. */
interface Simulator extends AutoCloseable {
  /**
   * Makes one attempt at the request. An interrupt ends whatever the attempt has started.
   *
   * @throws Refusal if no request of this study could succeed
   */
  Answer evaluate(Request request) throws Fault, InterruptedException;

  /** Whether an attempt may hold several seeds. */
  boolean takesSeveralSeeds();

  /**
   * Asked after faults, while nothing has been answered yet: whether the last one can be shown to
   * have nothing to do with the point.
   */
  default boolean failsEverywhere(Fault last) throws InterruptedException {
    return false;
  }

  @Override
  default void close() {}

  /**
   * One value per seed.
   *
   * @param cause why the values that are not finite are so
   * @param error the same for people; null if all are finite
   */
  record Answer(double[] values, Cause cause, @Nullable String error) {
    static Answer of(double... values) {
      return new Answer(values, Cause.NOT_FINITE, null);
    }
  }
}
