package dev.sluice.evaluator.check;

import dev.sluice.study.Grid;
import dev.sluice.study.NumberParameter;
import dev.sluice.study.Parameter;
import dev.sluice.study.Params;
import dev.sluice.study.Presence;
import dev.sluice.study.Study;
import dev.sluice.study.feasible.FeasibleSet;
import java.util.Random;
import java.util.stream.DoubleStream;

/** The start, and points near it such as a search compares in its first steps. */
final class Points {
  private static final double DEFAULT_STEP = 0.2;

  private final Study study;
  private final Random random;
  private final FeasibleSet feasible;

  Points(Study study) {
    this.study = study;
    random = new Random(study.seed());
    feasible = new FeasibleSet(study.parameters(), study.linearConstraints());
  }

  Params start() {
    return moved(0);
  }

  /**
   * Each element lies this share of its first search radius away, up or down, as far as constraints
   * allow.
   */
  Params moved(double share) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (Parameter parameter : study.parameters()) {
      for (double start : parameter.start()) {
        values.add(share == 0 ? start : move(parameter.numbers(), start, share));
      }
    }
    double[] target = values.build().toArray();
    double[] point =
        feasible.contains(target) ? target : feasible.nearest(target, feasible.radii(target));
    return new Params(
        study.fields(),
        new Presence(study.parameters()).blankAbsent(point == null ? study.startOfAll() : point));
  }

  int seed() {
    return 1 + random.nextInt(Integer.MAX_VALUE - 1);
  }

  private double move(NumberParameter parameter, double start, double share) {
    double signed = random.nextBoolean() ? share : -share;
    double value = step(parameter, start, signed);
    if (value < parameter.min() || value > parameter.max()) {
      value = step(parameter, start, -signed);
    }
    return Math.max(parameter.min(), Math.min(parameter.max(), value));
  }

  private static double step(NumberParameter parameter, double start, double share) {
    Double given = parameter.step();
    double value;
    if (parameter.logScale()) {
      double factor =
          given != null ? given : StrictMath.pow(parameter.max() / parameter.min(), DEFAULT_STEP);
      value = start * StrictMath.pow(factor, share);
    } else {
      double radius =
          given != null ? given : DEFAULT_STEP * parameter.max() - DEFAULT_STEP * parameter.min();
      value = start + share * radius;
    }
    Grid grid = parameter.grid();
    if (grid == null) {
      return value;
    }
    return share > 0 ? grid.atLeast(value) : grid.atMost(value);
  }
}
