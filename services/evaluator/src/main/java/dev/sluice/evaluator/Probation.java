package dev.sluice.evaluator;

import dev.sluice.protocol.Params;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells a broken simulator from one that fails at some points. It is broken when it has never
 * answered and has failed at each of the first points that it was given. Counting those, and not
 * the first to end, keeps quick crashes from outvoting slow successes.
 */
final class Probation {
  static final int POINTS = 12;

  private final Set<Params> firstPoints = new HashSet<>();
  private final Set<Params> failedPoints = new HashSet<>();
  private volatile boolean passed;

  void begin(Params point) {
    if (!passed) {
      synchronized (this) {
        if (firstPoints.size() < POINTS) {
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
  synchronized boolean brokenAfter(Params point) {
    if (firstPoints.contains(point)) {
      failedPoints.add(point);
    }
    return !passed && failedPoints.size() == POINTS;
  }
}
