package dev.sluice.optimizer;

import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * A solver as the catalogue lists it.
 *
 * @param revision raised whenever a release changes what the solver asks or saves, so that an older
 *     run is not continued as if nothing had changed
 * @param source the paper that it follows
 * @param factory throws {@link InvalidOptionException} or {@link SolverException} for a study that
 *     it cannot run
 */
public record SolverType(
    String name,
    int revision,
    String summary,
    String source,
    String whenToPick,
    List<Option<?>> options,
    BiFunction<Problem, Options, Solver> factory) {

  public Solver create(Problem problem, Map<String, ?> settings) {
    return factory.apply(problem, new Options(settings, options));
  }
}
