package dev.sluice.optimizer.auto;

import static java.util.Objects.requireNonNull;

import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A Hessian as its orthogonal axes and the curvature along each. */
record Curvature(double[][] axes, double[] values) {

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

  double mean() {
    return Arrays.stream(values).map(Math::abs).average().orElseThrow();
  }

  /** The curvature of the directions that matter: a mean that flat ones do not dilute. */
  double typical(double floor) {
    double[] raised = Arrays.stream(values).map(value -> Math.max(value, floor)).toArray();
    return Vectors.dot(raised, raised) / Arrays.stream(raised).sum();
  }
}
