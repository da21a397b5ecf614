package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Moves the frame to the model's minimum, and shapes it so that the values on its rim are level.
 */
final class Focus implements Persistent {
  /** The most by which one stage changes the variance along an axis of the curvature. */
  private static final double MOST_STRETCH = 2;

  private static final double LONGEST_STEP = 0.9;

  /** Off a true quadratic, a curvature below this share of the mean is the model's artefact. */
  private static final double LEAST_CURVATURE = 0.5;

  /** The power of the inverse Hessian that one stage applies; 1 would chase its noise. */
  private static final double RESHAPING = 0.65;

  private static final double COARSE = 2;
  private static final double RETREAT_TO = 0.3;
  private static final double RETREAT_SHRINKAGE = 0.65;
  private static final double STRIDE_ERRORS = 2;

  // An axis's greatest width, as a share of the room to its nearer bound. Points that are cut off
  // at a bound pile up there, and could beat with a survey's ripples.
  private static final double ROOM = 1;
  private static final double SURVEY_ROOM = 0.6;
  private static final double LEAST_ROOM = 0.15;

  /** While no curvature is this many times its error, the search looks across the whole box. */
  private static final double FLAT = 1.5;

  private static final double FLAT_ROOM = 2.5;

  private final Box box;
  private final Radius radius = new Radius();
  private final StepCheck check = new StepCheck();
  private final Leash leash;
  private Frame frame;

  Focus(Box box, double[] centre, double width) {
    this.box = box;
    leash = new Leash(centre.length);
    frame = Frame.round(box.snap(centre), width);
    reshape(frame.centre(), frame.covariance(1), ROOM);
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
    double room = radius.isSurveying() ? SURVEY_ROOM : typical < FLAT * floor ? FLAT_ROOM : ROOM;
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
        ROOM);
  }

  /** Moves to a point that has beaten the centre. */
  void jumpTo(double[] x) {
    reshape(x, frame.covariance(RETREAT_SHRINKAGE), ROOM);
    radius.narrowReach();
  }

  /** Tries the next scale when all values are the same: ever wider, and then narrow again. */
  void widen() {
    double width = frame.meanWidth();
    reshape(frame.centre(), frame.covariance(1.5), FLAT_ROOM);
    if (frame.meanWidth() < 1.1 * width) {
      reshape(frame.centre(), Frame.round(frame.centre(), 0.5).covariance(1), FLAT_ROOM);
    }
  }

  /** Narrows a covariance to the box, and widens it to the neighbouring integers. */
  private void reshape(double[] centre, double[][] covariance, double roomShare) {
    for (int i = 0; i < centre.length; i++) {
      double variance = covariance[i][i];
      double excess = 1 - FastMath.pow(widest(box.axis(i), centre[i], roomShare), 2) / variance;
      if (excess > 0) {
        // As if that coordinate had been measured: a slanted valley gets shorter, and stays
        // slanted.
        Vectors.addOuter(
            covariance, -excess, Vectors.scaled(1 / Math.sqrt(variance), covariance[i]));
      }
    }
    for (int i = 0; i < centre.length; i++) {
      double narrowest =
          Math.max(
              Math.max(0.6, 0.9 / Math.sqrt(centre.length)) * box.axis(i).spacing(centre[i]),
              1e3 * Math.ulp(1 + Math.abs(centre[i])));
      covariance[i][i] = Math.max(covariance[i][i], narrowest * narrowest);
    }
    if (Arrays.stream(covariance).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      frame = new Frame(centre, covariance);
    }
  }

  private static double widest(Axis axis, double x, double roomShare) {
    // An axis without bounds is taken to be as long as the search has shown it to be.
    double length =
        Double.isFinite(axis.upper() - axis.lower())
            ? axis.upper() - axis.lower()
            : 10 + 2 * Math.abs(x - axis.start());
    return Math.min(
        roomShare * Math.max(PairDesign.room(axis, x), LEAST_ROOM * length), length / 2);
  }

  @Override
  public void persist(Archive archive) {
    frame.persist(archive);
    radius.persist(archive);
    check.persist(archive);
    leash.persist(archive);
  }
}
