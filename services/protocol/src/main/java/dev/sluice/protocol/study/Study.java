package dev.sluice.protocol.study;

import dev.sluice.protocol.Params;
import java.util.List;

/** A valid study, with its defaults filled in. */
public record Study(
    String name,
    Goal goal,
    List<Parameter> parameters,
    SimulatorSpec simulator,
    Budget budget,
    SolverChoice solver,
    long seed,
    int parallelism,
    boolean commonSeeds) {
  public static final long DEFAULT_SEED = 1;
  public static final int DEFAULT_PARALLELISM = 8;

  public Study {
    parameters = List.copyOf(parameters);
  }

  public Study withBudget(Budget other) {
    return new Study(
        name, goal, parameters, simulator, other, solver, seed, parallelism, commonSeeds);
  }

  /** How the parameters appear in a request. */
  public List<Params.Field> fields() {
    return parameters.stream()
        .map(
            each ->
                new Params.Field(each.name(), each.start().size(), each.vector(), each.integer()))
        .toList();
  }
}
