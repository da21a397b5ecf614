package dev.sluice.cli;

import dev.sluice.simulators.BuiltIns;
import dev.sluice.simulators.Model;
import dev.sluice.study.Goal;
import dev.sluice.study.ParameterElement;
import dev.sluice.study.Params;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How far a point's true mean lies from the best one, where a built-in simulator knows both. */
final class TrueRegret {
  private TrueRegret() {}

  /** The function gives NaN where the regret is unknown. Built-ins know only their minimum. */
  static ToDoubleFunction<double[]> of(Study study) {
    if (study.goal() != Goal.MINIMIZE
        || !(study.simulator().program() instanceof SimulatorSpec.Builtin given)) {
      return point -> Double.NaN;
    }
    Model model;
    try {
      model =
          BuiltIns.create(
              given.builtin(),
              given.options(),
              (int) ParameterElement.of(study.parameters()).count());
    } catch (IllegalArgumentException leftToTheEvaluator) {
      return point -> Double.NaN;
    }
    List<Params.Field> fields = study.fields();
    return point ->
        model.trueMean(new Params(fields, point).numbers()).orElse(Double.NaN)
            - model.bestMean().orElse(Double.NaN);
  }
}
