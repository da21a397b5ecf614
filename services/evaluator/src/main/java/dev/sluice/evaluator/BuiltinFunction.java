package dev.sluice.evaluator;

import dev.sluice.simulators.BuiltIns;
import dev.sluice.simulators.Model;
import dev.sluice.study.Params;
import dev.sluice.study.SimulatorSpec;

/**
 * A built-in simulator. Studies with other numbers of parameters may share its topic, so the model
 * follows the request.
 */
final class BuiltinFunction implements SimulatorFunction {
  private final SimulatorSpec.Builtin spec;
  private volatile Sized latest;

  private record Sized(int dimension, Model model) {}

  BuiltinFunction(SimulatorSpec.Builtin spec, int dimension) {
    this.spec = spec;
    latest = create(spec, dimension);
  }

  @Override
  public double evaluate(Params params, int seed) {
    double[] x = numbers(params);
    Sized sized = latest;
    if (sized.dimension() != x.length) {
      sized = create(spec, x.length);
      latest = sized;
    }
    return sized.model().sample(x, seed);
  }

  private static double[] numbers(Params params) {
    try {
      return params.numbers();
    } catch (IllegalArgumentException e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }

  private static Sized create(SimulatorSpec.Builtin spec, int dimension) {
    try {
      return new Sized(dimension, BuiltIns.create(spec.builtin(), spec.options(), dimension));
    } catch (IllegalArgumentException e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }
}
