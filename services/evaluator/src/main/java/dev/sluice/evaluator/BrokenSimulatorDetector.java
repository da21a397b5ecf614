package dev.sluice.evaluator;

import dev.sluice.study.Params;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Tells a broken simulator from one that fails at some points. It is broken when it has never
 * answered and has failed at each of the first points that it was given. Counting those, and not
 * the first to end, keeps quick crashes from outvoting slow successes.
 */
final class BrokenSimulatorDetector {
  static final int CRASHED_POINTS = 32;

  /** Fewer, because each costs the user three whole timeouts. */
  static final int TIMED_OUT_POINTS = 12;

  /** Fewer still, because breaking the protocol seldom depends on the point. */
  static final int MALFORMED_POINTS = 3;

  /** A solver may ask for the same few points again and again. So many are a fair trial then. */
  private static final int REPEATED_POINTS = 3;

  private final Set<Params> firstPoints = new LinkedHashSet<>();
  private final Set<Params> failedPoints = new HashSet<>();
  private int timeouts;
  private volatile boolean passed;

  void begin(Params point) {
    if (!passed) {
      synchronized (this) {
        if (firstPoints.size() < CRASHED_POINTS) {
          firstPoints.add(point);
        }
      }
    }
  }

  void answered() {
    if (!passed) {
      passed = true;
    }
  }

  boolean passed() {
    return passed;
  }

  /** Notes that every attempt at a point has failed, and says whether the simulator is broken. */
  synchronized boolean brokenAfter(Params point, Cause cause) {
    if (firstPoints.contains(point)) {
      failedPoints.add(point);
    }
    long failedInARow = firstPoints.stream().takeWhile(failedPoints::contains).count();
    int enough =
        switch (cause) {
          case MALFORMED -> MALFORMED_POINTS;
          case TIMEOUT -> TIMED_OUT_POINTS;
          default -> CRASHED_POINTS;
        };
    timeouts += cause == Cause.TIMEOUT ? 1 : 0;
    boolean hangsWhereverItWasTried =
        timeouts >= TIMED_OUT_POINTS
            && failedInARow >= REPEATED_POINTS
            && failedInARow == firstPoints.size();
    return !passed && (failedInARow >= enough || hangsWhereverItWasTried);
  }
}
