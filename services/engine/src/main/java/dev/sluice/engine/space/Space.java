package dev.sluice.engine.space;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Coupling;
import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.study.Outputs;
import dev.sluice.study.Parameter;
import dev.sluice.study.Params;
import dev.sluice.study.Presence;
import dev.sluice.study.Range;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The one place where a study's units meet a solver's: bounds, log scales, integers, choices,
 * vectors and constants. Values are the business of {@link Outputs}.
 */
public final class Space {
  private final Study study;
  private final List<Params.Field> fields;
  private final List<ParameterAxis> free = new ArrayList<>();
  private final int[] placeOfFree;
  private final double[] start;
  private final Presence presence;

  public Space(Study study) {
    this.study = study;
    fields = study.fields();
    start = study.startOfAll();
    presence = new Presence(study.parameters());
    placeOfFree = new int[start.length];
    int place = 0;
    for (Parameter parameter : study.parameters()) {
      for (double value : parameter.start()) {
        ParameterAxis axis = new ParameterAxis(parameter, value);
        if (!axis.isConstant()) {
          placeOfFree[free.size()] = place;
          free.add(axis);
        }
        place++;
      }
    }
  }

  /** What a solver is told. It has no axis if every parameter is a constant. */
  public Problem problem() {
    Outputs outputs = new Outputs(study);
    Range given = outputs.range(outputs.objective());
    double one = outputs.signed(given == null ? 0 : given.low());
    double other = outputs.signed(given == null ? 1 : given.high());
    ValueRange range = new ValueRange(Math.min(one, other), Math.max(one, other), given != null);
    return new Problem(
            new Box(free, coupling()),
            study.seed(),
            study.parallelism(),
            study.commonSeeds(),
            range)
        .withCriteria(new Criteria(outputs.objectiveCount(), study.outputConstraints().size()));
  }

  /** The parameters' elements at the start, in the study's order. */
  public double[] start() {
    return presence.blankAbsent(start.clone());
  }

  /** The parameters' elements at a solver's point. */
  public double[] values(double[] x) {
    double[] values = start.clone();
    for (int i = 0; i < x.length; i++) {
      values[placeOfFree[i]] = free.get(i).value(Double.isNaN(x[i]) ? 0 : x[i]);
    }
    return presence.blankAbsent(values);
  }

  /** The solver's point for the parameters' elements. */
  public double[] coordinates(double[] values) {
    double[] x = new double[free.size()];
    Arrays.setAll(x, i -> free.get(i).coordinate(values[placeOfFree[i]]));
    return x;
  }

  private Coupling coupling() {
    return new Coupling() {
      @Override
      public boolean isActive(int axis, double[] x) {
        return presence.isAlways() || !Double.isNaN(values(x)[placeOfFree[axis]]);
      }
    };
  }

  public Params params(double[] values) {
    return new Params(fields, values);
  }
}
