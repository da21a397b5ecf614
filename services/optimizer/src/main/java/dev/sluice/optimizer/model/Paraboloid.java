package dev.sluice.optimizer.model;

import static dev.sluice.optimizer.mirrored.SearchConstants.LARGEST_CHANGE;
import static dev.sluice.optimizer.mirrored.SearchConstants.SHAPE_POWER;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.mirrored.Ellipsoid;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A fit's slope and curvature at its centre, made convex, and the step that they suggest. */
final class Paraboloid {
  private static final int MOST_DAMPINGS = 60;
  private static final int PROJECTION_ITERATIONS = 200;

  private final double[][] axes;
  private final double[] curvatures;
  private final Polynomial frame;
  private final LocalFit fit;
  private final double[] slope;
  private final int d;
  private double damping;

  Paraboloid(LocalFit fit) {
    this.fit = fit;
    frame = fit.polynomial();
    d = frame.centre().length;
    slope = Arrays.copyOf(fit.ridge().coefficients(), d);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(d, true, true);
    DMatrixRMaj hessian = new DMatrixRMaj(fit.terms().hessian(fit.ridge().coefficients()));
    double unit = CommonOps_DDRM.elementMaxAbs(hessian) + Double.MIN_NORMAL;
    CommonOps_DDRM.divide(hessian, unit);
    boolean decomposed = eigen.decompose(hessian);
    axes = new double[d][d];
    curvatures = new double[d];
    double doubt = doubt();
    for (int k = 0; k < d; k++) {
      axes[k][k] = 1;
      axes[k] = decomposed ? eigen.getEigenVector(k).getData() : axes[k];
      double value = unit * (decomposed ? eigen.getEigenvalue(k).real : 1);
      // A curvature that is lost in its own error counts as that error.
      curvatures[k] = StrictMath.hypot(value, doubt) + 1e-9 * unit;
    }
  }

  /**
   * About the standard error of an eigenvalue. With the slope's in it, noise alone moves one radius
   * at most.
   */
  private double doubt() {
    int squares = fit.terms().start(Terms.Block.SQUARES);
    int products = fit.terms().start(Terms.Block.PRODUCTS);
    double variance = 0;
    for (int i = squares; i < products; i++) {
      variance += 4 * fit.ridge().covariance(i, i) / d;
      for (int j = squares; j < products; j++) {
        // The squares sum to zero, so what their coefficients share is unknown and has no effect.
        variance -= 4 * fit.ridge().covariance(i, j) / d / d;
      }
    }
    for (int i = products; i < fit.terms().end(Terms.Block.PRODUCTS); i++) {
      variance += 2 * fit.ridge().covariance(i, i) / d;
    }
    double slopeVariance = 0;
    for (int i = 0; i < d; i++) {
      slopeVariance += fit.ridge().covariance(i, i) / d;
    }
    return Math.sqrt(Math.max(0, variance) + slopeVariance);
  }

  /** The lowest point in the box, no further out than the outer ring. */
  double[] lowest(Ellipsoid ellipsoid, Box box) {
    double[] x = frame.centre();
    damping = 0;
    for (int attempt = 0; attempt < MOST_DAMPINGS; attempt++) {
      x = dampedLowest(ellipsoid, box);
      if (Vectors.meanSquare(frame.whitened(x)) <= 1) {
        return x;
      }
      damping = Math.max(1.6 * damping, 0.3 * Arrays.stream(curvatures).min().orElseThrow());
    }
    return frame.centre();
  }

  /** Whether the last lowest point was held back by the ring. */
  boolean wasDamped() {
    return damping > 0;
  }

  /** Stretches the ellipsoid along the flat directions, at the same volume. */
  void reshape(Ellipsoid ellipsoid) {
    double mean =
        StrictMath.exp(Arrays.stream(curvatures).map(StrictMath::log).average().orElseThrow());
    for (int k = 0; k < d; k++) {
      ellipsoid.stretch(
          axes[k],
          Vectors.clamp(
              StrictMath.pow(mean / curvatures[k], SHAPE_POWER),
              1 / LARGEST_CHANGE,
              LARGEST_CHANGE));
    }
  }

  private double[] dampedLowest(Ellipsoid ellipsoid, Box box) {
    double[] step = new double[d];
    for (int k = 0; k < d; k++) {
      Vectors.addScaled(step, -Vectors.dot(axes[k], slope) / (curvatures[k] + damping), axes[k], 0);
    }
    double[] free = Vectors.plus(frame.centre(), 1, ellipsoid.offset(step));
    double[] inside = box.clip(free);
    return Arrays.equals(free, inside) ? free : nearestInside(free, box);
  }

  /**
   * The point of the box that is nearest in the paraboloid's own metric, by ADMM (Boyd et al. 2011,
   * section 5.2).
   */
  private double[] nearestInside(double[] free, Box box) {
    double[][] metric = new double[d][d];
    for (int k = 0; k < d; k++) {
      double[] axis = new double[d];
      for (int i = 0; i < d; i++) {
        Vectors.addScaled(axis, axes[k][i], frame.whitening()[i], 0);
      }
      Vectors.addOuter(metric, curvatures[k] + damping, axis);
    }
    double penalty =
        StrictMath.exp(
            IntStream.range(0, d)
                .mapToDouble(i -> StrictMath.log(metric[i][i]))
                .average()
                .orElseThrow());
    DMatrixRMaj system = new DMatrixRMaj(metric);
    CommonOps_DDRM.divide(system, penalty);
    CommonOps_DDRM.addEquals(system, CommonOps_DDRM.identity(d));
    double[] inside = box.clip(free);
    if (!CommonOps_DDRM.invertSPD(system, system)) {
      return inside;
    }
    double[][] solver = system.get2DData();
    double[] dual = new double[d];
    for (int iteration = 0; iteration < PROJECTION_ITERATIONS; iteration++) {
      double[] pull = Vectors.plus(Vectors.plus(inside, -1, dual), -1, free);
      double[] wanted = Vectors.plus(Vectors.plus(free, 1, Vectors.times(solver, pull)), 1, dual);
      inside = box.clip(wanted);
      dual = Vectors.plus(wanted, -1, inside);
    }
    return inside;
  }

  /** The regret that the slope's error is expected to cause: ½ tr(H⁻¹ Σ). */
  double expectedRegret() {
    return errorSum(1) / 2;
  }

  /** The standard error of the lowest point's place, in ring radii. */
  double placeError() {
    return Math.sqrt(errorSum(2) / d);
  }

  private double errorSum(int power) {
    double sum = 0;
    for (int k = 0; k < d; k++) {
      double variance = 0;
      for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
          variance += axes[k][i] * fit.ridge().covariance(i, j) * axes[k][j];
        }
      }
      sum += variance / StrictMath.pow(curvatures[k], power);
    }
    return sum;
  }

  /** ½ (a − b)ᵀ H (a − b) */
  double rise(double[] a, double[] b) {
    double[] z = Vectors.times(frame.whitening(), Vectors.plus(a, -1, b));
    double rise = 0;
    for (int k = 0; k < d; k++) {
      double along = Vectors.dot(axes[k], z);
      rise += curvatures[k] * along * along / 2;
    }
    return rise;
  }
}
