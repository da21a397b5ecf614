package dev.sluice.optimizer;

import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * A solver as the catalogue lists it.
 *
 * @param revision raised whenever a release changes what the solver asks or saves, so that an older
 *     run is not continued as if nothing had changed
 * @param source the paper that it follows
 * @param factory throws {@link InvalidOptionException} or {@link SolverException} for a study that
 *     it cannot run
 * @param handles what it can do beyond one objective in a box
 */
public record SolverType(
    String name,
    int revision,
    String summary,
    String source,
    String whenToPick,
    List<Option<?>> options,
    BiFunction<Problem, Options, Solver> factory,
    Set<Capability> handles) {

  /** A solver for one objective in a box. */
  public SolverType(
      String name,
      int revision,
      String summary,
      String source,
      String whenToPick,
      List<Option<?>> options,
      BiFunction<Problem, Options, Solver> factory) {
    this(name, revision, summary, source, whenToPick, options, factory, Set.of());
  }

  public SolverType handling(Capability... capabilities) {
    return new SolverType(
        name, revision, summary, source, whenToPick, options, factory, Set.of(capabilities));
  }

  public Solver create(Problem problem, Map<String, ?> settings) {
    return factory.apply(problem, new Options(settings, options));
  }
}
