package dev.sluice.optimizer;

/**
 * One coordinate as a solver sees it. The engine scales each so that the first search radius is 1;
 * a bounded axis is 5 long unless the study gives a {@code step}.
 */
public interface Axis {
  /** The lower bound, or negative infinity. */
  double lower();

  /** The upper bound, or positive infinity. */
  double upper();

  double start();

  /** The distance between neighbouring integers near {@code x}, or 0 on a real axis. */
  default double spacing(double x) {
    return 0;
  }

  /** The coordinate of the value that the simulator gets for {@code x}. */
  default double snap(double x) {
    return x;
  }

  static Axis real(double lower, double upper, double start) {
    record Real(double lower, double upper, double start) implements Axis {}
    return new Real(lower, upper, start);
  }
}
