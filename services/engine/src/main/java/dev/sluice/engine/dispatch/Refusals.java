package dev.sluice.engine.dispatch;

import org.jspecify.annotations.Nullable;

/** Tells an evaluator's refusal that others make good from one that must fail the study. */
final class Refusals {
  /** Time for evaluators that are starting to be heard. */
  private static final double GRACE_SECONDS = 4;

  /** One that does not step back stays in the group, and refuses without a break. */
  private static final double STREAM_SECONDS = 10;

  private static final double BREAK_SECONDS = 3;

  private final Roster roster;
  private @Nullable String reason;
  private double first;
  private double streamStart;
  private double last;

  Refusals(Roster roster) {
    this.roster = roster;
  }

  void add(KnownEvaluator by, String error, double now) {
    first = reason == null ? now : first;
    streamStart = reason == null || now - last > BREAK_SECONDS ? now : streamStart;
    last = now;
    reason = by.isNamed() ? "evaluator " + by.name + ": " + error : error;
  }

  /** A fit evaluator is at work. */
  void clear() {
    reason = null;
  }

  /** The last refusal, if nobody else has served the study or seems about to. Otherwise null. */
  @Nullable String finalReason(boolean topicIsUnserved, double now) {
    boolean alone =
        (topicIsUnserved && now - first > GRACE_SECONDS) || last - streamStart > STREAM_SECONDS;
    return reason != null && alone && roster.all().stream().noneMatch(this::hasServed)
        ? reason
        : null;
  }

  private boolean hasServed(KnownEvaluator it) {
    return it.isNamed() && roster.isFit(it) && it.goodAnswers() > 0;
  }
}
