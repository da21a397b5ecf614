package dev.sluice.engine.dispatch;

import dev.sluice.study.Samples;
import org.jspecify.annotations.Nullable;

/** What one study has seen of one evaluator. All that give no name count as one. */
final class KnownEvaluator {
  /** So many failures in a row, each of which another evaluator made good, are the machine's. */
  private static final int MOST_STRIKES = 3;

  private static final int CONFIRMATIONS_FOR_TRUST = 3;
  private static final double SMOOTHING = 0.3;
  private static final double LEAST_RATE_SECONDS = 10;

  final String name;
  String version = "";
  double lastHeard;

  /** Since when a failure has waited for its opinion with no word from it, or NaN. */
  double awaitedSince = Double.NaN;

  /** Whether its first answer is overdue, so that it is taken for slow until that comes. */
  boolean overdue;

  private final double firstHeard;
  private long evaluations;
  private long failures;
  private double seconds;
  private double recentEvaluations;
  private double lastAnswer;
  private double smoothedSeconds = Double.NaN;
  private double lastSeconds = Double.NaN;
  private long goodAnswers;
  private boolean lastAnswerFailed;
  private int strikes;
  private int confirmations;
  private boolean everRefuted;
  private @Nullable String fault;

  KnownEvaluator(String name, double now) {
    this.name = name;
    firstHeard = now;
    lastAnswer = now;
  }

  /** {@code reportedSeconds} is for all of the samples, or NaN. */
  void answered(Samples samples, double reportedSeconds, double now) {
    int failed = samples.failures();
    boolean timed = reportedSeconds >= 0 && Double.isFinite(reportedSeconds);
    evaluations += samples.count();
    failures += failed;
    seconds += timed ? reportedSeconds : 0;
    recentEvaluations = recentEvaluations(now) + samples.count();
    lastAnswer = now;
    overdue = false;
    lastAnswerFailed = failed == samples.count();
    if (!lastAnswerFailed) {
      goodAnswers++;
      strikes = 0;
      fault = null;
    }
    if (timed && !lastAnswerFailed) {
      lastSeconds = reportedSeconds / samples.count();
      smoothedSeconds =
          Double.isNaN(smoothedSeconds)
              ? lastSeconds
              : smoothedSeconds + SMOOTHING * (lastSeconds - smoothedSeconds);
    }
  }

  void refused(String reason) {
    setAside("refuses the study: " + Wording.gist(reason));
  }

  /** Another evaluator succeeded where this one had failed, after so many good answers. */
  void refuted(long goodAnswersThen, String error) {
    everRefuted = true;
    if (goodAnswersThen == goodAnswers && ++strikes >= MOST_STRIKES) {
      setAside("fails where others succeed" + (error.isEmpty() ? "." : ": " + Wording.gist(error)));
    }
  }

  /** Another evaluator failed where this one had. */
  void confirmed() {
    confirmations++;
  }

  /** Whether others have borne out its failures several times, and never the opposite. */
  boolean isTrusted() {
    return confirmations >= CONFIRMATIONS_FOR_TRUST && !everRefuted;
  }

  boolean everRefuted() {
    return everRefuted;
  }

  boolean isNamed() {
    return !name.isEmpty();
  }

  long goodAnswers() {
    return goodAnswers;
  }

  boolean lastAnswerFailed() {
    return lastAnswerFailed;
  }

  /** Why its failures count for nothing until it succeeds again, or null. */
  @Nullable String fault() {
    return fault;
  }

  /** Its time for one evaluation, or NaN. One quick answer clears it of a slow start. */
  double sampleSeconds() {
    return Math.min(smoothedSeconds, lastSeconds);
  }

  double meanRecentSeconds() {
    return smoothedSeconds;
  }

  EvaluatorStatus status(EvaluatorStatus.State state, @Nullable String trouble, double now) {
    // The weights exp(−age/τ) add up to τ·(1 − exp(−t/τ)) over the t seconds that it is known.
    double span = -rateSeconds() * StrictMath.expm1(-Math.max(1, now - firstHeard) / rateSeconds());
    double rate = state == EvaluatorStatus.State.SILENT ? 0 : recentEvaluations(now) / span;
    return new EvaluatorStatus(name, version, state, evaluations, failures, seconds, rate, trouble);
  }

  /** The first reason stays, so that the status does not change with every failure. */
  private void setAside(String reason) {
    if (isNamed() && fault == null) {
      fault = reason;
    }
  }

  private double recentEvaluations(double now) {
    return recentEvaluations * StrictMath.exp((lastAnswer - now) / rateSeconds());
  }

  private double rateSeconds() {
    return 4 * smoothedSeconds > LEAST_RATE_SECONDS ? 4 * smoothedSeconds : LEAST_RATE_SECONDS;
  }
}
