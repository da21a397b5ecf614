package dev.sluice.engine;

/** Recent evaluations per second, over a span that is long enough for slow simulators too. */
final class Rate {
  private static final double LEAST_SECONDS = 3;

  private final long leastEvaluations;
  private Mark older;
  private Mark newer;

  private record Mark(double seconds, long evaluations) {}

  Rate(int parallelism, double seconds, long evaluations) {
    leastEvaluations = 4L * parallelism;
    older = new Mark(seconds, evaluations);
    newer = older;
  }

  double at(double seconds, long evaluations) {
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
