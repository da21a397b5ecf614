package dev.sluice.evaluator;

import dev.sluice.protocol.Request;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the observer of everything that goes wrong, and the user of the first of each kind. */
final class Incidents {
  private static final Logger LOG = LoggerFactory.getLogger(Evaluator.class);

  private final EvaluatorObserver observer;
  private final Set<Cause> shownFailures = ConcurrentHashMap.newKeySet();
  private final Set<Cause> shownIncomplete = ConcurrentHashMap.newKeySet();

  Incidents(EvaluatorObserver observer) {
    this.observer = observer;
  }

  void retried(Request request, Fault fault) {
    observer.retried(fault.kind());
    show(shownFailures, fault.kind(), "An attempt failed", request, fault.text());
  }

  void failed(Request request, Outcome answer) {

    String error = String.valueOf(answer.error());
    if (answer.shape() != Outcome.Shape.RIGHT) {
      observer.mismatched();
    }
    if (answer.failures() == 0) {
      show(shownIncomplete, answer.cause(), "An evaluation lacks an output", request, error);
      return;
    }
    observer.failed(answer.cause(), answer.failures());
    show(shownFailures, answer.cause(), "An evaluation failed", request, error);
  }

  void refused(Request request, String reason) {
    observer.refused();
    LOG.debug("Refused a request of study {}: {}", request.study(), reason);
  }

  private void show(Set<Cause> shown, Cause cause, String event, Request request, String detail) {
    if (shown.add(cause)) {
      observer.warn(event + " at " + place(request) + ": " + detail);
    } else if (LOG.isDebugEnabled()) {
      LOG.debug("{} at {}: {}", event, place(request), detail);
    }
  }

  private static String place(Request request) {
    int[] seeds = request.seeds();
    return Excerpt.of(request.params().toString())
        + (seeds.length == 1 ? ", seed " + seeds[0] : ", " + seeds.length + " seeds");
  }
}
