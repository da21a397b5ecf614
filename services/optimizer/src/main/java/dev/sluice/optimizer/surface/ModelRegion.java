package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The box around a centre in which points are sampled and a model is believed. */
final class ModelRegion implements Persistent {
  private static final double FIRST_RADIUS = 1;
  private static final double LEAST_RADIUS = 1e-9;
  private static final double MOST_RADIUS = 1e100;
  private static final double TO_BOUND = 0.6;
  private static final double CLOSE_TO_BOUND = 0.05;
  private static final double EDGE = 0.25;
  private static final double EDGE_NARROWING = 0.3;

  /** In spacings, so that the next integers are still sampled. */
  private static final double LEAST_INTEGER_RADIUS = 1.5;

  /**
   * As in Rprop, an axis widens when its steps agree in direction, and narrows when they do not.
   */
  private static final double PERSISTENCE_RATE = 0.5;

  private static final double COARSE_RADIUS = 12;

  private final Box box;
  private double[] centre;
  private double[] radii;
  private double[] lastStep;

  ModelRegion(Box box) {
    this.box = box;
    centre = box.snap(box.start());
    radii = new double[box.dimension()];
    lastStep = new double[radii.length];
    Arrays.fill(radii, FIRST_RADIUS);
    moveTo(centre);
  }

  double[] centre() {
    return centre;
  }

  double radius(int axis) {
    return radii[axis];
  }

  /** The geometric mean of the radii. */
  double size() {
    return StrictMath.exp(
        Arrays.stream(radii).map(StrictMath::log).reduce(0, Double::sum) / radii.length);
  }

  boolean isDiscrete(int axis) {
    return box.axis(axis).spacing(centre[axis]) > 0;
  }

  boolean isLattice() {
    return IntStream.range(0, centre.length).allMatch(this::isDiscrete);
  }

  /** Whether the region spans so few integers that they are no stand-in for real numbers. */
  boolean isCoarseLattice() {
    return IntStream.range(0, centre.length)
        .allMatch(i -> radii[i] <= COARSE_RADIUS * box.axis(i).spacing(centre[i]));
  }

  boolean isLeast(int axis) {
    return radii[axis] <= least(axis);
  }

  /** A point's offset from the centre, in radii. */
  double[] local(double[] x) {
    double[] u = new double[x.length];
    for (int i = 0; i < u.length; i++) {
      u[i] = (x[i] - centre[i]) / radii[i];
    }
    return u;
  }

  /** 1 inside, and falling quickly outside. */
  double weight(double[] x) {
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      double beyond = Math.max(0, Math.abs(x[i] - middle(i)) / radii[i] - 1);
      squares += beyond * beyond;
    }
    return StrictMath.exp(-2 * squares / Math.max(1, x.length / 6.0));
  }

  /**
   * How much of the allowed step this offset is. Fourth powers keep each axis within about a
   * radius, and all of them together well inside the corners, where nothing was sampled.
   */
  static double reach(double[] u) {
    double sum = 0;
    for (double each : u) {
      sum += each * each * each * each;
    }
    return sum / allowedReach(u.length);
  }

  static double allowedReach(int dimension) {
    return Math.max(1, dimension / 8.0);
  }

  /** Two legal points, opposite each other in the region. */
  List<double[]> mirroredPair(Randomness random) {
    double[] first = new double[centre.length];
    double[] second = new double[centre.length];
    for (int i = 0; i < centre.length; i++) {
      double offset = radii[i] * (2 * random.uniform() - 1);
      first[i] = middle(i) + offset;
      second[i] = middle(i) - offset;
    }
    return List.of(box.snap(first), box.snap(second));
  }

  /**
   * How far a step along this axis may go towards a bound. On a real axis it is only part of the
   * way, until the bound is close: simulators often behave wildly there, as 1/x does at 0.
   */
  double stepLimit(int axis, double bound) {
    if (Double.isInfinite(bound)) {
      return bound;
    }
    double distance = bound - centre[axis];
    boolean allTheWay = isDiscrete(axis) || Math.abs(distance) < CLOSE_TO_BOUND * radii[axis];
    return allTheWay ? box.axis(axis).snap(bound) : centre[axis] + TO_BOUND * distance;
  }

  void stepTowards(double[] x) {

    double[] step = local(x);
    double[] previous = lastStep;
    lastStep = step;
    moveTo(x);
    scale(i -> StrictMath.exp(PERSISTENCE_RATE * Vectors.clamp(step[i] * previous[i], -1, 1)));
  }

  /**
   * Narrows the real axes on which the centre is at the edge of what was sampled, and moves it
   * inwards there. Returns whether there were any.
   */
  boolean withdrawFromBounds() {
    double[] inner = centre.clone();
    boolean any = false;
    for (int i = 0; i < inner.length; i++) {
      double edge = EDGE * radii[i];
      if (!isDiscrete(i)
          && Math.min(centre[i] - box.axis(i).lower(), box.axis(i).upper() - centre[i]) < edge) {
        any = true;
        radii[i] *= EDGE_NARROWING;
        inner[i] =
            Vectors.clamp(
                centre[i],
                box.axis(i).lower() + EDGE * radii[i],
                box.axis(i).upper() - EDGE * radii[i]);
      }
    }

    moveTo(box.snap(inner));
    return any;
  }

  void moveTo(double[] x) {
    centre = x;
    scale(axis -> 1);
  }

  void copy(ModelRegion other) {
    centre = other.centre;
    radii = other.radii.clone();
  }

  void scale(IntToDoubleFunction factors) {
    for (int i = 0; i < radii.length; i++) {
      Axis axis = box.axis(i);
      double most = Math.min(MOST_RADIUS, (axis.upper() - axis.lower()) / 2);
      radii[i] = Math.max(least(i), Math.min(most, radii[i] * factors.applyAsDouble(i)));
    }
  }

  private double least(int axis) {
    return Math.max(
        LEAST_RADIUS * Math.max(1, Math.abs(centre[axis])),
        LEAST_INTEGER_RADIUS * box.axis(axis).spacing(centre[axis]));
  }

  /** Near a bound the sampled box slides inwards, so that points do not pile up on the bound. */
  private double middle(int i) {
    double low = box.axis(i).lower() + radii[i];
    double high = box.axis(i).upper() - radii[i];
    return low >= high ? (low + high) / 2 : Vectors.clamp(centre[i], low, high);
  }

  @Override
  public void persist(Archive archive) {
    centre = archive.vector(centre);
    radii = archive.vector(radii);
    lastStep = archive.vector(lastStep);
  }
}
