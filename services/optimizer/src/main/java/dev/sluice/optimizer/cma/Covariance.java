package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.state.Persistent;

/** The matrix C of a search distribution. Its square root may lag behind by a few updates. */
interface Covariance extends Persistent {
  /** The largest ratio of two eigenvalues that rounding leaves meaningful. */
  double MAX_CONDITION = 1e14;

  /** C^½ z. */
  double[] colour(double[] z);

  /** C^−½ y. */
  double[] whiten(double[] y);

  double variance(int axis);

  double largestEigenvalue();

  double smallestEigenvalue();

  /** The entries of identity · I + Σ wₖ vₖ vₖᵀ that this model keeps. */
  double[] entries(double identity, double[] weights, double[][] vectors);

  /** C = keep · C + Σ wₖ yₖ yₖᵀ. */
  void update(double keep, double[] weights, double[][] steps);

  /** Multiplies C by a factor. */
  void scale(double factor);
}
