package dev.sluice.evaluator;

/** Why an evaluation, or one attempt at it, failed. */
public enum Cause {
  /** The process ended without an answer, or with an exit status other than 0. */
  CRASH,
  TIMEOUT,
  /** The reply broke the protocol, or the output held no number. */
  MALFORMED,
  /** The simulator reported an error, or threw one. */
  ERROR,
  /** The value was NaN or infinite. */
  NOT_FINITE
}
