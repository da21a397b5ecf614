package dev.sluice.optimizer.auto;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A Hessian as its orthogonal axes and the curvature along each. */
record Curvature(double[][] axes, double[] values) {
  private static final double FLAT = 2;
  private static final double SLOPE_DOUBT = 0;
  private static final double LEAST_CREDIT = 0.2;

  /** Nothing if the matrix is not finite. */
  static Optional<Curvature> of(double[][] hessian) {
    int d = hessian.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(d, true, true);
    if (!Arrays.stream(hessian).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
        || !eigen.decompose(new DMatrixRMaj(hessian))) {
      return Optional.empty();
    }
    double[][] axes = new double[d][];
    double[] values = new double[d];
    for (int k = 0; k < d; k++) {
      axes[k] = requireNonNull(eigen.getEigenVector(k)).getData();
      values[k] = eigen.getEigenvalue(k).getReal();
    }
    return Optional.of(new Curvature(axes, values));
  }

  /**
   * The slope, less the part along flat axes that noise could explain. Nothing there holds the
   * centre, so it would wander.
   */
  double[] believed(double[] slope, double slopeError, double floor) {
    double[] along = Vectors.times(axes, slope);
    double[] flatness =
        Arrays.stream(values)
            .map(value -> 1 / (1 + FastMath.pow(Math.max(value, 0) / (FLAT * floor), 4)))
            .toArray();
    double[] surprises =
        Arrays.stream(along).map(each -> FastMath.pow(each / slopeError, 2)).toArray();
    double credit =
        new NestedRegression.Evidence(
                Vectors.dot(flatness, surprises), Arrays.stream(flatness).sum())
            .credit(SLOPE_DOUBT);
    double[] believed = slope.clone();
    for (int k = 0; k < along.length; k++) {
      Vectors.addScaled(
          believed, -(1 - LEAST_CREDIT) * (1 - credit) * flatness[k] * along[k], axes[k], 0);
    }
    return believed;
  }

  /** The curvature of the directions that matter: a mean that flat ones do not dilute. */
  double typical(double floor) {
    double[] raised = Arrays.stream(values).map(value -> Math.max(value, floor)).toArray();
    return Vectors.dot(raised, raised) / Arrays.stream(raised).sum();
  }
}
