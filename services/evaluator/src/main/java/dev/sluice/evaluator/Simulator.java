package dev.sluice.evaluator;

import dev.sluice.protocol.Request;
import dev.sluice.study.SimulatorSpec;

/** One worker's way to compute values. Only that worker's thread uses it. */
interface Simulator extends AutoCloseable {
  /**
   * Makes one attempt at the request. An interrupt ends whatever the attempt has started.
   *
   * @throws Refusal if no request of this study could succeed
   */
  Outcome evaluate(Request request) throws Fault, InterruptedException;

  /** Whether an attempt may hold several seeds. */
  boolean takesSeveralSeeds();

  /** How often a seed is tried that crashes or times out. */
  default int attempts() {
    return SimulatorSpec.DEFAULT_ATTEMPTS;
  }

  /**
   * Asked after faults, while nothing has been answered yet: whether the last one can be shown to
   * have nothing to do with the point.
   */
  default boolean failsEverywhere(Fault last) throws InterruptedException {
    return false;
  }

  @Override
  default void close() {}
}
