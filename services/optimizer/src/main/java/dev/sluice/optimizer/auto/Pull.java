package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.auto.NestedRegression.Evidence;

/** Tests whether some events lie more to one side of the centre than chance would put them. */
final class Pull {
  private static final double DOUBT = 2;

  private final double[] sums;
  private final double[] squares;

  Pull(int dimension) {
    sums = new double[dimension];
    squares = new double[dimension];
  }

  void add(double force, double[] direction) {
    for (int i = 0; i < sums.length; i++) {
      double along = force * direction[i];
      sums[i] += along;
      squares[i] += along * along;
    }
  }

  /** 0 while chance explains the pull, and 1 once it clearly does not. */
  double credit() {
    double explained = 0;
    for (int i = 0; i < sums.length; i++) {
      explained += squares[i] > 0 ? sums[i] * sums[i] / squares[i] : 0;
    }
    return Math.min(1, 2 * new Evidence(explained, sums.length).credit(DOUBT));
  }
}
