package dev.sluice.engine.space;

import dev.sluice.optimizer.Axis;
import java.util.List;

/**
 * An axis along the plane that equalities leave. Its bounds enclose the feasible points loosely,
 * and only the box can put a point on the integers.
 */
record TurnedAxis(double lower, double upper, double firstSpacing) implements Axis {
  static TurnedAxis of(int axis, EqualityBasis basis, List<? extends Axis> originals) {
    double[] unit = new double[basis.dimension()];
    unit[axis] = 1;
    double[] direction = basis.lift(unit);
    double lower = 0;
    double upper = 0;
    for (int i = 0; i < direction.length; i++) {
      if (direction[i] != 0) {
        double one = direction[i] * originals.get(i).lower();
        double other = direction[i] * originals.get(i).upper();
        lower += Math.min(one, other);
        upper += Math.max(one, other);
      }
    }
    return new TurnedAxis(lower, upper, originals.get(basis.original(axis)).spacing(0));
  }

  @Override
  public double start() {
    return 0;
  }

  @Override
  public double spacing(double x) {
    return firstSpacing;
  }
}
