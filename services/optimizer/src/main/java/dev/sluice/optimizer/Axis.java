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

  /**
   * How many unordered choices the axis stands for, or 0 if its order means something. They share
   * the axis in equal parts, but the distance between two of them means nothing.
   */
  default int choices() {
    return 0;
  }

  /** The unordered choice at {@code x}, from 0. */
  default int choiceAt(double x) {
    int choice = (int) Math.floor((x - lower()) / (upper() - lower()) * choices());
    return Math.max(0, Math.min(choices() - 1, choice));
  }

  /** The coordinate of an unordered choice. */
  default double atChoice(int choice) {
    return snap(lower() + (choice + 0.5) * (upper() - lower()) / choices());
  }

  /** Unordered choices at the coordinates 0, 1, 2 and so on. */
  static Axis unordered(int choices, int start) {
    record Unordered(double lower, double upper, double start, int choices) implements Axis {
      @Override
      public double spacing(double x) {
        return 1;
      }

      @Override
      public double snap(double x) {
        return choiceAt(x);
      }
    }
    return new Unordered(-0.5, choices - 0.5, start, choices);
  }

  static Axis real(double lower, double upper, double start) {
    record Real(double lower, double upper, double start) implements Axis {}
    return new Real(lower, upper, start);
  }
}
