package dev.sluice.optimizer.gradient;

import static java.util.Objects.requireNonNull;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A gradient and a Hessian, and the Newton step that they give. */
final class QuadraticModel {
  private final DMatrixRMaj gradient;
  private final DMatrixRMaj hessian;

  QuadraticModel(double[] gradient, double[][] hessian) {
    this.gradient = new DMatrixRMaj(gradient);
    this.hessian = new DMatrixRMaj(hessian);
  }

  /** Takes an axis out of the step, because a bound blocks it. */
  void pin(int axis) {
    gradient.set(axis, 0);
    for (int other = 0; other < hessian.numRows; other++) {
      hessian.set(axis, other, 0);
      hessian.set(other, axis, 0);
    }
  }

  /**
   * The solution of h δ = −g, shortened to the radius. With {@code downhill}, eigenvalues count by
   * their size, so that a maximum or a saddle repels, and no flat direction drowns out the others.
   */
  double[] step(double radius, boolean downhill) {
    int size = hessian.numRows;
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    double scale =
        Math.max(CommonOps_DDRM.elementMaxAbs(hessian), CommonOps_DDRM.elementMaxAbs(gradient));
    if (!(scale > 0 && Double.isFinite(scale))) {
      return step.data;
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(CommonOps_DDRM.divide(hessian, scale, null))) {
      return step.data;
    }
    double longest = downhill ? radius : 1e6 * radius;
    for (int k = 0; k < size; k++) {
      DMatrixRMaj direction = requireNonNull(eigen.getEigenVector(k));
      double slope = VectorVectorMult_DDRM.innerProd(direction, gradient) / scale;
      double curvature = eigen.getEigenvalue(k).real;
      double length = slope == 0 ? 0 : -slope / (downhill ? Math.abs(curvature) : curvature);
      CommonOps_DDRM.addEquals(step, Math.max(-longest, Math.min(longest, length)), direction);
    }
    double norm = NormOps_DDRM.normF(step);
    CommonOps_DDRM.scale(norm > radius ? radius / norm : 1, step);
    return step.data;
  }
}
