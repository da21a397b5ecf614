package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/** Where a model puts the minimum, how surely, and which shape of frame suits it. */
final class Step {
  /** The most by which one stage changes the variance along an axis of the curvature. */
  private static final double MOST_STRETCH = 2;

  /** In radii, from where the slope was measured. */
  private static final double LONGEST = 0.9;

  /** Off a true quadratic, a curvature below this share of the mean is the model's artefact. */
  private static final double LEAST_CURVATURE = 0.5;

  /** A move counts as travel only beyond this many of its standard errors. */
  private static final double STRIDE_ERRORS = 2;

  /** Ground counts as flat while no curvature is this many times its error. */
  private static final double FLAT = 1.5;

  private final LocalModel model;
  private final Frame frame;
  private final double[][] hessian;
  private final Curvature curvature;
  private final double floor;
  private final double[] anchor;
  private final double typical;
  private final double error;

  private Step(
      LocalModel model, Frame frame, double[][] hessian, Curvature curvature, double floor) {
    this.model = model;
    this.frame = frame;
    this.hessian = hessian;
    this.curvature = curvature;
    this.floor = floor;
    anchor = model.anchor();
    typical = curvature.typical(floor);
    error = model.slopeError() / typical;
  }

  /** Nothing if the model has overflowed. */
  static Optional<Step> of(LocalModel model, Frame frame) {
    double[][] hessian = model.hessian();
    double floor = model.curvatureError();
    return Curvature.of(hessian)
        .filter(curvature -> floor > 0)
        .map(curvature -> new Step(model, frame, hessian, curvature, floor));
  }

  /**
   * @param departure how clearly the function is not a quadratic, from 0 to 1
   */
  double[] target(Box box, double departure) {
    return NewtonStep.from(
        box,
        frame,
        anchor,
        Vectors.plus(model.slope(), 1, Vectors.times(hessian, anchor)),
        curvature,
        Math.max(floor, LEAST_CURVATURE * departure * curvature.mean()),
        LONGEST);
  }

  /** The standard error of the target, in radii. */
  double error() {
    return error;
  }

  /** How much of the way to a new centre, in radii, is more than the error explains. */
  double stride(double[] centre) {
    double travel = Vectors.meanSquare(Vectors.plus(frame.coordinates(centre), -1, anchor));
    return Math.sqrt(Math.max(0, travel - FastMath.pow(STRIDE_ERRORS * error, 2)));
  }

  boolean isOnFlatGround() {
    return typical < FLAT * floor;
  }

  /**
   * The next frame's covariance, with the values on its rim closer to level.
   *
   * @param reshaping the power of the inverse Hessian that is applied
   */
  double[][] covariance(double growth, double reshaping) {
    IntToDoubleFunction stretch =
        k ->
            Vectors.clamp(
                FastMath.pow(
                    (typical + floor) / (Math.max(curvature.values()[k], 0) + floor), reshaping),
                1 / MOST_STRETCH,
                MOST_STRETCH);
    return frame.covariance(curvature.axes(), k -> growth * growth * stretch.applyAsDouble(k));
  }
}
