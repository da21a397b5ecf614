package dev.sluice.bench.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One curve. Curves of the same name have the same colour in all panels of a figure. */
public record Series(String name, List<Point> points) {

  /** A point, and the band around it. */
  public record Point(double x, double y, double low, double high) {
    public Point(double x, double y) {
      this(x, y, y, y);
    }
  }

  /** The share of the values that are at most x, as a staircase. NaN counts as never reached. */
  public static Series ecdf(String name, double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    List<Point> steps = new ArrayList<>();
    for (int i = 0; i < sorted.length; i++) {
      steps.add(new Point(sorted[i], (double) i / values.length));
      steps.add(new Point(sorted[i], (i + 1.0) / values.length));
    }
    return new Series(name, steps);
  }
}
