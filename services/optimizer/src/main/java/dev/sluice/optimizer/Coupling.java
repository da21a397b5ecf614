package dev.sluice.optimizer;

/** What ties a box's axes together: constraints between them, and conditions on choices. */
public interface Coupling {
  Coupling NONE = new Coupling() {};

  /** Whether some points within the axes' bounds are infeasible. */
  default boolean constrains() {
    return false;
  }

  /** The feasible point nearest to a finite one. Called only if it {@link #constrains}. */
  default double[] nearest(double[] x) {
    return x;
  }

  /** As {@link #nearest}, and on the integers too. */
  default double[] snap(double[] x) {
    return x;
  }

  /** Whether the simulator gets this axis's value at {@code x}. */
  default boolean isActive(int axis, double[] x) {
    return true;
  }
}
