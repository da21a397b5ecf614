package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Randomness;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The points that are asked without a model. */
record Design(Geometry geometry) {
  int size(long budget) {
    double wanted = Math.min(50, 2 + Tuning.DESIGN_PER_AXIS * geometry.box.dimension());
    return (int) Math.max(3, Math.min(wanted, Tuning.DESIGN_SHARE * (double) budget));
  }

  /**
   * A start, the box's middle, and then points around that start and all over the box. Every other
   * one around the start lies in the slice, since only there can it contradict earlier evaluations.
   */
  double[] point(long index, double[] start, HeldAxes slice, Randomness random) {
    if (index == 0) {
      return geometry.snap(start);
    }
    if (index % Tuning.DESIGN_GLOBAL == 1) {
      double[] middle = middle();
      boolean offCentre = geometry.distance(middle, start) > 0.5;
      return index == 1 && offCentre ? geometry.snap(middle) : anywhere(2, random);
    }
    double[] x = start.clone();
    for (int k = 0; k < x.length; k++) {
      Axis axis = geometry.box.axis(k);
      double step = random.gaussian();
      x[k] += x[k] + step >= axis.lower() && x[k] + step <= axis.upper() ? step : -step;
      x[k] = axis.choices() > 0 ? axis.atChoice(random.below(axis.choices())) : x[k];
    }
    return geometry.snap(index % Tuning.DESIGN_GLOBAL == 2 ? slice.project(x) : x);
  }

  /** Uniform on a bounded axis, and within {@code reach} of the start on any other. */
  double[] anywhere(double reach, Randomness random) {
    double[] x = new double[geometry.box.dimension()];
    for (int k = 0; k < x.length; k++) {
      Axis axis = geometry.box.axis(k);
      boolean bounded = Double.isFinite(axis.upper() - axis.lower());
      double margin = axis.choices() > 0 ? 0 : axis.spacing(axis.start()) / 2;
      double low = bounded ? axis.lower() - margin : Math.max(axis.lower(), axis.start() - reach);
      double high = bounded ? axis.upper() + margin : Math.min(axis.upper(), axis.start() + reach);
      x[k] = low + (high - low) * random.uniform();
    }
    return geometry.snap(x);
  }

  /** A point that is wanted, if many draws find one. A small grid may have none left. */
  Optional<double[]> any(Predicate<double[]> wanted, long asked, Randomness random) {
    return Stream.generate(() -> anywhere(2 + (double) asked / 10, random))
        .limit(300)
        .filter(wanted)
        .findFirst();
  }

  private double[] middle() {
    double[] x = geometry.box.start();
    for (int k = 0; k < x.length; k++) {
      double middle = (geometry.box.axis(k).lower() + geometry.box.axis(k).upper()) / 2;
      x[k] = Double.isFinite(middle) ? middle : x[k];
    }
    return x;
  }
}
