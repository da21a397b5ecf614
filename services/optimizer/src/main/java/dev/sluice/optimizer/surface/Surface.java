package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Vectors;

/**
 * A quadratic fitted to one criterion, in units of a region's radii.
 *
 * @param levelVariance of the value at the centre
 * @param slopeVariance of one linear coefficient, on average
 * @param sums what the pairs' means leave unexplained
 * @param differences what half of the pairs' differences leaves unexplained
 * @param replicates of a typical point
 */
record Surface(
    SurfacePolynomial form,
    double[] coefficients,
    double levelVariance,
    double slopeVariance,
    Residuals sums,
    Residuals differences,
    double replicates) {

  /**
   * Two variances of one replicate, each with its degrees of freedom: about the model, and about a
   * point's own mean. The first exceeds the second by the lack of fit.
   */
  record Residuals(double total, double totalFreedom, double pure, double pureFreedom) {
    /** What remains of the excess when the pure error is two standard errors larger. */
    double clearExcess() {
      return pureFreedom > 0
          ? Math.max(0, total - pure * (1 + 2 * Math.sqrt(2 / totalFreedom + 2 / pureFreedom)))
          : total;
    }
  }

  double value(double[] u) {
    return Vectors.dot(coefficients, form.terms(u));
  }

  /** About how much the value changes within the region. */
  double variation() {
    double squares = 0;
    for (int i = 1; i < coefficients.length; i++) {
      squares += coefficients[i] * coefficients[i];
    }
    return Math.sqrt(squares);
  }

  /** Whether noise alone explains the variation. */
  boolean isFlat() {
    return variation() <= 1.5 * Math.sqrt(slopeVariance * form.dimension());
  }

  /** The variance of one sample. Without replicates, it includes the lack of fit. */
  double noiseVariance() {
    return sums.pureFreedom > 0 ? sums.pure + differences.pure : sums.total + differences.total;
  }

  /** The mean squared distance between the model and a point's true mean. */
  double misfitVariance() {
    return (sums.clearExcess() + differences.clearExcess()) / replicates;
  }
}
