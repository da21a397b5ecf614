package dev.sluice.engine.dispatch;

/** How fast the evaluators are, and what follows for the size of requests and how many to queue. */
final class RequestSizing {
  /** Long enough to hide a request's overhead, and short enough that a crash repeats little. */
  private static final double REQUEST_SECONDS = 0.04;

  /** Work shorter than this is not worth spreading over workers. */
  private static final double NOT_WORTH_SPLITTING_SECONDS = 0.001;

  /**
   * How much queued work covers the transport's delay. A deeper queue would hold up other studies.
   */
  private static final double QUEUED_SECONDS = 0.15;

  private static final int SPARE_REQUESTS = 8;
  private static final int MOST_REQUESTS = 4096;
  private static final double MEMORY = 0.98;

  private final int parallelism;
  private final int mostSeeds;
  private long samplesAnswered;
  private double recentRequests;
  private double recentSamples;
  private double recentWorkSeconds;
  private double windowStart;
  private long answeredInWindow;
  private double requestsPerSecond;

  RequestSizing(int parallelism, int mostSeeds) {
    this.mostSeeds = mostSeeds;
    this.parallelism = parallelism;
  }

  /**
   * Takes an answered request.
   *
   * @param reportedSeconds the worker's own time, or NaN
   * @param gapSeconds the time since the reply before it
   */
  void answered(int samples, double reportedSeconds, double gapSeconds, double now) {
    // Without a report, assume that every worker was busy since the last reply.
    double workSeconds =
        reportedSeconds >= 0 && Double.isFinite(reportedSeconds)
            ? reportedSeconds
            : parallelism * gapSeconds;
    samplesAnswered += samples;
    recentRequests = MEMORY * recentRequests + 1;
    recentSamples = MEMORY * recentSamples + samples;
    recentWorkSeconds = MEMORY * recentWorkSeconds + workSeconds;
    answeredInWindow++;
    if (now - windowStart >= Math.max(QUEUED_SECONDS / 3, requestSeconds())) {
      requestsPerSecond = (double) answeredInWindow / (now - windowStart);
      windowStart = now;
      answeredInWindow = 0;
    }
  }

  /** One worker's usual time for a sample, or NaN before the first reply. */
  double sampleSeconds() {
    return recentWorkSeconds / recentSamples;
  }

  /** How many seeds the next request may hold, when the study waits for {@code missing} samples. */
  int seedsPerRequest(long missing) {
    if (samplesAnswered == 0) {
      return 1;
    }
    double spread =
        Math.max(
            (double) missing / (2.0 * parallelism), NOT_WORTH_SPLITTING_SECONDS / sampleSeconds());
    // A few quick replies, such as early failures, are no reason for huge requests.
    double trusted = (double) samplesAnswered / 4;
    return (int)
        Math.max(
            1,
            Math.min(
                Math.min(REQUEST_SECONDS / sampleSeconds(), spread), Math.min(trusted, mostSeeds)));
  }

  /**
   * How many requests may be unanswered: by Little's law, twice the busy workers and a short queue.
   */
  int window() {
    double needed =
        samplesAnswered == 0 ? 0 : requestsPerSecond * (2 * requestSeconds() + QUEUED_SECONDS);
    return SPARE_REQUESTS + (int) Math.max(2.0 * parallelism, Math.min(MOST_REQUESTS, needed));
  }

  private double requestSeconds() {
    return recentWorkSeconds / recentRequests;
  }
}
