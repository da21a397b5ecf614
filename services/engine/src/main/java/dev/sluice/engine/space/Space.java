package dev.sluice.engine.space;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Coupling;
import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.Vectors;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Presence;
import dev.sluice.study.Range;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The one place where a study's units meet a solver's: bounds, log scales, integers, choices,
 * vectors, constants and constraints. Values are the business of {@link Outputs}.
 */
public final class Space {
  private static final double ROUNDING = 1e-14;

  private final Study study;
  private final List<Params.Field> fields;
  private final ElementAxes elements;
  private final EqualityBasis basis;
  private final Presence presence;

  public Space(Study study) {
    this.study = study;
    fields = study.fields();
    presence = new Presence(study.parameters());
    elements = new ElementAxes(study);
    basis = new EqualityBasis(elements.axes().size(), elements.planes(study.linearConstraints()));
  }

  /** What a solver is told. It has no axis if every parameter is a constant. */
  public Problem problem() {
    Outputs outputs = new Outputs(study);
    Range given = outputs.range(outputs.objective());
    double one = outputs.signed(given == null ? 0 : given.low());
    double other = outputs.signed(given == null ? 1 : given.high());
    ValueRange range = new ValueRange(Math.min(one, other), Math.max(one, other), given != null);
    return new Problem(box(), study.seed(), study.parallelism(), study.commonSeeds(), range)
        .withCriteria(new Criteria(outputs.objectiveCount(), study.outputConstraints().size()));
  }

  /** The parameters' elements at the start, in the study's order. */
  public double[] start() {
    return study.start();
  }

  /** The parameters' elements at a solver's point. They meet every constraint between them. */
  public double[] values(double[] x) {
    return presence.blankAbsent(elements.values(lifted(x)));
  }

  /** The solver's point for the parameters' elements. */
  public double[] coordinates(double[] values) {
    return basis.reduce(elements.coordinates(values));
  }

  private double[] lifted(double[] x) {
    double[] known = x.clone();
    Arrays.setAll(known, i -> Double.isNaN(x[i]) ? 0 : x[i]);
    return basis.lift(known);
  }

  private Box box() {
    List<Axis> axes = new ArrayList<>();
    for (int i = 0; i < basis.dimension(); i++) {
      axes.add(
          basis.isTurned(i)
              ? TurnedAxis.of(i, basis, elements.axes())
              : elements.axes().get(basis.original(i)));
    }
    return new Box(axes, new StudyCoupling());
  }

  private final class StudyCoupling implements Coupling {
    @Override
    public boolean constrains() {
      return elements.isConstrained();
    }

    @Override
    public double[] nearest(double[] x) {
      double[] full = lifted(x);
      double[] inside = elements.project(full);
      // A point of the plane misses its equalities by rounding, which is no reason to move it.
      boolean moved = Vectors.meanSquare(Vectors.plus(inside, -1, full)) > ROUNDING * ROUNDING;
      return moved ? basis.reduce(inside) : x;
    }

    @Override
    public double[] snap(double[] x) {
      return coordinates(elements.values(lifted(x)));
    }

    @Override
    public boolean isActive(int axis, double[] x) {
      if (presence.isAlways()) {
        return true;
      }
      double[] values = elements.unconstrainedValues(lifted(x));
      for (int i = 0; i < x.length; i++) {
        if (Double.isNaN(x[i])) {
          values[elementOf(i)] = Presence.ANY_CHOICE;
        }
      }
      return !Double.isNaN(presence.blankAbsent(values)[elementOf(axis)]);
    }

    private int elementOf(int axis) {
      return elements.elementOf(basis.original(axis));
    }
  }

  public Params params(double[] values) {
    return new Params(fields, values);
  }
}
