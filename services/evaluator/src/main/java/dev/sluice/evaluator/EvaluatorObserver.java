package dev.sluice.evaluator;

import org.slf4j.LoggerFactory;

/** Hears what an evaluator does. Calls come from several threads at once, and must be quick. */
public interface EvaluatorObserver {
  EvaluatorObserver NONE = new EvaluatorObserver() {};

  /** A worker has begun a request. */
  default void busy() {}

  /** A worker has ended a request, in whatever way. */
  default void idle() {}

  /** A request of this many evaluations, failed ones included, was answered in this time. */
  default void evaluated(int evaluations, long nanos) {}

  /** An attempt failed and another follows. */
  default void retried(Cause cause) {}

  /** This many evaluations are reported as failed. */
  default void failed(Cause cause, int evaluations) {}

  /** A value did not have the outputs that the study wants, whether or not that failed it. */
  default void mismatched() {}

  /** A request of a stopped study was dropped. */
  default void skipped() {}

  /** A request was answered with the news that this evaluator cannot run its study. */
  default void refused() {}

  /** Describes the first failure of each cause for the user. */
  default void warn(String trouble) {
    LoggerFactory.getLogger(Evaluator.class).warn(trouble);
  }
}
