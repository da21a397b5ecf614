package dev.sluice.evaluator;

import dev.sluice.protocol.Request;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Knows which requests are not to be evaluated: those of stopped studies or other simulators. */
final class Admission {
  private static final int REMEMBERED_SESSIONS = 10_000;

  private final String simulator;
  private final @Nullable String fingerprint;
  private final Set<String> stopped = ConcurrentHashMap.newKeySet();
  private final Deque<String> oldestFirst = new ArrayDeque<>();

  Admission(String simulator, @Nullable String fingerprint) {
    this.simulator = simulator;
    this.fingerprint = fingerprint;
  }

  synchronized void stop(String session) {
    if (stopped.add(session)) {
      oldestFirst.add(session);
      if (oldestFirst.size() > REMEMBERED_SESSIONS) {
        stopped.remove(oldestFirst.remove());
      }
    }
  }

  boolean isStopped(Request request) {
    return !stopped.isEmpty() && stopped.contains(request.session());
  }

  void requireOurSimulator(Request request) {
    if (fingerprint != null
        && request.fingerprint() != null
        && !fingerprint.equals(request.fingerprint())) {
      throw new Refusal(
          ("an evaluator of '%s' was started with another definition of that simulator"
                  + " (fingerprint %s, the study's is %s). Restart it with this study's file, or"
                  + " give the simulators different names.")
              .formatted(simulator, fingerprint, request.fingerprint()));
    }
  }
}
