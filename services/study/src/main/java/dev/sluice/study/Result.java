package dev.sluice.study;

import dev.sluice.common.OmittedWhenEmpty;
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
    List<Member> members,
    @Nullable Region remainingBox,
    List<String> notes,
    @Nullable String error) {
  public static final int VERSION = 1;
  public static final double CONFIDENCE = 0.95;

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
    USER,
    ERROR
  }

  /**
   * A point and its mean on fresh seeds. The figures are null until it has been measured.
   *
   * @param params as {@link Params#toMap()} gives them
   * @param samples how many values the mean is over
   * @param outputs by name, in the study's order; empty without named outputs
   */
  public record Point(
      Map<String, Object> params,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high,
      double confidence,
      long samples,
      long failed,
      @OmittedWhenEmpty Map<String, Estimate> outputs) {
    public Point {
      outputs = Objects.requireNonNullElse(outputs, Map.of());
    }

    public static Point unmeasured(Params params, Outputs outputs) {
      Map<String, Estimate> none = new LinkedHashMap<>();
      outputs.names().forEach(name -> none.put(name, new Estimate(null, null, null, 0)));
      return new Point(params.toMap(), null, null, null, CONFIDENCE, 0, 0, none);
    }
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

  /** One solver of a portfolio. */
  public record Member(String name, long evaluations, boolean leading) {}

  /** A box's corners. */
  public record Region(Map<String, Object> low, Map<String, Object> high) {}
}
