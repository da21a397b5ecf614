package dev.sluice.optimizer.gp;

import java.util.List;
import java.util.stream.IntStream;

/** The part of the box that has some axes held at one value, as an added parameter was before. */
final class HeldAxes {
  static final HeldAxes WHOLE = new HeldAxes(new int[0], new double[0]);

  /** The axes that are held. */
  final int[] held;

  private final double[] through;

  private HeldAxes(int[] held, double[] through) {
    this.held = held;
    this.through = through;
  }

  /** Holds the axes on which the points agree, unless they are all one point. */
  static HeldAxes of(List<SampledPoint> points) {
    double[] first = points.get(0).x();
    int[] held =
        IntStream.range(0, first.length)
            .filter(k -> points.stream().allMatch(it -> it.x()[k] == first[k]))
            .toArray();
    return held.length == first.length ? WHOLE : new HeldAxes(held, first);
  }

  boolean contains(double[] x) {
    return IntStream.of(held).allMatch(k -> Math.abs(x[k] - through[k]) < 1e-9);
  }

  double[] project(double[] x) {
    double[] projected = x.clone();
    for (int k : held) {
      projected[k] = through[k];
    }
    return projected;
  }
}
