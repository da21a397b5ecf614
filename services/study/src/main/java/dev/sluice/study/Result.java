package dev.sluice.study;

import dev.sluice.common.OmittedWhenEmpty;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a study has found, in the user's units and sign. Its JSON is {@code result.json}.
 *
 * @param start the starting point, measured afresh beside the recommendation
 * @param gain how much better than the start the recommendation is; null until measured
 * @param keptStart whether the recommendation is the start, because nothing was found to be better
 * @param ranking a study's candidates, best first
 * @param front with several objectives, the measured trade-offs, best in the first objective first
 * @param members what each member of a portfolio has spent; empty for other solvers
 * @param remainingBox the box that a race has narrowed the optimum to
 * @param notes what a reader should know beside the figures
 * @param error why the study failed
 */
public record Result(
    int v,
    String study,
    State state,
    @Nullable StopReason stopReason,
    String solver,
    long evaluations,
    long failedEvaluations,
    long resentEvaluations,
    Point recommendation,
    Point start,
    @Nullable Gain gain,
    boolean keptStart,
    @OmittedWhenEmpty List<Ranked> ranking,
    @OmittedWhenEmpty List<Point> front,
    List<Member> members,
    @Nullable Region remainingBox,
    List<String> notes,
    @Nullable String error) {
  public static final int VERSION = 1;
  public static final double CONFIDENCE = 0.95;

  public Result {
    ranking = Objects.requireNonNullElse(ranking, List.of());
    front = Objects.requireNonNullElse(front, List.of());
  }

  /** Where a study stands. */
  public enum State {
    RUNNING,
    FINISHED,
    STOPPED,
    FAILED
  }

  /** Why a study is not running. */
  public enum StopReason {
    EVALUATIONS,
    TIME,
    CONVERGED,
    TARGET,
    TOLERANCE,
    USER,
    ERROR
  }

  /**
   * A point and its mean on fresh seeds. The figures are null until it has been measured.
   *
   * @param params as {@link Params#toMap()} gives them
   * @param samples how many values the mean is over
   * @param outputs by name, in the study's order; empty without named outputs
   * @param constraints those on outputs, in the study's order
   */
  public record Point(
      Map<String, Object> params,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high,
      double confidence,
      long samples,
      long failed,
      @OmittedWhenEmpty Map<String, Estimate> outputs,
      @OmittedWhenEmpty List<Judged> constraints) {
    public Point {
      outputs = Objects.requireNonNullElse(outputs, Map.of());
      constraints = Objects.requireNonNullElse(constraints, List.of());
    }

    /** The worst of the verdicts. Without any, the point is feasible. */
    public Feasibility worstVerdict() {
      return constraints.stream()
          .map(Judged::verdict)
          .max(Comparator.naturalOrder())
          .orElse(Feasibility.HOLDS);
    }

    public static Point unmeasured(Params params, Outputs outputs) {
      Map<String, Estimate> none = new LinkedHashMap<>();
      outputs.names().forEach(name -> none.put(name, new Estimate(null, null, null, 0)));
      return new Point(
          params.toMap(), null, null, null, CONFIDENCE, 0, 0, none, outputs.verdicts(none));
    }
  }

  /** A constraint on an output, as the user wrote it, and what fresh seeds say of it. */
  public record Judged(String constraint, Feasibility verdict) {}

  /** Whether an output's whole interval keeps its limit, straddles it, or lies beyond it. */
  public enum Feasibility {
    HOLDS,
    UNCLEAR,
    BROKEN
  }

  /**
   * One output's mean on fresh seeds, with its interval. A figure is null where too few samples
   * give none.
   *
   * @param samples how many values the mean is over
   */
  public record Estimate(
      @Nullable Double mean, @Nullable Double low, @Nullable Double high, long samples) {}

  /**
   * An improvement, which is positive under either goal.
   *
   * @param shown whether the whole interval lies above zero
   */
  public record Gain(
      double mean, @Nullable Double low, @Nullable Double high, double confidence, boolean shown) {}

  /**
   * One candidate's place. A figure is null where too few samples give none.
   *
   * @param missesLimit whether one of its means breaks a constraint on an output
   * @param behind how much worse than the first it is
   * @param settled whether it is shown to be worse than the first, or no better by more than the
   *     tolerance
   * @param moreSamples about how many more samples each of the two would need to settle that
   * @param error what the evaluator said of its first failure
   */
  public record Ranked(
      String name,
      Map<String, Object> params,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high,
      long samples,
      long failed,
      boolean missesLimit,
      Distance behind,
      boolean settled,
      @Nullable Long moreSamples,
      @Nullable String error) {}

  /** A difference of two means, with its interval. */
  public record Distance(@Nullable Double mean, @Nullable Double low, @Nullable Double high) {}

  /** One solver of a portfolio. */
  public record Member(String name, long evaluations, boolean leading) {}

  /** A box's corners. */
  public record Region(Map<String, Object> low, Map<String, Object> high) {}
}
