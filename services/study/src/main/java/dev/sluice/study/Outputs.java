package dev.sluice.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a study makes of a simulator's values: which cell of a sample is which, when a sample has
 * failed, and the objective's range and sign. Outputs are numbered in the study's order.
 */
public final class Outputs {
  private final List<Output> named;
  private final List<String> names;
  private final int objective;
  private final Goal goal;
  private final @Nullable Range objectiveRange;
  private final @Nullable Double failureValue;
  private final List<Criterion> further = new ArrayList<>();
  private final List<OutputConstraint> constraints;
  private final int objectiveCount;
  private final boolean[] required;

  /** A solver minimizes sign · (output − origin), or keeps its mean at 0 or less. */
  private record Criterion(int output, double sign, double origin) {}

  public Outputs(Study study) {
    named = study.outputs();
    names = named.stream().map(Output::name).toList();
    objective = study.objective() == null ? 0 : names.indexOf(study.objective());
    goal = study.goal();
    Range own = named.isEmpty() ? null : named.get(objective).range();
    objectiveRange = own == null ? study.simulator().range() : own;
    failureValue = study.simulator().failureValue();
    study.objectives().entrySet().stream()
        .skip(1)
        .forEach(
            it ->
                further.add(
                    new Criterion(
                        names.indexOf(it.getKey()), it.getValue() == Goal.MAXIMIZE ? -1 : 1, 0)));
    objectiveCount = 1 + further.size();
    constraints = study.outputConstraints();
    for (OutputConstraint each : constraints) {
      further.add(
          new Criterion(names.indexOf(each.output()), each.atMost() ? 1 : -1, each.limit()));
    }
    required = new boolean[Math.max(1, names.size())];
    required[objective] = true;
    further.forEach(each -> required[each.output] = true);
  }

  /** Empty if the simulator gives one plain number. */
  public List<String> names() {
    return names;
  }

  /** How many cells a sample has. */
  public int width() {
    return Math.max(1, names.size());
  }

  public int objective() {
    return objective;
  }

  public @Nullable Range range(int output) {
    return output == objective ? objectiveRange : named.get(output).range();
  }

  /** Whether an evaluation fails without this output. */
  public boolean isRequired(int output) {
    return required[output];
  }

  /** The names of those outputs. */
  public List<String> requiredNames() {
    return IntStream.range(0, names.size()).filter(this::isRequired).mapToObj(names::get).toList();
  }

  /** Judges each constraint by these fresh estimates, which have every output. */
  public List<Result.Judged> verdicts(Map<String, Result.Estimate> estimates) {
    return constraints.stream()
        .map(
            each ->
                new Result.Judged(
                    each.text(),
                    each.verdict(Objects.requireNonNull(estimates.get(each.output())))))
        .toList();
  }

  public int objectiveCount() {
    return objectiveCount;
  }

  /** How many further objectives and constraints on outputs there are, together. */
  public int furtherCount() {
    return further.size();
  }

  /**
   * For the sample that begins at {@code cells[first]}: a further objective in the sign to
   * minimize, or, after those, a constraint's excess. It is NaN for a failed sample.
   */
  public double further(int index, double[] cells, int first) {
    Criterion criterion = further.get(index);
    return criterion.sign
        * (counted(criterion.output, cells[first + criterion.output]) - criterion.origin);
  }

  /** The output that a further objective or a constraint is about. */
  public int furtherOutput(int index) {
    return further.get(index).output;
  }

  /** The samples as they are recorded: NaN for what is not finite, and for all of a failed row. */
  public Samples recorded(Samples given) {
    if (given.isComplete()) {
      return given;
    }
    int width = width();
    double[] cells =
        Arrays.stream(given.cells())
            .map(cell -> Double.isFinite(cell) ? cell : Double.NaN)
            .toArray();
    for (int cell = 0; cell < cells.length; cell++) {
      int output = cell % width;
      if (Double.isNaN(cells[cell]) && isRequired(output)) {
        Arrays.fill(cells, cell - output, cell - output + width, Double.NaN);
      }
    }
    return new Samples(width, cells);
  }

  /**
   * What a recorded cell counts as, in the user's sign. Only the objective has a {@code
   * failureValue}.
   */
  public double counted(int output, double cell) {
    if (Double.isNaN(cell)) {
      return output == objective && failureValue != null ? failureValue : cell;
    }
    Range range = range(output);
    return range == null ? cell : range.clamp(cell);
  }

  /** Turns the objective's value into one to minimize, and back. */
  public double signed(double value) {
    return goal == Goal.MAXIMIZE ? 0.0 - value : value;
  }
}
