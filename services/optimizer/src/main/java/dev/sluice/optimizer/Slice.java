package dev.sluice.optimizer;

import java.util.Arrays;

/** Some of a box's axes, with the others held at one point. No constraint may tie the two. */
public final class Slice {
  private final Box whole;
  private final int[] free;
  private final double[] through;

  /** The slice starts at {@code through}. */
  public Slice(Box whole, int[] free, double[] through) {
    this.whole = whole;
    this.free = free.clone();
    this.through = through.clone();
  }

  public Box box() {
    Coupling coupling =
        new Coupling() {
          @Override
          public boolean constrains() {
            return whole.isConstrained();
          }

          @Override
          public double[] nearest(double[] x) {
            return part(whole.clip(lift(x)));
          }

          @Override
          public double[] snap(double[] x) {
            return part(whole.snap(lift(x)));
          }

          @Override
          public boolean isActive(int axis, double[] x) {
            return whole.isActive(free[axis], lift(x));
          }
        };
    return new Box(Arrays.stream(free).mapToObj(whole::axis).toList(), coupling)
        .startingAt(part(through));
  }

  /** The point of the whole box. */
  public double[] lift(double[] x) {
    double[] lifted = through.clone();
    for (int i = 0; i < free.length; i++) {
      lifted[free[i]] = x[i];
    }
    return lifted;
  }

  /** The free coordinates of a point of the whole box. */
  public double[] part(double[] x) {
    return Arrays.stream(free).mapToDouble(axis -> x[axis]).toArray();
  }
}
