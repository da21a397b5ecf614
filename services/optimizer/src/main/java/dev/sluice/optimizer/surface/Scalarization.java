package dev.sluice.optimizer.surface;

/** Turns the objectives into one smooth number to minimize. */
public interface Scalarization {
  /** The first objective alone. */
  Scalarization FIRST =
      (costs, slopes) -> {
        slopes[0] = 1;
        return costs[0];
      };

  /** Returns the number, and writes its derivative by each objective into {@code slopes}. */
  double value(double[] costs, double[] slopes);

  default double value(double[] costs) {
    return value(costs, new double[costs.length]);
  }
}
