package dev.sluice.study;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A valid study, with its defaults filled in.
 *
 * @param candidates empty unless the study is to find the best of these; the first is the start
 * @param outputs empty if the simulator gives one plain number
 * @param objective the output that {@code goal} is about; null without outputs
 * @param budget may only grow on resume
 * @param warmStart a resumed run keeps the one that it recorded
 */
public record Study(
    @MayChangeOnResume String name,
    Goal goal,
    List<Parameter> parameters,
    List<CandidatePoint> candidates,
    List<Output> outputs,
    @Nullable String objective,
    List<Constraint> constraints,
    SimulatorSpec simulator,
    @MayChangeOnResume Budget budget,
    SolverChoice solver,
    long seed,
    int parallelism,
    boolean commonSeeds,
    @MayChangeOnResume WarmStart warmStart) {
  public static final long DEFAULT_SEED = 1;
  public static final int DEFAULT_PARALLELISM = 8;

  public Study {
    parameters = List.copyOf(parameters);
    candidates = List.copyOf(candidates);
    outputs = List.copyOf(outputs);
    constraints = List.copyOf(constraints);
  }

  /** Empty unless there are several. Then {@link #objective} comes first. */
  public Map<String, Goal> objectives() {
    Map<String, Goal> goals = new LinkedHashMap<>();
    outputs.stream()
        .sorted(Comparator.comparing(output -> !output.name().equals(objective)))
        .filter(output -> output.goal() != null)
        .forEach(output -> goals.put(output.name(), output.goal()));
    return goals;
  }

  public List<LinearConstraint> linearConstraints() {
    return constraintsOf(LinearConstraint.class);
  }

  public List<OutputConstraint> outputConstraints() {
    return constraintsOf(OutputConstraint.class);
  }

  private <T> List<T> constraintsOf(Class<T> kind) {
    return constraints.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public Study withBudget(Budget other) {
    return new Study(
        name,
        goal,
        parameters,
        candidates,
        outputs,
        objective,
        constraints,
        simulator,
        other,
        solver,
        seed,
        parallelism,
        commonSeeds,
        warmStart);
  }

  public Study withWarmStart(WarmStart other) {
    return new Study(
        name,
        goal,
        parameters,
        candidates,
        outputs,
        objective,
        constraints,
        simulator,
        budget,
        solver,
        seed,
        parallelism,
        commonSeeds,
        other);
  }

  /** The same simulator and parameters, to find the best of these points. */
  public Study among(List<CandidatePoint> points, Budget other, long otherSeed) {
    return new Study(
        name,
        goal,
        CandidateReader.startingAt(points, parameters),
        points,
        outputs,
        objective,
        constraints,
        simulator,
        other,
        solver,
        otherSeed,
        parallelism,
        commonSeeds,
        WarmStart.NONE);
  }

  public Study withSimulator(SimulatorSpec other) {
    return new Study(
        name,
        goal,
        parameters,
        candidates,
        outputs,
        objective,
        constraints,
        other,
        budget,
        solver,
        seed,
        parallelism,
        commonSeeds,
        warmStart);
  }

  /** The parameters' elements at the start, in the study's order, and NaN for absent ones. */
  public double[] start() {
    return new Presence(parameters).blankAbsent(startOfAll());
  }

  /** As {@link #start}, but as if every parameter were present. */
  public double[] startOfAll() {
    // Adding zero turns -0.0 into 0.0.
    return parameters.stream()
        .flatMap(each -> each.start().stream())
        .mapToDouble(value -> value + 0.0)
        .toArray();
  }

  /** How the parameters appear in a request. */
  public List<Params.Field> fields() {
    return parameters.stream().map(Parameter::field).toList();
  }
}
