package dev.sluice.optimizer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The space that a solver searches. It has at least one axis. */
public final class Box {
  /** How far an unbounded axis reaches, so that squares of coordinates stay finite. */
  private static final double REACH = 1e150;

  private final List<Axis> axes;

  private final Coupling coupling;

  public Box(List<? extends Axis> axes) {
    this(axes, Coupling.NONE);
  }

  public Box(List<? extends Axis> axes, Coupling coupling) {
    this.axes = List.copyOf(axes);
    this.coupling = coupling;
  }

  public static Box unbounded(double[] start) {
    return cube(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, start);
  }

  public static Box cube(double lower, double upper, double[] start) {
    return new Box(Arrays.stream(start).mapToObj(x -> Axis.real(lower, upper, x)).toList());
  }

  public int dimension() {
    return axes.size();
  }

  public Axis axis(int index) {
    return axes.get(index);
  }

  public double[] start() {
    return axes.stream().mapToDouble(Axis::start).toArray();
  }

  public boolean isBounded() {
    return axes.stream().allMatch(axis -> Double.isFinite(axis.upper() - axis.lower()));
  }

  /** Whether constraints make {@link #clip} and {@link #snap} more than a matter of each axis. */
  public boolean isConstrained() {
    return coupling.constrains();
  }

  /** Whether any axis stands for unordered choices. */
  public boolean hasChoices() {
    return axes.stream().anyMatch(axis -> axis.choices() > 0);
  }

  /**
   * False where the choices in {@code x} leave this axis's parameter out, so that it has no effect.
   * A NaN coordinate is undecided, and leaves nothing out.
   */
  public boolean isActive(int axis, double[] x) {
    return coupling.isActive(axis, x);
  }

  /** The nearest finite point that is feasible. A NaN coordinate becomes the start's. */
  public double[] clip(double[] x) {
    return isConstrained() ? coupling.nearest(finite(x)) : withinBounds(x);
  }

  private double[] finite(double[] x) {
    double[] finite = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      finite[i] =
          Double.isNaN(x[i]) ? axes.get(i).start() : Math.max(-REACH, Math.min(REACH, x[i]));
    }
    return finite;
  }

  private double[] withinBounds(double[] x) {
    double[] inside = finite(x);
    for (int i = 0; i < x.length; i++) {
      Axis axis = axes.get(i);
      inside[i] = Math.max(axis.lower(), Math.min(axis.upper(), inside[i]));
    }
    return inside;
  }

  /** The point that the simulator gets for {@code x}: feasible, and on the integers. */
  public double[] snap(double[] x) {
    if (isConstrained()) {
      return coupling.snap(finite(x));
    }
    double[] snapped = withinBounds(x);
    for (int i = 0; i < snapped.length; i++) {
      snapped[i] = axes.get(i).snap(snapped[i]);
    }
    return snapped;
  }

  /** The same space with another start. */
  public Box startingAt(double[] x) {
    record Moved(Axis axis, double start) implements Axis {
      @Override
      public double lower() {
        return axis.lower();
      }

      @Override
      public double upper() {
        return axis.upper();
      }

      @Override
      public double spacing(double at) {
        return axis.spacing(at);
      }

      @Override
      public double snap(double at) {
        return axis.snap(at);
      }

      @Override
      public int choices() {
        return axis.choices();
      }
    }
    double[] start = clip(x);
    return new Box(
        IntStream.range(0, start.length).mapToObj(i -> new Moved(axes.get(i), start[i])).toList(),
        coupling);
  }
}
