package dev.sluice.engine;

/** Recent evaluations per second, over a span that is long enough for slow simulators too. */
final class Rate {
  private static final double LEAST_SECONDS = 3;

  private final long leastEvaluations;
  private final double earlierRate;
  private final long evaluationsAtStart;
  private Mark older;
  private Mark newer;

  private record Mark(double seconds, long evaluations) {}

  /**
   * A resumed run starts with the rate of the {@code evaluations} that it made in {@code
   * secondsBefore}.
   */
  Rate(int parallelism, double secondsBefore, long evaluations) {
    earlierRate = secondsBefore > 0 ? (double) evaluations / secondsBefore : 0;
    evaluationsAtStart = evaluations;
    leastEvaluations = 4L * parallelism;
    older = new Mark(0, evaluations);
    newer = older;
  }

  double at(double seconds, long evaluations) {
    if (earlierRate > 0 && evaluations - evaluationsAtStart < leastEvaluations) {
      return earlierRate;
    }
    if (seconds - newer.seconds >= LEAST_SECONDS
        && evaluations - newer.evaluations >= leastEvaluations) {
      older = newer;
      newer = new Mark(seconds, evaluations);
    }
    return seconds > older.seconds
        ? (double) (evaluations - older.evaluations) / (seconds - older.seconds)
        : 0;
  }
}
