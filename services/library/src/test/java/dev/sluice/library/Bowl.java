package dev.sluice.library;

import java.util.SplittableRandom;

/** A noisy objective whose mean is lowest, 0, at x = 1 and y = -2. */
final class Bowl {
  static final Optimization STUDY =
      Optimization.minimize().real("x", -5, 5).real("y", -5, 5).evaluations(2000);

  private Bowl() {}

  static double cost(Point point, int seed) {
    return trueCost(point) + new SplittableRandom(seed).nextGaussian(0, 0.5);
  }

  static double trueCost(Point point) {
    double dx = point.get("x") - 1;
    double dy = point.get("y") + 2;
    return dx * dx + dy * dy;
  }
}
