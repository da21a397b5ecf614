package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Moves the frame to the model's minimum, and shapes it so that the values on its rim are level.
 */
final class Focus implements Persistent {
  /** The most by which one stage changes the variance along an axis of the curvature. */
  private static final double MOST_STRETCH = 2;

  /** In radii, from where the slope was measured. */
  private static final double LONGEST_STEP = 0.9;

  /** Off a true quadratic, a curvature below this share of the mean is the model's artefact. */
  private static final double LEAST_CURVATURE = 0.5;

  /** The power of the inverse Hessian that one stage applies; 1 would chase its noise. */
  private static final double RESHAPING = 0.65;

  /** A frame narrower than this many integer steps cannot make a small move. */
  private static final double COARSE = 2;

  private static final double RETREAT_TO = 0.3;
  private static final double RETREAT_SHRINKAGE = 0.65;

  /** A move counts as travel only beyond this many of its standard errors. */
  private static final double STRIDE_ERRORS = 2;

  /** While no curvature is this many times its error, the search looks across the whole box. */
  private static final double FLAT = 1.5;

  private final Box box;
  private final Radius radius = new Radius();
  private final StepCheck check = new StepCheck();
  private final Leash leash;
  private Frame frame;

  Focus(Box box, double[] centre, double width) {
    this.box = box;
    leash = new Leash(centre.length);
    frame = Frame.round(box.snap(centre), width);
    reshape(frame.centre(), frame.covariance(1), Room.USUAL);
  }

  Frame frame() {
    return frame;
  }

  Radius radius() {
    return radius;
  }

  StepCheck check() {
    return check;
  }

  /** Takes one step; the last three arguments are those of {@link Radius.Outlook}. */
  void follow(
      Window window, boolean exact, double foresight, boolean timeToSurvey, long replicates) {
    WeightedFit fit = new WeightedFit(window);
    LocalModel model = new LocalModel(window, fit);
    double[][] hessian = model.hessian();
    double floor = model.curvatureError();
    Curvature curvature = Curvature.of(hessian).orElse(null);
    if (curvature == null || !(floor > 0)) {
      return;
    }
    double[] anchor = model.anchor();
    double[] slope = Vectors.plus(model.slope(), 1, Vectors.times(hessian, anchor));
    double[] target =
        NewtonStep.from(
            box,
            frame,
            anchor,
            slope,
            curvature,
            Math.max(floor, LEAST_CURVATURE * model.departure() * curvature.mean()),
            LONGEST_STEP);
    double[] centre = leashed(target);

    double typical = curvature.typical(floor);
    double error = model.slopeError() / typical;
    double travel = Vectors.meanSquare(Vectors.plus(frame.coordinates(centre), -1, anchor));
    double stride =
        check.gained()
            ? Math.sqrt(Math.max(0, travel - FastMath.pow(STRIDE_ERRORS * error, 2)))
            : 0;
    double growth =
        radius.adapt(
            model,
            Misfit.of(window, fit, exact),
            new Radius.Outlook(error, stride, foresight, timeToSurvey, replicates));
    double rise =
        radius.isSurveying() || radius.hasJustZoomed()
            ? Double.POSITIVE_INFINITY
            : Math.abs(model.steepness(0, 1));
    check.schedule(
        frame.centre(),
        rise * window.unit(),
        2 * model.scatter(0, 1) * window.unit(),
        !radius.isSurveying() && changesCoarseInteger(centre));
    IntToDoubleFunction stretch =
        k ->
            Vectors.clamp(
                FastMath.pow(
                    (typical + floor) / (Math.max(curvature.values()[k], 0) + floor), RESHAPING),
                1 / MOST_STRETCH,
                MOST_STRETCH);
    Room room = radius.isSurveying() ? Room.TIGHT : typical < FLAT * floor ? Room.WIDE : Room.USUAL;
    double[][] covariance =
        frame.covariance(curvature.axes(), k -> growth * growth * stretch.applyAsDouble(k));
    reshape(centre, covariance, room);
  }

  private double[] leashed(double[] target) {
    double share = leash.share(frame.coordinates(target), check.gained());
    double[] centre = target.clone();
    for (int i = 0; i < centre.length && share < 1; i++) {
      // Part of a move to the next integer would round to no move at all.
      centre[i] +=
          box.axis(i).spacing(centre[i]) > 0 ? 0 : (1 - share) * (frame.centre()[i] - centre[i]);
    }
    return box.clip(centre);
  }

  /** Whether the move changes an integer whose steps are about as long as the frame is wide. */
  private boolean changesCoarseInteger(double[] centre) {
    return IntStream.range(0, centre.length)
        .anyMatch(
            i ->
                centre[i] != frame.centre()[i]
                    && frame.width(i) < COARSE * box.axis(i).spacing(centre[i]));
  }

  /** The centre, unless the step to it is still being raced. */
  double[] answer() {
    return check.isInDoubt() ? check.former() : frame.centre();
  }

  /** Goes most of the way back to the former centre. */
  void retreat() {
    double[] step = Vectors.plus(frame.centre(), -1, check.former());
    reshape(
        box.snap(Vectors.plus(check.former(), RETREAT_TO, step)),
        frame.covariance(RETREAT_SHRINKAGE),
        Room.USUAL);
  }

  /** Moves to a point that has beaten the centre. */
  void jumpTo(double[] x) {
    reshape(x, frame.covariance(RETREAT_SHRINKAGE), Room.USUAL);
    radius.narrowReach();
  }

  /** Tries the next scale when all values are the same: ever wider, and then narrow again. */
  void widen() {
    double width = frame.meanWidth();
    reshape(frame.centre(), frame.covariance(1.5), Room.WIDE);
    if (frame.meanWidth() < 1.1 * width) {
      reshape(frame.centre(), Frame.round(frame.centre(), 0.5).covariance(1), Room.WIDE);
    }
  }

  private void reshape(double[] centre, double[][] covariance, Room room) {
    frame = room.fit(box, centre, covariance).orElse(frame);
  }

  @Override
  public void persist(Archive archive) {
    frame.persist(archive);
    radius.persist(archive);
    check.persist(archive);
    leash.persist(archive);
  }
}
