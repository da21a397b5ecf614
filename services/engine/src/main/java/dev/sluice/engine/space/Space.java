package dev.sluice.engine.space;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.protocol.Params;
import dev.sluice.protocol.study.Goal;
import dev.sluice.protocol.study.Parameter;
import dev.sluice.protocol.study.SimulatorSpec;
import dev.sluice.protocol.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The one place where a study's units meet a solver's: bounds, log scales, integers, vectors,
 * constants and the goal's sign.
 */
public final class Space {
  private final Study study;
  private final List<Params.Field> fields;
  private final List<ParameterAxis> free = new ArrayList<>();
  private final int[] placeOfFree;
  private final double[] start;

  public Space(Study study) {
    this.study = study;
    fields = study.fields();
    start =
        study.parameters().stream()
            .flatMap(each -> each.start().stream())
            .mapToDouble(value -> value + 0.0)
            .toArray();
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
    SimulatorSpec.Range given = study.simulator().range();
    double one = signed(given == null ? 0 : given.low());
    double other = signed(given == null ? 1 : given.high());
    ValueRange range = new ValueRange(Math.min(one, other), Math.max(one, other), given != null);
    return new Problem(
        new Box(free), study.seed(), study.parallelism(), study.commonSeeds(), range);
  }

  /** The parameters' elements at the start, in the study's order. */
  public double[] start() {
    return start.clone();
  }

  /** The parameters' elements at a solver's point. */
  public double[] values(double[] x) {
    double[] values = start();
    for (int i = 0; i < x.length; i++) {
      values[placeOfFree[i]] = free.get(i).value(Double.isNaN(x[i]) ? 0 : x[i]);
    }
    return values;
  }

  /** The solver's point for the parameters' elements. */
  public double[] coordinates(double[] values) {
    double[] x = new double[free.size()];
    Arrays.setAll(x, i -> free.get(i).coordinate(values[placeOfFree[i]]));
    return x;
  }

  public Params params(double[] values) {
    return new Params(fields, values);
  }

  /** Turns the user's value into one to minimize, and back. */
  public double signed(double value) {
    return study.goal() == Goal.MAXIMIZE ? 0.0 - value : value;
  }

  /**
   * What a sample counts as, in the user's sign: NaN for a failure without a {@code failureValue}.
   */
  public double counted(double sample) {
    SimulatorSpec simulator = study.simulator();
    if (Double.isNaN(sample)) {
      return simulator.failureValue() == null ? sample : simulator.failureValue();
    }
    SimulatorSpec.Range range = simulator.range();
    return range == null ? sample : Math.max(range.low(), Math.min(range.high(), sample));
  }
}
