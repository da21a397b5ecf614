package dev.sluice.optimizer.cma;

import static java.util.Objects.requireNonNull;

import dev.sluice.optimizer.state.Archive;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A full matrix, decomposed only once it has changed enough to matter. */
final class FullCovariance implements Covariance {
  private final int dimension;
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj root;
  private final DMatrixRMaj inverseRoot;
  private final EigenDecomposition_F64<DMatrixRMaj> eigen;
  private double largest = 1;
  private double smallest = 1;

  /** The share of the matrix that has been replaced since it was decomposed. */
  private double staleness;

  FullCovariance(int dimension) {
    this.dimension = dimension;
    matrix = CommonOps_DDRM.identity(dimension);
    root = matrix.copy();
    inverseRoot = matrix.copy();
    eigen = DecompositionFactory_DDRM.eig(dimension, true, true);
  }

  @Override
  public double[] colour(double[] z) {
    return times(root, z);
  }

  @Override
  public double[] whiten(double[] y) {
    return times(inverseRoot, y);
  }

  @Override
  public double variance(int axis) {
    return Math.max(smallest / 2, matrix.get(axis, axis));
  }

  @Override
  public double largestEigenvalue() {
    return largest;
  }

  @Override
  public double smallestEigenvalue() {
    return smallest;
  }

  @Override
  public double[] entries(double identity, double[] weights, double[][] vectors) {
    double[] sum = new double[dimension * dimension];
    for (int i = 0; i < dimension; i++) {
      double[] row = new double[i + 1];
      row[i] = identity;
      for (int k = 0; k < weights.length; k++) {
        VectorMath.blend(row, 1, weights[k] * vectors[k][i], vectors[k]);
      }
      for (int j = 0; j <= i; j++) {
        sum[i * dimension + j] = row[j];
        sum[j * dimension + i] = row[j];
      }
    }
    return sum;
  }

  @Override
  public void update(double keep, double[] weights, double[][] steps) {
    VectorMath.blend(matrix.data, keep, 1, entries(0, weights, steps));
    for (double weight : weights) {
      staleness += Math.max(0, weight);
    }
    if (staleness * dimension > 0.5 || dimension <= 20) {
      decompose();
    }
  }

  @Override
  public void scale(double factor) {
    CommonOps_DDRM.scale(factor, matrix);
    CommonOps_DDRM.scale(Math.sqrt(factor), root);
    CommonOps_DDRM.scale(1 / Math.sqrt(factor), inverseRoot);
    largest *= factor;
    smallest *= factor;
  }

  @Override
  public void persist(Archive archive) {
    for (DMatrixRMaj each : List.of(matrix, root, inverseRoot)) {
      each.data = archive.vector(each.data);
    }
    largest = archive.number(largest);
    smallest = archive.number(smallest);
    staleness = archive.number(staleness);
  }

  private void decompose() {
    staleness = 0;

    double[] values = new double[dimension];
    if (eigen.decompose(matrix.copy())) {
      Arrays.setAll(values, k -> eigen.getEigenvalue(k).real);
    }
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (double value : values) {
      top = Math.max(top, value);
      bottom = Math.min(bottom, value);
    }
    if (!(top > 0 && Double.isFinite(top))) {
      // Go back to the last matrix that could be decomposed.
      CommonOps_DDRM.multInner(root, matrix);
      return;
    }

    double lift = Math.max(0, top / MAX_CONDITION - bottom);
    largest = top + lift;
    smallest = Math.max(bottom, top / MAX_CONDITION);
    double[][] axes = new double[dimension][0];
    double[] lengths = new double[dimension];
    double[] inverseLengths = new double[dimension];
    for (int k = 0; k < dimension; k++) {
      matrix.add(k, k, lift);
      axes[k] = requireNonNull(eigen.getEigenVector(k)).data;
      lengths[k] = Math.sqrt(Math.max(smallest, values[k] + lift));
      inverseLengths[k] = 1 / lengths[k];
    }
    root.data = entries(0, lengths, axes);
    inverseRoot.data = entries(0, inverseLengths, axes);
  }

  private double[] times(DMatrixRMaj factor, double[] vector) {
    DMatrixRMaj product = new DMatrixRMaj(dimension, 1);
    MatrixVectorMult_DDRM.mult(factor, DMatrixRMaj.wrap(dimension, 1, vector), product);
    return product.data;
  }
}
