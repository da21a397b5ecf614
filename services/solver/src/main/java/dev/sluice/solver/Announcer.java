package dev.sluice.solver;

import dev.sluice.engine.Progress;
import dev.sluice.kafka.Claim;
import dev.sluice.study.Result;
import java.util.Arrays;
import java.util.List;

/** Announces a run's progress when it has changed, and less often the larger it is. */
final class Announcer {
  private static final double BYTES_PER_SECOND = 50_000;

  private final Claim claim;
  private List<?> shown = List.of();
  private long notBefore = System.nanoTime();

  Announcer(Claim claim) {
    this.claim = claim;
  }

  /** Called several times a second. It leaves the run's end to {@link #ended}. */
  void running(Submission answered, Progress it) {
    List<?> gist =
        Arrays.asList(
            it.result().evaluations(),
            it.queued(),
            it.inFlight(),
            it.notice(),
            // An idle study's clock and rate need not fill the topic.
            (long) it.search().seconds() / 10);
    if (it.result().state() == Result.State.RUNNING
        && !gist.equals(shown)
        && System.nanoTime() - notBefore >= 0) {
      byte[] status = Statuses.encode(answered, it);
      claim.announce(status);
      shown = gist;
      notBefore = System.nanoTime() + (long) (1e9 * status.length / BYTES_PER_SECOND);
    }
    claim.keepAlive();
  }

  void ended(Submission answered, Progress it) {
    claim.announce(Statuses.encode(answered, it));
    claim.settle();
  }
}
