package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.stream.IntStream;

/**
 * Moves the frame to the model's minimum, and shapes it so that the values on its rim are level.
 */
final class Focus implements Persistent {
  /** The power of the inverse Hessian that one stage applies; 1 would chase its noise. */
  private static final double RESHAPING = 0.65;

  /** Less in the funnel, where no axis should close before the others. */
  private static final double HELD_RESHAPING = 0.25;

  /** The most growth while the rim lies on a plateau. */
  private static final double OFF_THE_PLATEAU = 0.8;

  /** A frame narrower than this many integer steps cannot make a small move. */
  private static final double COARSE = 2;

  private static final double RETREAT_TO = 0.3;
  private static final double RETREAT_SHRINKAGE = 0.65;

  private final Box box;
  private final Radius radius = new Radius();
  private final StepCheck check = new StepCheck();
  private final Leash leash;
  private final Funnel funnel;
  private Frame frame;

  Focus(Box box, double[] centre, double width) {
    this.box = box;
    leash = new Leash(centre.length);
    funnel = new Funnel(centre.length);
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

  Funnel funnel() {
    return funnel;
  }

  PairDesign.Mix mix() {
    return funnel.isHolding()
        ? PairDesign.Mix.RIM
        : radius.isSkewed() ? PairDesign.Mix.INNER : PairDesign.Mix.USUAL;
  }

  /** Takes one step; the last three arguments are those of {@link Radius.Outlook}. */
  void follow(
      Window window, boolean exact, double foresight, boolean timeToSurvey, long replicates) {
    WeightedFit fit = new WeightedFit(window);
    LocalModel sharp = new LocalModel(window, fit);
    LocalModel model = funnel.isHolding() ? sharp.blurred() : sharp;
    Step step = Step.of(model, frame).orElse(null);
    if (step == null) {
      return;
    }
    double[] centre =
        leashed(
            step.target(box, sharp.departure()),
            window.isAmple() ? step.error() : Double.POSITIVE_INFINITY);
    double stride = check.gained() ? step.stride(centre) : 0;
    double wanted =
        radius.adapt(
            sharp,
            Misfit.of(window, fit, exact),
            new Radius.Outlook(step.error(), stride, foresight, timeToSurvey, replicates));
    boolean onPlateau = window.isFlatOutside() && sharp.steepness(0, 1) > 0;
    double growth = onPlateau ? Math.min(wanted, OFF_THE_PLATEAU) : funnelled(wanted);
    // The blurred function's minimum may lie on a ridge of the true one.
    double rise =
        funnel.isHolding() || radius.isSurveying() || radius.hasJustZoomed()
            ? Double.POSITIVE_INFINITY
            : Math.abs(model.steepness(0, 1));
    check.schedule(
        frame.centre(),
        rise * window.unit(),
        2 * model.scatter(0, 1) * window.unit(),
        !radius.isSurveying() && changesCoarseInteger(centre));
    reshape(
        centre,
        step.covariance(growth, funnel.isHolding() ? HELD_RESHAPING : RESHAPING),
        radius.isSurveying()
            ? Room.TIGHT
            : step.isOnFlatGround() && !onPlateau ? Room.WIDE : Room.USUAL);
  }

  private double funnelled(double wanted) {
    // A survey does the funnel's work, and from farther away.
    if (radius.isSurveying() || radius.hasJustZoomed()) {
      funnel.release();
      return wanted;
    }
    double growth = funnel.growth(wanted, frame.meanWidth());
    if (funnel.isHolding()) {
      radius.narrowReach();
    }
    return growth;
  }

  private double[] leashed(double[] target, double error) {
    double share =
        leash.share(frame.coordinates(target), error * frame.meanWidth(), check.gained());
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
    funnel.persist(archive);
  }
}
