package dev.sluice.optimizer.mirrored;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** Where a search samples: x = centre + radius · A z, for directions z of length about √d. */
public final class Ellipsoid implements Persistent {
  /** Beyond this A is diagonal, since d² numbers could be neither learned nor afforded. */
  public static final int MOST_CORRELATED_AXES = 100;

  /** Keeps squares of offsets finite and above zero. */
  private static final double WIDEST = 1e100;

  private double[] centre;
  private double radius;

  /** The rows of A, which hold only their diagonal entry if it is diagonal. */
  private double[][] rows;

  /** A ball. */
  public Ellipsoid(double[] centre, double radius) {
    this.centre = centre.clone();
    this.radius = radius;
    int d = centre.length;
    rows = new double[d][isCorrelated() ? d : 1];
    for (int i = 0; i < d; i++) {
      rows[i][isCorrelated() ? i : 0] = 1;
    }
  }

  public Ellipsoid copy() {
    Ellipsoid copy = new Ellipsoid(centre, radius);
    Arrays.setAll(copy.rows, i -> rows[i].clone());
    return copy;
  }

  /** Nobody changes the array. */
  public double[] centre() {
    return centre;
  }

  public void moveTo(double[] x) {
    centre = x;
  }

  /** radius · A z */
  public double[] offset(double[] z) {
    double[] offset = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      offset[i] = radius * (isCorrelated() ? Vectors.dot(rows[i], z) : rows[i][0] * z[i]);
    }
    return offset;
  }

  /** The standard deviation of the samples along an axis. */
  public double spread(int axis) {
    return radius * Math.sqrt(Vectors.dot(rows[axis], rows[axis]));
  }

  /** The geometric mean of the spreads. */
  public double size() {
    double logs = 0;
    for (int i = 0; i < rows.length; i++) {
      logs += StrictMath.log(spread(i));
    }
    return StrictMath.exp(logs / rows.length);
  }

  /** Scales it as a whole. */
  public void scale(double factor) {
    radius = Vectors.clamp(radius * factor, 1 / WIDEST, WIDEST);
  }

  /**
   * Scales it along the direction z alone: A ← A (I + (factor − 1) z zᵀ / |z|²). Needs a full A.
   */
  public void stretch(double[] z, double factor) {
    double share = (factor - 1) / Vectors.dot(z, z);
    for (double[] row : rows) {
      Vectors.addScaled(row, share * Vectors.dot(row, z), z, 0);
    }
  }

  /** A ← A diag(factors) */
  public void stretchEach(double[] factors) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] *= factors[isCorrelated() ? j : i];
      }
    }
  }

  /**
   * Keeps each spread between a share of its axis's spacing, so that neighbouring integers are
   * still tried, and a share of its width.
   */
  public void fitInto(Box box, double leastSpacings, double mostWidths) {
    for (int i = 0; i < rows.length; i++) {
      Axis axis = box.axis(i);
      double most = Math.min(WIDEST, mostWidths * (axis.upper() - axis.lower()));
      double least =
          Math.max(
              leastSpacings * axis.spacing(centre[i]),
              Math.max(1 / WIDEST, 4 * Math.ulp(centre[i])));
      double spread = spread(i);
      double factor = Vectors.clamp(spread, least, most) / spread;
      for (int j = 0; factor != 1 && j < rows[i].length; j++) {
        rows[i][j] *= factor;
      }
    }
  }

  /** (radius · A)⁻¹, which turns an offset into its z; empty if A is singular. Needs a full A. */
  public Optional<double[][]> whitening() {
    DMatrixRMaj matrix = new DMatrixRMaj(rows);
    CommonOps_DDRM.scale(radius, matrix);
    return CommonOps_DDRM.invert(matrix) && !MatrixFeatures_DDRM.hasUncountable(matrix)
        ? Optional.of(matrix.get2DData())
        : Optional.empty();
  }

  public boolean isCorrelated() {
    return centre.length <= MOST_CORRELATED_AXES;
  }

  @Override
  public void persist(Archive archive) {
    centre = archive.vector(centre);
    radius = archive.number(radius);
    rows = archive.matrix(rows);
  }
}
